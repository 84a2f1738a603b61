import { type Finding, findingOf, reasonFor } from "../base/error.js";
import type { PrefixScope } from "../xml/events.js";
import type { Facets } from "./facets/facet-definitions.js";

// prettier-ignore
export const BUILTIN_NAMES = [
  "anySimpleType", "string", "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN", "NMTOKENS",
  "ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "anyURI", "QName", "NOTATION", "boolean", "float", "double",
  "decimal", "integer", "nonPositiveInteger", "negativeInteger", "long", "int", "short", "byte",
  "nonNegativeInteger", "positiveInteger", "unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte",
  "duration", "dateTime", "date", "time", "gYearMonth", "gYear", "gMonthDay", "gDay", "gMonth",
  "hexBinary", "base64Binary",
] as const;

/** The built-in types that XSD 1.1 adds. */
export const BUILTIN_NAMES_1_1 = [
  "anyAtomicType",
  "dateTimeStamp",
  "dayTimeDuration",
  "yearMonthDuration",
  "error",
] as const;

export type BuiltinName = (typeof BUILTIN_NAMES | typeof BUILTIN_NAMES_1_1)[number];

export type XsdVersion = "1.0" | "1.1";

/** Turns the text of a simple value into a type of the user's, and back. */
export interface Converter<T = unknown> {
  parse(text: string): T;
  format(value: T): string;
}

/** Another representation than a type's own. `values` holds an enum's values by literal. */
export type Conversion =
  | "number"
  | "bigint"
  | "string"
  | "Date"
  | { readonly converter: Converter }
  | { readonly values: Readonly<Record<string, number | string>> }
  | { readonly flags: Readonly<Record<string, number>> };

/**
 * What a value is in JavaScript. A `list` is an array of `item`'s values, a `union` any of its `members`' values,
 * and `custom` whatever a converter or an enum's `values` make of it.
 */
export type ValueKind =
  "string" | "boolean" | "number" | "bigint" | "bytes" | "qname" | "date" | "list" | "union" | "custom";

export interface ParseContext extends PrefixScope {
  /** The most digits that a number may have. */
  readonly digits: number;
  /** False skips the schema's facets; the value still has the type's kind, unrounded. */
  readonly facets: boolean;
  /** For a `Date`: the zone of a day or a time that has none. */
  readonly timeZone?: string | undefined;
}

export interface FormatContext {
  /** The prefix under which a QName in this namespace is to be written, declared if need be; `""` for none. */
  prefixFor(namespace: string): string;
  /** False skips the schema's facets; the built-in type's lexical rules always hold. */
  readonly facets: boolean;
  /** For a `Date` that was not read: the zone in which it is written. */
  readonly timeZone?: string | undefined;
}

/** A simple type, ready to read and write values. Facets are compiled on first use. */
export interface Datatype {
  readonly variety: "atomic" | "list" | "union";
  /** For messages: `xs:int`, `Money`. Missing for an anonymous type. */
  readonly name: string | undefined;
  /** What it restricts; `xs:anySimpleType` for a primitive, a list and a union, and nothing for that itself. */
  readonly base: Datatype | undefined;
  /** Its nearest built-in ancestor, or itself. */
  readonly builtin: BuiltinName;
  /** The facets of this step alone. */
  readonly facets: Facets;
  readonly kind: ValueKind;
  readonly conversion: Conversion | undefined;
  /** Of a list. Where a pattern on the list governs spelling, this item's kind is `string`. */
  readonly item: Datatype | undefined;
  /** Of a union, as declared. */
  readonly members: readonly Datatype[] | undefined;
  /** The literals of the nearest enumeration, normalised and distinct, if this is a string type that has one. */
  readonly literals: readonly string[] | undefined;
  /** Applies the `whiteSpace` facet. */
  normalize(text: string): string;
  /** @throws ValueError */
  parse(text: string, context: ParseContext): unknown;
  /** Text, not yet escaped, that parses to the same value. @throws ValueError */
  format(value: unknown, context: FormatContext): string;
}

/** The result of an action, or nothing if it raises a `ValueError`. */
export function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

/** What is wrong with a simple value. Whoever catches it knows the place. */
export class ValueError extends Error {
  /** `lexical`: not of the built-in type. `facet`: of that type, but outside a facet. `type`: of another JavaScript type. */
  readonly fault: "lexical" | "facet" | "type" | "limit";
  readonly finding: Finding;

  constructor(fault: ValueError["fault"], what: string | Finding) {
    super(reasonFor(findingOf(what)));
    this.fault = fault;
    this.finding = findingOf(what);
  }
}

/** A union's members, with those of the unions among them. Any other type stands for itself. */
export function basicMembersOf<T extends { readonly members?: readonly T[] | undefined }>(type: T): T[] {
  return type.members?.flatMap(basicMembersOf) ?? [type];
}
