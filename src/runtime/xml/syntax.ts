/** The wording of syntax errors. */
import { quote } from "../error.js";

/** Throws an error at the place that is being read; a syntax error unless `code` says otherwise. */
export type Fail = (reason: string, code?: "syntax" | "limit") => never;

export const BARE_AMPERSAND = 'a bare "&" must be written &amp;';
export const BARE_LESS_THAN = 'a "<" that starts no tag must be written &lt;';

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
