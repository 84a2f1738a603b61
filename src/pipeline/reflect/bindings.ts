import type { Traits } from "../../runtime/table/index.js";
import type {
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  Particle,
  Schema,
  SimpleType,
  Type,
} from "../schema/components.js";

/** How a schema that was read from a user's classes maps back onto them: what XSD has no words for. */
export interface SourceBindings {
  /** The schema that they bind. Unlike the one to export, it gives each field with `where` its own declaration. */
  readonly schema: Schema;
  /** Every complex type is a class, a step of a `path`, a map, or else the wrapper of an array. */
  readonly classes: ReadonlyMap<ComplexType, SourceClass>;
  readonly paths: ReadonlyMap<ComplexType, SourceMembers>;
  readonly maps: ReadonlyMap<ComplexType, SourceMap>;
  /** What there is to say of the items of a wrapper. */
  readonly wrappers: ReadonlyMap<ComplexType, SourceTraits>;
  /** Simple types whose values the classes hold in another form than the usual one. */
  readonly conversions: ReadonlyMap<SimpleType, SourceConversion>;
  /** The requests and answers of services whose types cannot be imported by name. */
  readonly signatures: ReadonlyMap<ComplexType, SourceSignature>;
  /** The requests of the operations that take nothing. They are among the `classes`. */
  readonly emptyRequests: ReadonlySet<ComplexType>;
}

/** A type as a method of a service has it. */
export interface SourceSignature {
  readonly service: SourceExport;
  /** The service's name in the source. */
  readonly name: string;
  readonly method: string;
  readonly side: "request" | "answer";
}

/** An export of one of the user's modules. `file` is absolute; `name` may be `default`. */
export interface SourceExport {
  readonly file: string;
  readonly name: string;
}

export interface SourceMembers {
  /** The field of each element, wildcard and repeating choice, and of each attribute, that this type declares. */
  readonly fields: ReadonlyMap<Particle | AttributeUse, SourceField>;
  readonly text?: SourceField | undefined;
}

export interface SourceClass extends SourceMembers {
  /** Its name in the source. */
  readonly name: string;
  /** Missing if no module exports it: an object type written in place, say. */
  readonly export?: SourceExport | undefined;
  /** `new` if its constructor needs no argument, `prototype` for other classes, `literal` for interfaces. */
  readonly create: "new" | "prototype" | "literal";
  readonly anyAttributes?: string | undefined;
  /** The `XmlParent` fields, each with the class that it holds. */
  readonly parents: ReadonlyMap<string, ComplexType>;
}

export interface SourceField {
  readonly key: string;
  /** An array or map that is not optional in TypeScript: it reads as empty where the XML has none. */
  readonly emptyIfAbsent?: boolean | undefined;
  readonly traits?: SourceTraits | undefined;
}

/** The table's `Traits`, with components in place of their keys. */
export interface SourceTraits extends Omit<Traits, "map" | "refers" | "text"> {
  readonly map?: SourceMap;
  readonly refers?: readonly ComplexType[];
  readonly text?: SimpleType;
}

export interface SourceMap {
  readonly as: "Map" | "Record";
  readonly value: Pick<ElementDeclaration, "nillable"> & { readonly type: Type };
  readonly keyType: SimpleType;
  /** The attribute of the item element that holds the key. Without it, keys are element names. */
  readonly keyAttribute?: string | undefined;
}

export type SourceConversion =
  | "number"
  | "bigint"
  | "string"
  | "Date"
  | { readonly converter: SourceExport }
  /** An enum's values by the literal on the wire. */
  | { readonly values: Readonly<Record<string, number | string>> }
  /** The same for a list of them that is held as their sum. */
  | { readonly flags: Readonly<Record<string, number>> };
