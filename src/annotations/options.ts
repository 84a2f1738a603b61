import type { BuiltinName, Converter } from "../runtime/datatypes/index.js";

export interface TypeOptions {
  /** The XML name. Default: the name in the source. */
  name?: string;
  /** A namespace URI, or `""` for none. */
  namespace?: string;
}

export interface RootOptions extends TypeOptions {
  /** The name of a further root, which holds an array of the class. */
  list?: string;
}

/** Give a bound as a string where a number cannot spell it: `"2024-01-01"`. */
type Bound = number | bigint | string;

/** Limits on a value. On an array they limit each item, but the lengths of a `list` count its items. */
export interface FacetOptions {
  length?: number;
  minLength?: number;
  maxLength?: number;
  /** In XSD's dialect, which has no `^` or `$`. Of several, one must match. */
  pattern?: string | readonly string[];
  enumeration?: readonly Bound[];
  whiteSpace?: "preserve" | "replace" | "collapse";
  minInclusive?: Bound;
  minExclusive?: Bound;
  maxInclusive?: Bound;
  maxExclusive?: Bound;
  totalDigits?: number;
  fractionDigits?: number;
}

export interface ValueOptions extends FacetOptions {
  /** A built-in XSD type, in place of the one that the field's type implies. */
  type?: BuiltinName | `xs:${BuiltinName}`;
  /** Writes an array as one value, with spaces between its items. */
  list?: boolean;
  /** Lets a numeric enum hold a sum of its members, which is written as a list of their names. */
  flags?: boolean;
  /** An exported object that turns text into the field's type and back. */
  converter?: Converter;
}

interface Renamed {
  /** Former names, which are accepted on reading. */
  aliases?: readonly string[];
}

interface Placed {
  /** The elements around it, such as `"address/geo"`. Fields share them, and empty ones are left out. */
  path?: string;
}

export interface NameOptions extends TypeOptions, Renamed {}

export interface TextOptions extends ValueOptions, Placed {}

export interface AttributeOptions extends NameOptions, TextOptions {}

interface Chosen {
  /** The attributes that tell this field's element from others of its name. They are written too. */
  where?: Readonly<Record<string, string>>;
}

export interface ElementOptions extends AttributeOptions, Chosen {}

/**
 * The type of each element, by the element's name: a class, an enum, `String`, `Number`, `BigInt`, `Boolean` or `Date`.
 * Give a class that is declared later as `() => Group`.
 */
export type Branches = Readonly<Record<string, object>>;

export interface ArrayOptions extends Renamed, Placed, Chosen {
  /** The name of the element around the items. Default: the field's name. */
  name?: string;
  /** The name of each item. Default: the name of its class, or `item`. */
  item?: string;
}

/** With `item` or `key` an entry is `<item key="…">`. With neither, its key is its element's name. */
export interface MapOptions extends Renamed, Placed, Chosen {
  /** The name of the element around the entries. Default: the field's name. */
  name?: string;
  /** The name of each entry's element. */
  item?: string;
  /** The name of the attribute that holds the key. */
  key?: string;
  /** `false` puts the entries directly into the element of the field's class. */
  wrapper?: boolean;
}

export interface EnumOptions {
  /** How the member is spelled in XML. */
  name: string;
}

export interface ServiceOptions {
  /** The namespace of its messages, and of the types in them that have none of their own. */
  namespace: string;
  /** Its name in the WSDL and in `services`. Default: the name in the source. */
  name?: string;
  /** The address that the exported WSDL gives, and that a client calls by default. */
  url?: string;
}

export interface OperationOptions {
  /** The name of the operation, and of its request's element. Default: the method's name. */
  name?: string;
  /** Its `soapAction`. Default: the namespace, a slash and the name. */
  action?: string;
  /** The classes that the details of its faults may be. Give one that is declared later as `() => NotFound`. */
  faults?: readonly object[];
}
