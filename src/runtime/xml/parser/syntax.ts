/** The wording of syntax errors. */
import { type Finding, quote } from "../../base/error.js";
import { codePointName } from "../escape.js";

/** Throws an error at the place that is being read; a syntax error unless `code` says otherwise. */
export type Fail = (what: string | Finding, code?: "syntax" | "limit") => never;

export const REPLACEMENT = "\uFFFD";

export function describeCharacter(code: number): string {
  const hint = code === 0 ? ": is this UTF-16 that was decoded as UTF-8?" : "";
  return `${codePointName(code)} is a character that XML cannot hold${hint}`;
}

/** `rest` is the document from that text on. */
export function describeStrayText(rest: string, isAfterRoot: boolean): string {
  return `the text ${quote(rest.split("<", 1)[0]!)} stands ${isAfterRoot ? "after" : "before"} the root element`;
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

export function overLimit(what: string, limit: string, value: number): Finding {
  const hint = `raise it with { limits: { ${limit}: n } }`;
  return { text: `${what} the ${limit} limit of ${value}`, expected: value, hint, joiner: ": " };
}

/** A name from a document, cut short for a message. */
export function brief(name: string): string {
  return quote(name).slice(1, -1);
}
