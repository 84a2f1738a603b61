/** A fault as data: its code, what is wrong, and its place. The message is made from those, and no code reads it. */
import { brand } from "./brand.js";
import { detach } from "./records.js";

// prettier-ignore
export type XmlErrorCode =
  | "syntax" | "encoding" | "limit" | "unexpected" | "missing" | "value" | "type" | "cycle" | "key"
  | "rule" | "rule-error" | "signature";

/** What a schema can demand, in XSD's own words. */
// prettier-ignore
export type Constraint =
  | "type" | "fixed" | "default" | "nillable" | "abstract" | "use"
  | "length" | "minLength" | "maxLength" | "pattern" | "enumeration" | "totalDigits" | "fractionDigits"
  | "minInclusive" | "minExclusive" | "maxInclusive" | "maxExclusive" | "explicitTimezone"
  | "minOccurs" | "maxOccurs" | "sequence" | "choice" | "element" | "attribute" | "mixed"
  | "key" | "keyref" | "unique" | "ID" | "IDREF" | "assert" | "assertion";

/** The members and indexes that lead to a place in a value. */
export type Members = readonly (string | number)[];

export interface Place {
  readonly path?: string | undefined;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly members?: Members | undefined;
}

/** The parts of a fault. All but `text` are there only where they apply. */
interface Parts {
  /** What is wrong, in English, without the place and the hint. Of a rule, its own words. */
  readonly text: string;
  /** What was broken. */
  readonly constraint?: Constraint | undefined;
  /** The limit, the allowed values or names, or the type's name. */
  readonly expected?: string | number | readonly (string | number)[] | undefined;
  /** The text or the name that stood there. */
  readonly found?: string | undefined;
  /** The advice to a programmer, which the message ends with. */
  readonly hint?: string | undefined;
  /** `id`, `flag`, `role` and `test` are those of a rule's assert. */
  readonly id?: string | undefined;
  readonly flag?: string | undefined;
  readonly role?: string | undefined;
  readonly test?: string | undefined;
  /** Of a rule. */
  readonly severity?: "error" | "warning" | "info" | undefined;
  /** The further words that a rule's assert names. */
  readonly diagnostics?: readonly { readonly id: string; readonly text: string }[] | undefined;
}

const DETAILS = [
  "constraint",
  "expected",
  "found",
  "hint",
  "id",
  "flag",
  "role",
  "test",
  "severity",
  "diagnostics",
] as const;

/** What is wrong, as told by code that need not know the place. Where there is only a text, a string will do. */
export interface Finding extends Parts {
  /** What stands between the text and the hint. Default: a semicolon. */
  readonly joiner?: ": " | ", or " | undefined;
  /** The text ends by saying what to write instead. */
  readonly suggests?: boolean | undefined;
}

/** Something wrong with a document or a value, and its place. */
export interface XmlIssue extends Omit<Parts, "text">, Partial<Pick<Parts, "text">> {
  readonly code: XmlErrorCode;
  /** Such as `/order/line[2]/@sku`; `""` outside the root. */
  readonly path: string;
  /** From 1, when text is being read. */
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  /** Such as `["line", 1, "sku"]`. Where the place has no member, the nearest that has. */
  readonly members?: Members | undefined;
  /** The place, the text and the hint. */
  readonly message: string;
}

/** An issue as the runtime makes it, which can be reported again at another place. */
export type Fault = XmlIssue & Finding;

export function findingOf(what: string | Finding): Finding {
  return typeof what === "string" ? { text: what } : what;
}

/** The message without its place. */
export function reasonFor({ id, text, hint, joiner }: Finding): string {
  // Many rules begin their words with their id.
  const label = id && !text.startsWith(`[${id}]`) ? `[${id}] ` : "";
  return `${label}${text}${hint ? (joiner ?? "; ") + hint : ""}`;
}

/**
 * A fault as plain data, which costs far less than an `XmlError` with its stack trace. Its strings are copies, so
 * it does not keep the document alive. An issue or an error can be given as `what`, and as `place`.
 */
export function issueOf(code: XmlErrorCode, what: string | Finding, place: Place = {}): Fault {
  const finding = findingOf(what);
  const { path = "", line, column, members } = place;
  const where = [path, line ? `(${line}:${column})` : ""].filter(Boolean).join(" ");
  const issue: Record<string, unknown> = {
    code,
    path: detach(path),
    ...(line ? { line, column } : {}),
    ...(members ? { members } : {}),
    message: detach((where && `${where}: `) + reasonFor(finding)),
    text: detach(finding.text),
  };
  for (const key of DETAILS) {
    const part = finding[key];
    if (part !== undefined) issue[key] = typeof part === "string" ? detach(part) : part;
  }
  return withJoiner(issue, finding) as unknown as Fault;
}

/** The joiner is of no use to users, so it does not show. */
function withJoiner<T extends object>(fault: T, { joiner }: Finding): T {
  return joiner ? Object.defineProperty(fault, "joiner", { value: joiner }) : fault;
}

// oxlint-disable-next-line typescript/no-unsafe-declaration-merging
export class XmlError extends Error implements XmlIssue {
  override readonly name = "XmlError";
  readonly code: XmlErrorCode;
  readonly path: string;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** The message without its place. */
  readonly reason: string;

  constructor(code: XmlErrorCode, what: string | Finding, place?: Place) {
    const { message, ...parts } = issueOf(code, what, place);
    super(message);
    this.code = code;
    this.path = parts.path;
    this.line = parts.line;
    this.column = parts.column;
    this.reason = detach(reasonFor(findingOf(what)));
    withJoiner(Object.assign(this, parts), findingOf(what));
    // Until its stack is spelled out, an error holds on to the objects on it, and so to the document.
    this.stack?.toString();
  }
}
// The constructor sets the parts that apply, and no others.
// oxlint-disable-next-line typescript/no-unsafe-declaration-merging
export interface XmlError extends Parts, Pick<XmlIssue, "members"> {
  /** Of a SOAP answer that could not be read: its HTTP status, and its text. */
  readonly status?: number | undefined;
  readonly body?: string | undefined;
}
brand(XmlError, "XmlError");

/** Text from a document or a value, fit for a message: quoted, escaped and cut short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

export function describeNotFixed(found: string, fixed: string): Finding {
  const text = `${quote(found)} is not the fixed value ${quote(fixed)}`;
  return { text, constraint: "fixed", expected: fixed, found };
}

/** A fault with advice that follows a colon, as in `missing <id>: set the member "id"`. */
export function withCure(finding: Finding, cure: string | undefined): Finding {
  return { ...finding, hint: cure || undefined, joiner: ": " };
}
