import { quote } from "../base/error.js";
import { isObject } from "../base/records.js";
import { describeValue, listed } from "../base/wording.js";
import type { ObserverOptions } from "../observe/observers.js";
import { FORBIDDEN, isNCName } from "../xml/names.js";
import { XML, XMLNS } from "../xml/namespaces.js";
import { checkPrologOptions } from "./output/prolog.js";

export interface WriteOptions extends ObserverOptions {
  /** A number of spaces, the white space itself, or `true` for two spaces. Default: none. */
  indent?: number | string | boolean | undefined;
  /** `false` for none, or the exact declaration. Default: `<?xml version="1.0" encoding="UTF-8"?>`. */
  declaration?: boolean | string | undefined;
  /** The encoding to declare. A character that it lacks is written as a reference; `toBytes` gives the bytes. */
  encoding?: string | undefined;
  /** A DOCTYPE, comments or processing instructions, to stand before the root. */
  prolog?: string | undefined;
  /** `<a/>`, the default, or `<a></a>`. */
  emptyTags?: "short" | "full" | undefined;
  /** The elements whose text is written as CDATA, by their XML names or their members'. */
  cdata?: readonly string[] | undefined;
  /** Namespace URIs by the prefix to give them; `""` is the default namespace. */
  prefixes?: Readonly<Record<string, string>> | undefined;
  /** `local` puts no prefix on elements: each namespace is the default one, declared where it begins. */
  namespaces?: "root" | "local" | undefined;
  /** The root's `xsi:schemaLocation`: its text, the location of the root's schema, or locations by namespace. */
  schemaLocation?: string | Readonly<Record<string, string>> | undefined;
  /** `null` is written as `xsi:nil` (the default), not at all, or as an empty element. */
  nulls?: "nil" | "omit" | "empty" | undefined;
  /** `always` adds the unset members that have a default; `omit` drops optional ones that equal theirs. */
  defaults?: "as-set" | "always" | "omit" | undefined;
  /** Returns `false` to leave a member out. `name` is the member's name in TypeScript. */
  filter?:
    ((member: { name: string; value: unknown; owner: object }) => boolean | undefined | void) | undefined;
  /** Whether all keys that are no members are refused, or none. By default, those that misspell an unset member. */
  unknownKeys?: "error" | "ignore" | undefined;
  /** `false` skips the checks of facets and occurrence. */
  validate?: boolean | undefined;
  /** An IANA zone, for members that are `Date`s: an `xs:date` is written as the day in that zone. */
  timeZone?: string | undefined;
}

const CHOICES = [
  ["emptyTags", ["short", "full"]],
  ["namespaces", ["root", "local"]],
  ["nulls", ["nil", "omit", "empty"]],
  ["defaults", ["as-set", "always", "omit"]],
  ["unknownKeys", ["error", "ignore"]],
] as const;

/** The options that make the prolog, and the JavaScript types that they may have. */
const TYPES = [
  ["declaration", ["boolean", "string"]],
  ["encoding", ["string"]],
  ["prolog", ["string"]],
] as const;

/** Options that are misspelled, or would make the output malformed, are the caller's bug. */
export function checkOptions(options: WriteOptions): void {
  // For a small document, these checks are a tenth of the time.
  if (Object.keys(options).length === 0) return;
  for (const [option, choices] of CHOICES) {
    const value = options[option];
    if (value !== undefined && !choices.some((choice) => choice === value)) {
      const found = typeof value === "string" ? quote(value) : describeValue(value);
      throw new TypeError(`${option} cannot be ${found}: use ${listed(choices.map(quote))}`);
    }
  }
  for (const [option, types] of TYPES) {
    const value = options[option];
    if (value !== undefined && !types.some((type) => type === typeof value))
      throw new TypeError(`${option} cannot be ${describeValue(value)}: use a ${listed(types)}`);
  }
  const { indent, prefixes = {}, schemaLocation = "" } = options;
  if (typeof indent === "number") {
    if (indent < 0 || indent === Infinity) throw new TypeError(`indent cannot be ${indent} spaces`);
  } else if (indent && indent !== true && (typeof indent !== "string" || /[^ \t]/.test(indent))) {
    throw new TypeError("indent may hold only spaces and tabs");
  }
  if (typeof schemaLocation !== "string" && !isRecordOfText(schemaLocation))
    throw new TypeError("schemaLocation must be a string, or strings by namespace");
  if (!isRecordOfText(prefixes)) throw new TypeError("prefixes must be namespace URIs by prefix");
  for (const [prefix, uri] of Object.entries(prefixes)) {
    if (!isBindable(prefix, uri))
      throw new TypeError(`the prefix ${quote(prefix)} cannot stand for ${quote(uri)}`);
  }
  checkPrologOptions(options);
}

function isRecordOfText(record: unknown): boolean {
  return isObject(record) && Object.values(record).every((value) => typeof value === "string");
}

/** Namespaces in XML 1.0, section 3 */
export function isBindable(prefix: string, uri: string): boolean {
  if (prefix === "xml" || uri === XML) return prefix === "xml" && uri === XML;
  if (uri === XMLNS || FORBIDDEN.test(uri)) return false;
  return prefix === "" || (isNCName(prefix) && prefix !== "xmlns" && uri !== "");
}
