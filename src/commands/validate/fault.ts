import { type Fault as Issue, reasonFor } from "../../runtime/base/index.js";
import type { XmlIssue } from "../../runtime/core.js";

/** libxml2 gives only a line and a message. */
export interface Fault extends Partial<Omit<XmlIssue, "hint">> {
  readonly file: string;
  readonly line: number;
  /** Without the place. */
  readonly message: string;
}

/** The depth is beyond any real document. The paths of faults grow with it. */
export const LIMITS = { depth: 10_000, digits: Infinity };

/** A hint names a read option, which the command line does not have. Only a rule's text differs from its message. */
export function inFile(file: string, { line = 1, column, path, hint: _, text, ...parts }: Issue): Fault {
  const message = reasonFor({ id: parts.id, text });
  return { file, line, column, path, ...parts, message, ...(parts.severity && { text }) };
}

/** The fault of a file that the system will not give us. Any other error is thrown on. */
export function unreadable(file: string, error: unknown): Fault {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) throw error;
  return { file, line: 1, message: `cannot be read (${String(error.code)})` };
}
