import type { XmlIssue } from "../../runtime/core.js";

/** libxml2 gives only a line and a message. */
export interface Fault extends Partial<Omit<XmlIssue, "hint">> {
  readonly file: string;
  readonly line: number;
  /** Without the place. */
  readonly message: string;
}

/** The fault of a file that the system will not give us. Any other error is thrown on. */
export function unreadable(file: string, error: unknown): Fault {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) throw error;
  return { file, line: 1, message: `cannot be read (${String(error.code)})` };
}
