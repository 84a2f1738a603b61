/** Functions and Operators, section 7. A string is counted in code points. */
import { quote } from "../../../runtime/base/index.js";
import { collapse } from "../../../runtime/datatypes/index.js";
import { FORBIDDEN } from "../../../runtime/xml/index.js";
import { raise } from "../error.js";
import { compareStrings } from "../values/compare.js";
import { type Atomic, type Item, stringOf } from "../values/items.js";
import type { Definitions } from "./builtin.js";
import { collated } from "./collation.js";

const SURROGATE = /[\ud800-\udbff]/;

export const STRING_FUNCTIONS: Definitions = {
  string: ["item? -> string", stringOf],
  concat: ["atomic? atomic? ... -> string", concat],
  "string-join": [
    "atomic* [string] -> string",
    (parts: Atomic[], separator: string = "") => parts.map(stringOf).join(separator),
  ],
  "string-length": ["string? -> item", (text: string = "") => BigInt(charactersOf(text).length)],
  substring: ["string? double [double] -> string", substring],
  "normalize-space": ["string? -> string", (text: string = "") => collapse(text)],
  "normalize-unicode": ["string? [string] -> string", normalizeUnicode],
  "upper-case": ["string? -> string", (text: string = "") => text.toUpperCase()],
  "lower-case": ["string? -> string", (text: string = "") => text.toLowerCase()],
  translate: ["string? string string -> string", translate],
  contains: collated("string? string? -> boolean", (text: string = "", part: string = "") =>
    text.includes(part),
  ),
  "contains-token": collated("string* string -> boolean", (texts: string[], token: string) =>
    texts.some((text) => text.match(/[^ \t\r\n]+/g)?.includes(collapse(token))),
  ),
  "starts-with": collated("string? string? -> boolean", (text: string = "", part: string = "") =>
    text.startsWith(part),
  ),
  "ends-with": collated("string? string? -> boolean", (text: string = "", part: string = "") =>
    text.endsWith(part),
  ),
  "substring-before": collated("string? string? -> string", (text: string = "", part: string = "") =>
    text.slice(0, Math.max(text.indexOf(part), 0)),
  ),
  "substring-after": collated("string? string? -> string", (text: string = "", part: string = "") => {
    const start = text.indexOf(part);
    return start < 0 ? "" : text.slice(start + part.length);
  }),
  compare: collated("string? string? -> item", (a?: string, b?: string) =>
    a === undefined || b === undefined ? undefined : BigInt(compareStrings(a, b)),
  ),
  "codepoint-equal": [
    "string? string? -> item",
    (a?: string, b?: string) => (a === undefined || b === undefined ? undefined : a === b),
  ],
  "string-to-codepoints": [
    "string? -> items",
    (text: string = "") => Array.from(text, (character) => BigInt(character.codePointAt(0)!)),
  ],
  "codepoints-to-string": ["integer* -> string", (codes: bigint[]) => codes.map(characterOf).join("")],
  "encode-for-uri": ["string? -> string", escaper(/[^\w.~-]/gu)],
  "iri-to-uri": ["string? -> string", escaper(/[^!-~]|[<>"{}|\\^`]/gu)],
  "escape-html-uri": ["string? -> string", escaper(/[^ -~]/gu)],
};

function concat(...parts: (Item | undefined)[]): string {
  let text = "";
  for (const part of parts) text += stringOf(part);
  return text;
}

function charactersOf(text: string): string | string[] {
  return SURROGATE.test(text) ? Array.from(text) : text;
}

/** What to pass to `slice` for the items from a position on, both rounded. */
export function sliceOf(position: number, length?: number): [start: number, end: number] {
  const start = Math.round(position) - 1;
  const end = length === undefined ? Infinity : start + Math.round(length);
  return end > start ? [Math.max(start, 0), Math.max(end, 0)] : [0, 0];
}

function substring(text: string = "", position: number, length?: number): string {
  const part = charactersOf(text).slice(...sliceOf(position, length));
  return typeof part === "string" ? part : part.join("");
}

function translate(text: string = "", from: string, to: string): string {
  const [sources, targets] = [charactersOf(from), charactersOf(to)];
  let translated = "";
  for (const character of text) {
    const index = sources.indexOf(character);
    translated += index < 0 ? character : (targets[index] ?? "");
  }
  return translated;
}

function normalizeUnicode(text: string = "", form: string = "NFC"): string {
  const name = collapse(form).toUpperCase();
  if (name === "") return text;
  return /^NFK?[CD]$/.test(name)
    ? text.normalize(name)
    : raise("FOCH0003", `${quote(form)} is not a normal form`);
}

function characterOf(code: bigint): string {
  const character = code > 0n && code <= 0x10ffffn ? String.fromCodePoint(Number(code)) : "\0";
  return FORBIDDEN.test(character)
    ? raise("FOCH0001", `XML has no character with the code ${code}`)
    : character;
}

function escaper(unsafe: RegExp): (text?: string) => string {
  const escape = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return (text = "") =>
    text.replace(unsafe, (character) => Array.from(new TextEncoder().encode(character), escape).join(""));
}
