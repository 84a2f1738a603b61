import { quote } from "../base/error.js";
import { listed } from "../base/wording.js";
import { isNCName } from "../xml/names.js";
import { XML, XMLNS } from "../xml/namespaces.js";

export interface WriteOptions {
  /** A number of spaces, the white space itself, or `true` for two spaces. Default: none. */
  indent?: number | string | boolean | undefined;
  /** `false` for none, or the exact declaration. Default: `<?xml version="1.0" encoding="UTF-8"?>`. */
  declaration?: boolean | string | undefined;
  /** `<a/>`, the default, or `<a></a>`. */
  emptyTags?: "short" | "full" | undefined;
  /** The elements whose text is written as CDATA, by their XML names or their members'. */
  cdata?: readonly string[] | undefined;
  /** Namespace URIs by the prefix to give them; `""` is the default namespace. */
  prefixes?: Readonly<Record<string, string>> | undefined;
  /** The root's `xsi:schemaLocation`: its text, the location of the root's schema, or locations by namespace. */
  schemaLocation?: string | Readonly<Record<string, string>> | undefined;
  /** `null` is written as `xsi:nil` (the default), not at all, or as an empty element. */
  nulls?: "nil" | "omit" | "empty" | undefined;
  /** `always` adds the unset members that have a default; `omit` drops optional ones that equal theirs. */
  defaults?: "as-set" | "always" | "omit" | undefined;
  /** Returns `false` to leave a member out. `name` is the member's name in TypeScript. */
  filter?:
    ((member: { name: string; value: unknown; owner: object }) => boolean | undefined | void) | undefined;
  /** `false` skips the checks of facets and occurrence. */
  validate?: boolean | undefined;
  /** `true` enforces key, keyref, unique, ID and IDREF. */
  keys?: boolean | undefined;
  /** An IANA zone, for members that are `Date`s: an `xs:date` is written as the day in that zone. */
  timeZone?: string | undefined;
}

const CHOICES = {
  emptyTags: ["short", "full"],
  nulls: ["nil", "omit", "empty"],
  defaults: ["as-set", "always", "omit"],
} as const;

/** Options that are misspelled, or would make the output malformed, are the caller's bug. */
export function checkOptions(options: WriteOptions): void {
  for (const option of ["emptyTags", "nulls", "defaults"] as const) {
    const value = options[option];
    const choices: readonly string[] = CHOICES[option];
    if (value !== undefined && !choices.includes(value)) {
      throw new TypeError(`${option} cannot be ${quote(value)}: use ${listed(choices.map(quote))}`);
    }
  }
  const { indent, declaration, prefixes = {} } = options;
  if (typeof indent === "string" && /[^ \t]/.test(indent))
    throw new TypeError("indent may hold only spaces and tabs");
  if (typeof declaration === "string" && !/^<\?xml\s[^<>?]*\?>\s*$/.test(declaration)) {
    throw new TypeError('declaration must be true, false or an XML declaration: <?xml version="1.0"?>');
  }
  for (const [prefix, uri] of Object.entries(prefixes)) {
    if (!isBindable(prefix, uri))
      throw new TypeError(`the prefix ${quote(prefix)} cannot stand for ${quote(uri)}`);
  }
}

/** Namespaces in XML 1.0, section 3 */
export function isBindable(prefix: string, uri: string): boolean {
  if (prefix === "xml" || uri === XML) return prefix === "xml" && uri === XML;
  return uri !== XMLNS && (prefix === "" || (isNCName(prefix) && prefix !== "xmlns" && uri !== ""));
}
