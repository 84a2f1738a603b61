import type { Definitions, TypeRef } from "./definitions.js";

/** The newest table format that this runtime reads. Users commit tables, so every older one stays readable. */
export const TABLE_FORMAT = 5;

/** The binding table: a schema, and how its content maps onto classes. Plain data. */
export interface Table extends Definitions {
  readonly format: number;
  /** By the key of a complex type, or under a `#Label` of its own for the class of a repeating sequence. */
  readonly bindings: Readonly<Record<string, Binding>>;
  /** Simple types, by key, whose values have another representation than the usual one. */
  readonly conversions?: Readonly<Record<string, ConversionDef>>;
  /** The keys of the elements that `read` and `write` take for a document, if not all. Format 4. */
  readonly roots?: readonly string[];
  /** Local names that several roots share, and that `read` and `write` therefore spell `prefix:local`. */
  readonly qualified?: readonly string[];
  /** Prefixes of namespaces that have unqualified children, and so make a poor default namespace. */
  readonly prefixed?: readonly string[];
  /** The schema to export, if the table's own definitions say more than XSD 1.0 can. */
  readonly exported?: Definitions;
}

export interface Binding {
  /** The name of the class. Without one, values are plain objects. */
  readonly class?: string;
  /** Instances are made by calling the constructor, so that a user's field initialisers run. */
  readonly construct?: true;
  /** The value is not an object but its only member's array. */
  readonly wrapper?: true;
  readonly map?: MapBinding;
  /**
   * The member of each element, wildcard and repeating group of the type's own particle, in order. A repeating
   * group takes one entry for all that is in it. A restriction without this list uses its base's whole list.
   */
  readonly members?: MemberDefs;
  /** The children of its members may alternate, so a value remembers their order. Format 4. */
  readonly flat?: true;
  /** Its mixed content admits no children, and is held as simple content is. Format 4. */
  readonly textOnly?: true;
  /** The order in which to write those members, where that is not the order of their first appearance. */
  readonly order?: readonly string[];
  /** The one member that holds mixed content, where this type differs from its base. */
  readonly content?: MemberDef;
  /** Members by attribute name, where that is neither the base's member nor the local name. */
  readonly attributes?: Readonly<Record<string, string>>;
  /** The member for simple content, if it is neither the base's nor `value`; or for all the text of mixed content. */
  readonly text?: string;
  /** The member for wildcard attributes, if it is neither the base's nor `anyAttributes`. */
  readonly anyAttributes?: string;
  /** The member for open content, if it is not `openContent`. */
  readonly openContent?: string;
  /** The member that each `xSpecified` accessor follows. */
  readonly specified?: Readonly<Record<string, string>>;
  /** Members that point back to the enclosing instance of a type, with that type's key. */
  readonly parents?: Readonly<Record<string, string>>;
  /** By member. Format 3. */
  readonly traits?: Readonly<Record<string, Traits>>;
}

/** A `Set` reads as one. An `Iterable` reads as an array. */
export type Collection = "Set" | "Iterable";

/** How a member of a user's class differs from the one that would be generated for its element or attribute. */
export interface Traits {
  readonly as?: Collection;
  /** It holds bare values, and the class of each says which of its elements it is. */
  readonly choice?: true;
  /** It is no member: its element's members count as members of this type. */
  readonly path?: true;
  /** The attributes that tell its element from others of that name, which its type need not declare. */
  readonly where?: Readonly<Record<string, string>>;
  /** Former local names. */
  readonly aliases?: readonly string[];
  /** Its elements are the entries of a map. */
  readonly map?: MapBinding;
  readonly id?: true;
  /** It holds the objects that its attribute refers to. These are the keys of their types. */
  readonly refers?: readonly string[];
  /** The type of the text of mixed content. */
  readonly text?: TypeRef;
  /** Of references, and of such text: the member is not optional, and reads as empty where the document has none. */
  readonly emptyIfAbsent?: true;
}

/** A list among them stands for a repeating group that is flattened, and has the members of what is in that. */
export type MemberDefs = readonly (MemberDef | MemberDefs)[];

export function keysOfMembers(defs: MemberDefs): string[] {
  return defs.flatMap((def) => (typeof def === "string" ? def : "key" in def ? def.key : keysOfMembers(def)));
}

/** A key alone is a member that holds plain values, in an array if its particle or a group around it repeats. */
export type MemberDef =
  | string
  | {
      readonly key: string;
      readonly many?: true;
      /** It holds `{ name, value }` entries. */
      readonly tagged?: true;
      /** The local names that its entries spell `prefix:local`. */
      readonly qualified?: readonly string[];
      /** The key of the binding for one round of this repeating group. */
      readonly group?: string;
      /** It reads as an empty array or map where the document has none. */
      readonly emptyIfAbsent?: true;
    };

export interface MapBinding {
  readonly as: "Map" | "Record";
  readonly key: TypeRef;
  readonly value: TypeRef;
  readonly nillable?: true;
  /** The unqualified attribute that holds the key. Without it, keys are element names. */
  readonly attribute?: string;
}

export type ConversionDef =
  | "number"
  | "bigint"
  | "string"
  | "Date"
  | { readonly converter: string }
  | { readonly values: Readonly<Record<string, number | string>> }
  /** A list of names that is held as the sum of their numbers. Format 4. */
  | { readonly flags: Readonly<Record<string, number>> };
