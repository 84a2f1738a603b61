/* oxlint-disable no-control-regex -- control characters are what these patterns look for */
import { XmlError, quote } from "../base/error.js";
import { GREATER_THAN } from "./characters.js";
import { FORBIDDEN } from "./names.js";

// Without the `u` flag these are quicker, and match either half of a pair too: FORBIDDEN then decides.
const UNUSUAL_IN_TEXT = /[\0-\x08\x0B-\x1F&<>\uD800-\uDFFF\uFFFE\uFFFF]/g;
const UNUSUAL_IN_ATTRIBUTE = /[\0-\x1F"&<>\uD800-\uDFFF\uFFFE\uFFFF]/g;
const DOUBTFUL = /[\0-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/g;

/** Up to this length, a loop has ended before a pattern has begun. */
const SHORT = 12;
const ORDINARY = /* @__PURE__ */ Uint8Array.from({ length: GREATER_THAN + 1 }, (_, code) =>
  Number(String.fromCharCode(code).search(UNUSUAL_IN_ATTRIBUTE) < 0),
);

/** XML 1.1 can hold the other control characters as references, which the writer makes of them last of all. */
const FORBIDDEN_11 = /[\0\uD800-\uDFFF\uFFFE\uFFFF]/u;

type References = readonly (readonly [character: string, reference: string])[];

/** A parser turns a literal carriage return into a line feed, and in an attribute tabs and line ends into spaces. */
// prettier-ignore
const IN_TEXT: References = [["&", "&amp;"], ["<", "&lt;"], [">", "&gt;"], ["\r", "&#13;"]];
// prettier-ignore
const IN_ATTRIBUTE: References = [...IN_TEXT, ['"', "&quot;"], ["\t", "&#9;"], ["\n", "&#10;"]];

/** @throws XmlError if XML cannot hold the text, as do the next four */
export function escapeText(text: string, isXml11 = false): string {
  return isPlainText(text, isXml11) ? text : escapeCheckedText(text);
}

/** For a value between double quotes. */
export function escapeAttribute(text: string, isXml11 = false): string {
  return isPlainAttribute(text, isXml11) ? text : escapeCheckedAttribute(text);
}

/** One CDATA section, or several where the text holds what a section cannot. */
export function cdata(text: string, isXml11 = false): string {
  checkWritable(text, 0, isXml11);
  const body = text.replaceAll("]]>", "]]]]><![CDATA[>").replaceAll("\r", "]]>&#13;<![CDATA[");
  return `<![CDATA[${body}]]>`;
}

/** Whether text can stand in an element as it is. */
export function isPlainText(text: string, isXml11: boolean): boolean {
  return isPlain(text, UNUSUAL_IN_TEXT, isXml11);
}

export function isPlainAttribute(text: string, isXml11: boolean): boolean {
  return isPlain(text, UNUSUAL_IN_ATTRIBUTE, isXml11);
}

function isPlain(text: string, unusual: RegExp, isXml11: boolean): boolean {
  if (text.length <= SHORT && isOrdinary(text)) return true;
  unusual.lastIndex = 0;
  if (!unusual.test(text)) return true;
  checkWritable(text, unusual.lastIndex - 1, isXml11);
  return false;
}

/** Whether no character could be unusual anywhere. */
function isOrdinary(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > GREATER_THAN ? code >= 0xd800 : ORDINARY[code] === 0) return false;
  }
  return true;
}

/** For text that XML is known to be able to hold. */
export function escapeCheckedText(text: string): string {
  return escape(text, IN_TEXT);
}

export function escapeCheckedAttribute(text: string): string {
  return escape(text, IN_ATTRIBUTE);
}

/** Looking for one character at a time is several times quicker than one pass with a pattern. */
function escape(text: string, references: References): string {
  let escaped = text;
  // It is the original that is searched: a result would first have to be copied into one piece.
  for (const [character, reference] of references)
    if (text.includes(character)) escaped = escaped.replaceAll(character, reference);
  return escaped;
}

/** Such as `U+001B`. */
export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

function checkWritable(text: string, from: number, isXml11: boolean): void {
  DOUBTFUL.lastIndex = from;
  const index = DOUBTFUL.test(text) ? text.search(isXml11 ? FORBIDDEN_11 : FORBIDDEN) : -1;
  if (index < 0) return;
  const character = codePointName(text.charCodeAt(index));
  throw new XmlError(
    "value",
    `${quote(text)} has ${character} at index ${index}, a character that XML cannot hold`,
  );
}
