import type {
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  Particle,
  SimpleType,
  Type,
} from "../schema/components.js";

/** How a schema that was read from a user's classes maps back onto them: what XSD has no words for. */
export interface SourceBindings {
  /** Every complex type is a class, a map, or else the wrapper of an array. */
  readonly classes: ReadonlyMap<ComplexType, SourceClass>;
  readonly maps: ReadonlyMap<ComplexType, SourceMap>;
  /** Simple types whose values the classes hold in another form than the usual one. */
  readonly conversions: ReadonlyMap<SimpleType, SourceConversion>;
}

/** An export of one of the user's modules. `file` is absolute; `name` may be `default`. */
export interface SourceExport {
  readonly file: string;
  readonly name: string;
}

export interface SourceClass {
  /** Its name in the source. */
  readonly name: string;
  /** Missing if no module exports it: an object type written in place, say. */
  readonly export?: SourceExport | undefined;
  /** `new` if its constructor needs no argument, `prototype` for other classes, `literal` for interfaces. */
  readonly create: "new" | "prototype" | "literal";
  /** The field of each element and wildcard particle, and of each attribute, that this type declares. */
  readonly fields: ReadonlyMap<Particle | AttributeUse, SourceField>;
  readonly text?: string | undefined;
  readonly anyAttributes?: string | undefined;
  /** The `XmlParent` fields, each with the class that it holds. */
  readonly parents: ReadonlyMap<string, ComplexType>;
}

export interface SourceField {
  readonly key: string;
  /** An array or map that is not optional in TypeScript: it reads as empty where the XML has none. */
  readonly emptyIfAbsent?: boolean | undefined;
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
  | { readonly values: Readonly<Record<string, number | string>> };
