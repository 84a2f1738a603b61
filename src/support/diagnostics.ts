import path from "node:path";
import { compareText } from "./order.js";

/** A place in a user's file. `file` is absolute; `line` and `column` count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Diagnostic {
  readonly message: string;
  readonly at?: Position | undefined;
}

/** A path as a user would type it: relative where the file lies under the working directory. */
export function displayPath(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return relative.startsWith("..") || path.isAbsolute(relative) ? file : relative || ".";
}

export function formatPosition({ file, line, column }: Position): string {
  return `${displayPath(file)}:${line}:${column}`;
}

/** `file:line:column: message`, the form that editors and CI logs turn into links. */
export function formatDiagnostic({ at, message }: Diagnostic): string {
  return at ? `${formatPosition(at)}: ${message}` : message;
}

/** By place, and without repeats, such as a file included into two namespaces gives. */
export function inReadingOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(diagnostics.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic]));
  return [...distinct.values()].toSorted(
    ({ at: a }, { at: b }) =>
      compareText(a?.file ?? "", b?.file ?? "") ||
      (a?.line ?? 0) - (b?.line ?? 0) ||
      (a?.column ?? 0) - (b?.column ?? 0),
  );
}

/** A user's mistake, or several. The command line prints it without a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(problem: string | readonly Diagnostic[]) {
    const diagnostics = typeof problem === "string" ? [{ message: problem }] : problem;
    super(diagnostics.map(formatDiagnostic).join("\n"));
    this.diagnostics = diagnostics;
  }
}
