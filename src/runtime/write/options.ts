import { quote } from "../base/error.js";
import {
  checkKinds,
  FUNCTION,
  isRecordOfText,
  isText,
  type Kind,
  kind,
  OFF_BY_DEFAULT,
  ON_BY_DEFAULT,
  oneOf,
  TIME_ZONE,
} from "../base/options.js";
import { isArray } from "../base/records.js";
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

/** A function, so that a bundle which never writes can drop it. */
const kinds = (): Record<string, Kind> => ({
  emptyTags: oneOf("short", "full"),
  namespaces: oneOf("root", "local"),
  nulls: oneOf("nil", "omit", "empty"),
  defaults: oneOf("as-set", "always", "omit"),
  unknownKeys: oneOf("error", "ignore"),
  declaration: [(value) => typeof value === "boolean" || isText(value), "a boolean or string"],
  encoding: [isText, "a string"],
  prolog: [isText, "a string"],
  cdata: kind(
    (value) => isText(value) || (isArray(value) && value.every((name) => !name || isText(name))),
    "an array of names",
  ),
  filter: FUNCTION,
  validate: ON_BY_DEFAULT,
  keys: OFF_BY_DEFAULT,
  assertions: OFF_BY_DEFAULT,
  timeZone: TIME_ZONE,
});
const KINDS = /* @__PURE__ */ kinds();

/** Options that are misspelled, or would make the output malformed, are the caller's bug. */
export function checkOptions(options: WriteOptions): void {
  // For a small document, these checks are a tenth of the time.
  if (Object.keys(options).length === 0) return;
  checkKinds(options, KINDS);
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

/** Namespaces in XML 1.0, section 3 */
export function isBindable(prefix: string, uri: string): boolean {
  if (prefix === "xml" || uri === XML) return prefix === "xml" && uri === XML;
  if (uri === XMLNS || FORBIDDEN.test(uri)) return false;
  return prefix === "" || (isNCName(prefix) && prefix !== "xmlns" && uri !== "");
}
