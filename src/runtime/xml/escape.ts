/* oxlint-disable no-control-regex -- control characters are what these patterns look for */
import { XmlError, quote } from "../base/error.js";
import { FORBIDDEN } from "./names.js";

// Without the `u` flag these are quicker, and match either half of a pair too: FORBIDDEN then decides.
const UNUSUAL_IN_TEXT = /[\0-\x08\x0B-\x1F&<>\uD800-\uDFFF\uFFFE\uFFFF]/g;
const UNUSUAL_IN_ATTRIBUTE = /[\0-\x1F"&<>\uD800-\uDFFF\uFFFE\uFFFF]/g;

/** XML 1.1 can hold the other control characters as references, which the writer makes of them last of all. */
const FORBIDDEN_11 = /[\0\uD800-\uDFFF\uFFFE\uFFFF]/u;

const REFERENCES = new Map(
  Object.entries({ "&": "amp", "<": "lt", ">": "gt", '"': "quot", "\t": "#9", "\n": "#10", "\r": "#13" }).map(
    ([character, name]) => [character, `&${name};`],
  ),
);

/** A parser turns a literal carriage return into a line feed, so it is written as a reference. */
export function escapeText(text: string, isXml11 = false): string {
  return escape(text, UNUSUAL_IN_TEXT, isXml11);
}

/** For a value between double quotes, where a parser turns literal tabs and line ends into spaces. */
export function escapeAttribute(text: string, isXml11 = false): string {
  return escape(text, UNUSUAL_IN_ATTRIBUTE, isXml11);
}

/** Whether text can stand in an element as it is. */
export function isPlainText(text: string): boolean {
  UNUSUAL_IN_TEXT.lastIndex = 0;
  return !UNUSUAL_IN_TEXT.test(text);
}

export function isPlainAttribute(text: string): boolean {
  UNUSUAL_IN_ATTRIBUTE.lastIndex = 0;
  return !UNUSUAL_IN_ATTRIBUTE.test(text);
}

/** One pass over the text, however much there is to escape. */
function escape(text: string, unusual: RegExp, isXml11: boolean): string {
  let result = "";
  let copied = 0;
  let isChecked = false;
  for (unusual.lastIndex = 0; unusual.test(text);) {
    const at = unusual.lastIndex - 1;
    const reference = REFERENCES.get(text.charAt(at));
    if (reference !== undefined) {
      result += text.slice(copied, at) + reference;
      copied = at + 1;
    } else if (!isChecked) {
      checkWritable(text, isXml11);
      isChecked = true;
    }
  }
  return copied === 0 ? text : result + text.slice(copied);
}

/** One CDATA section, or several where the text holds what a section cannot. */
export function cdata(text: string, isXml11 = false): string {
  const body = checkWritable(text, isXml11)
    .replaceAll("]]>", "]]]]><![CDATA[>")
    .replaceAll("\r", "]]>&#13;<![CDATA[");
  return `<![CDATA[${body}]]>`;
}

/** Such as `U+001B`. */
export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Gives the text back. @throws XmlError if XML cannot hold it */
export function checkWritable(text: string, isXml11: boolean): string {
  const index = text.search(isXml11 ? FORBIDDEN_11 : FORBIDDEN);
  if (index < 0) return text;
  const character = codePointName(text.charCodeAt(index));
  throw new XmlError(
    "value",
    `${quote(text)} has ${character} at index ${index}, a character that XML cannot hold`,
  );
}
