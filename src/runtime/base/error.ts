import { brand } from "./brand.js";

export type XmlErrorCode =
  "syntax" | "encoding" | "limit" | "unexpected" | "missing" | "value" | "type" | "cycle" | "key";

/** Something wrong with a document or a value, and its place. */
export interface XmlIssue {
  readonly code: XmlErrorCode;
  /** Such as `/order/line[2]/@sku`; `""` outside the root. */
  readonly path: string;
  /** From 1, when text is being read. */
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  /** The place, then what was found and what was expected. */
  readonly message: string;
}

export interface Place {
  readonly path?: string | undefined;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

export class XmlError extends Error implements XmlIssue {
  override readonly name = "XmlError";
  readonly code: XmlErrorCode;
  readonly path: string;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** The message without its place. */
  readonly reason: string;

  constructor(code: XmlErrorCode, reason: string, { path = "", line, column }: Place = {}) {
    const place = [path, line ? `(${line}:${column})` : ""].filter(Boolean).join(" ");
    super(place ? `${place}: ${reason}` : reason);
    this.code = code;
    this.path = path;
    this.line = line || undefined;
    this.column = line ? column : undefined;
    this.reason = reason;
  }
}
brand(XmlError, "XmlError");

/** Text from a document or a value, fit for a message: quoted, escaped and cut short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

export function describeNotFixed(text: string, fixed: string): string {
  return `${quote(text)} is not the fixed value ${quote(fixed)}`;
}
