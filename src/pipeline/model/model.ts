/** The type model: what the generated code declares, under its final names, in no particular syntax. */
import { distinctBy } from "../../runtime/base/index.js";
import type { Table } from "../../runtime/table/index.js";
import type { ServiceModel } from "./services.js";

export interface Model {
  readonly modules: readonly Module[];
  readonly roots: readonly Root[];
  readonly table: Table;
  /** The user's own classes and interfaces, where the schema was read from them. */
  readonly sources: readonly ExternalType[];
  readonly converters: readonly External[];
  /** Missing unless a WSDL was among the inputs. */
  readonly services?: readonly ServiceModel[] | undefined;
}

export interface Module {
  /** Its file's name, without an extension. */
  readonly name: string;
  readonly namespaces: readonly string[];
  /** A class comes after its base. */
  readonly declarations: readonly Declaration[];
}

/** An export of a module of the user's, under the name that it has in the model. */
export interface External {
  readonly name: string;
  /** An absolute path, or the name of a package. */
  readonly module: string;
  readonly exportName: string;
}

export interface ExternalType extends External {
  readonly isClass: boolean;
}

/** A global element that a document can start with. */
export interface Root extends Documented {
  /** The `X` of `readX`. */
  readonly name: string;
  /** Its key in the table. */
  readonly key: string;
  /** Its `name` in what `read` returns. */
  readonly label: string;
  readonly local: string;
  readonly type: ValueType;
  /** False where `rootsOnly` leaves it a handle in `elements`, but no reader and writer. */
  readonly isDocument: boolean;
}

export interface Documented {
  /** The schema's words. */
  readonly documentation?: string | undefined;
  /** Facets, defaults and the like, each a short phrase. */
  readonly facts?: readonly string[] | undefined;
}

export type Declaration = ClassDeclaration | EnumDeclaration | AliasDeclaration | NumbersDeclaration;

interface Declared extends Documented {
  readonly name: string;
  readonly namespace: string;
}

export interface ClassDeclaration extends Declared {
  readonly kind: "class";
  readonly base: string | undefined;
  readonly abstract: boolean;
  /** Those that it adds to its base's, narrows or removes. */
  readonly properties: readonly Property[];
  /** Set if its type is a union over the branches of its choices, which a `class` cannot declare. */
  readonly strict?: Strictness | undefined;
}

export interface Strictness {
  /** The name of the interface that has its properties. */
  readonly members: string;
  /** The same of its base, if that is strict too. */
  readonly baseMembers: string | undefined;
  /** The names of the aliases for the choices that it inherits. */
  readonly inherited: readonly string[];
  /** Its own. A value has one branch of each. */
  readonly choices: readonly Choice[];
  /** The name of an alias for those, if other classes inherit them. */
  readonly shared: string | undefined;
  /** What they ask, in words, and the name of the alias that carries those into the compiler's messages. */
  readonly rule: { readonly words: string; readonly alias: string } | undefined;
}

export type Choice = readonly Branch[];

/** What a value has if it takes one branch of a choice. Members are named by their keys. */
export interface Branch {
  readonly required: readonly string[];
  readonly absent: readonly string[];
  readonly choices: readonly Choice[];
}

export interface Property extends Documented {
  readonly key: string;
  readonly optional: boolean;
  /** `never` for a member that a restriction removes. */
  readonly type: ValueType;
}

export interface EnumDeclaration extends Declared {
  readonly kind: "enum";
  /** The type is a list of the literals, not one of them. */
  readonly flags: boolean;
  readonly literals: readonly (Documented & { readonly key: string; readonly value: string })[];
}

export interface AliasDeclaration extends Declared {
  readonly kind: "alias";
  readonly type: ValueType;
}

/** The numbers of an enumeration's members, by literal. */
export interface NumbersDeclaration extends Declared {
  readonly kind: "numbers";
  readonly numbers: readonly (readonly [string, bigint])[];
}

export type Primitive =
  | "string"
  | "boolean"
  | "number"
  | "bigint"
  | "bytes"
  | "date"
  | "qname"
  | "node"
  | "attribute"
  /** An entry of open content. */
  | "placedNode"
  | "object"
  | "null"
  | "never";

export type ValueType =
  | { readonly kind: "primitive"; readonly name: Primitive }
  /** A string under one of the runtime's `xs` names. */
  | { readonly kind: "text"; readonly name: string }
  | { readonly kind: "literal"; readonly value: string }
  /** A declaration, or one of the user's types. */
  | { readonly kind: "named"; readonly name: string }
  /** What a method of one of the user's services takes or gives. */
  | {
      readonly kind: "signature";
      readonly service: string;
      readonly method: string;
      readonly side: "request" | "answer";
    }
  | { readonly kind: "converted"; readonly converter: string }
  | { readonly kind: "array"; readonly item: ValueType }
  | { readonly kind: "union"; readonly members: readonly ValueType[] }
  | { readonly kind: "entry"; readonly label: string; readonly value: ValueType }
  /** A nil element with these members of a class. */
  | { readonly kind: "nil"; readonly owner: string; readonly attributes: readonly string[] };

/** The names that a declaration exports. */
export function namesOf(declaration: Declaration): string[] {
  const strict = declaration.kind === "class" ? declaration.strict : undefined;
  return [declaration.name, strict?.members, strict?.shared, strict?.rule?.alias].filter(
    (name) => name !== undefined,
  );
}

export function primitive(name: Primitive): ValueType {
  return { kind: "primitive", name };
}

export function arrayOf(item: ValueType): ValueType {
  return { kind: "array", item };
}

/** A flat union without repeats. */
export function unionOf(types: readonly ValueType[]): ValueType {
  const [only] = types;
  if (only && types.length === 1) return only;
  const flat = types.flatMap((type) => (type.kind === "union" ? type.members : [type]));
  const possible = flat.filter((type) => type.kind !== "primitive" || type.name !== "never");
  const members = distinctBy(possible, JSON.stringify);
  return members.length > 1 ? { kind: "union", members } : (members[0] ?? primitive("never"));
}
