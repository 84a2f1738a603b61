/** The wording of syntax errors. */
import { quote } from "../base/error.js";
import { codePointName } from "./escape.js";

/** Throws an error at the place that is being read; a syntax error unless `code` says otherwise. */
export type Fail = (reason: string, code?: "syntax" | "limit") => never;

export const BARE_AMPERSAND = 'a bare "&" must be written &amp;';
export const BARE_LESS_THAN = 'a "<" that starts no tag must be written &lt;';
export const BARE_EXCLAMATION = '"<!" starts no comment, CDATA section or DOCTYPE that may stand here';
export const LESS_THAN_IN_VALUE = 'an attribute value cannot hold "<": write &lt;, or close the quotes';
export const SECOND_ROOT = "a second root element: a document has only one";
export const LATE_DECLARATION = "an XML declaration must be at the start of the document";

export function describeCharacter(code: number): string {
  const hint = code === 0 ? ": is this UTF-16 that was decoded as UTF-8?" : "";
  return `${codePointName(code)} is a character that XML cannot hold${hint}`;
}

/** `rest` is the document from that text on. */
export function describeStrayText(rest: string, isAfterRoot: boolean): string {
  return `the text ${quote(rest.split("<", 1)[0]!)} stands ${isAfterRoot ? "after" : "before"} the root element`;
}

/** Why a text may not end where it does. */
export function describeEnd(
  open: { readonly depth: number; describeCurrent(): string },
  { isEntity, hasMarkup, isInMarkup }: Record<"isEntity" | "hasMarkup" | "isInMarkup", boolean>,
): string {
  if (isEntity) return "an entity ends in the middle of its markup";
  if (!hasMarkup) return "the document is empty";
  if (open.depth > 0) return `the document is truncated: it ends before ${open.describeCurrent()} is closed`;
  return isInMarkup
    ? "the document is truncated: it ends in the middle of markup"
    : "the document has no root element";
}

/** How much of a document's start `nameFormat` wants to see. */
export const HEAD_LENGTH = 200;

/** Adds what the input is, if its start shows that it is not XML at all. */
export function nameFormat(reason: string, head: string): string {
  if (/^[{[]/.test(head)) return "the document looks like JSON, not XML";
  const isHtml =
    /^(<\?xml[^>]*>\s*)?<(!DOCTYPE\s+html|html|head|body)[\s>]/i.test(head) || head.startsWith("<!doctype");
  return isHtml ? `the document looks like an HTML page, not XML: ${reason}` : reason;
}

export function overLimit(what: string, limit: string, value: number): string {
  return `${what} the ${limit} limit of ${value}: raise it with { limits: { ${limit}: n } }`;
}

/** A name from a document, cut short for a message. */
export function brief(name: string): string {
  return quote(name).slice(1, -1);
}
