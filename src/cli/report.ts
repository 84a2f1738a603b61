import { readFileSync } from "node:fs";
import picocolors from "picocolors";
import { decode } from "../runtime/xml/index.js";
import { type Diagnostic, displayPath, InputError, type Position } from "../support/diagnostics.js";
import { printable } from "./output.js";

type Colours = ReturnType<typeof picocolors.createColors>;

/** Published schemas are often one long line; only this much of it is quoted. */
const EXCERPT_WIDTH = 120;

/** Colour on a terminal only, unless NO_COLOR or FORCE_COLOR says otherwise. */
export function coloursFor(stream: NodeJS.WriteStream): Colours {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : stream.isTTY && TERM !== "dumb";
  return picocolors.createColors(!NO_COLOR && Boolean(wanted));
}

/** The line that a run ends with. */
export function printSummary(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

export function printWarnings(diagnostics: readonly Diagnostic[]): void {
  printDiagnostics(diagnostics, "warning");
}

/** A user's mistake is printed with its place. Only a fault of xsdgen's own gets a stack trace. */
export function printFailure(error: unknown): void {
  if (error instanceof InputError) {
    printDiagnostics(error.diagnostics, "error");
    if (error.diagnostics.length > 1) process.stderr.write(`${count(error.diagnostics.length, "error")}\n`);
  } else if (error instanceof Error && "syscall" in error) {
    printDiagnostics([{ message: error.message }], "error");
  } else {
    const detail = error instanceof Error ? error.stack : String(error);
    process.stderr.write(
      `xsdgen failed unexpectedly. This is a bug; please report it.\n${printable(detail ?? "")}\n`,
    );
  }
}

export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}

function printDiagnostics(diagnostics: readonly Diagnostic[], severity: "error" | "warning"): void {
  const colours = coloursFor(process.stderr);
  const paint = severity === "error" ? colours.red : colours.yellow;
  const sources = new Map<string, readonly string[]>();
  for (const { at, message } of diagnostics) {
    const place = at ? `${colours.bold(`${printable(displayPath(at.file))}:${at.line}:${at.column}`)}: ` : "";
    const label = at && severity === "error" ? "" : `${paint(severity)}: `;
    process.stderr.write(`${place}${label}${printable(message)}\n`);
    if (!at) continue;
    if (!sources.has(at.file)) sources.set(at.file, readLines(at.file));
    const line = sources.get(at.file)?.[at.line - 1];
    if (line?.trim()) process.stderr.write(excerpt(line, at, colours.dim, paint));
  }
}

function excerpt(line: string, at: Position, dim: Colours["dim"], paint: Colours["red"]): string {
  const column = Math.min(Math.max(at.column - 1, 0), line.length);
  const start = line.length > EXCERPT_WIDTH ? Math.max(0, column - EXCERPT_WIDTH / 3) : 0;
  const end = start + EXCERPT_WIDTH;
  const before = (start > 0 ? "…" : "") + line.slice(start, column);
  const after = line.slice(column, end) + (end < line.length ? "…" : "");
  const number = String(at.line);
  return [
    `  ${dim(`${number} |`)} ${printable(before + after)}\n`,
    `  ${dim(`${" ".repeat(number.length)} |`)} ${before.replace(/[^\t]/gu, " ")}${paint("^")}\n`,
  ].join("");
}

function readLines(file: string): string[] {
  try {
    return decode(readFileSync(file)).split(/\r\n?|\n/);
  } catch {
    // The file is gone or does not decode, which may be the very fault being reported.
    return [];
  }
}
