/** Standard output and standard error. Text from a user's file must not steer the terminal, and a write may fail. */
import { once } from "node:events";

/** The control characters that JSON and XML let through, such as U+009B, which starts an escape sequence. */
const HIGH_CONTROLS = /[\x7F-\x9F]/g;

const ESCAPES = {
  json: (hex: string): string => `\\u${hex.padStart(4, "0")}`,
  xml: (hex: string): string => `&#x${hex.toUpperCase()};`,
};

/** For text that people read. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

/** Prints what a program may read, and so must keep its meaning. TypeScript's strings are escaped as JSON's. */
export function printData(text: string, syntax: keyof typeof ESCAPES): void {
  process.stdout.write(
    text.replace(HIGH_CONTROLS, (control) => ESCAPES[syntax](control.charCodeAt(0).toString(16))),
  );
}

/** Waits for a slow reader, so that what it has yet to take does not fill the memory. */
export async function drained(stream: NodeJS.WriteStream): Promise<void> {
  // A failed write has been reported by `watchOutput`.
  if (stream.writableNeedDrain) await once(stream, "drain").catch(() => undefined);
}

/** Makes a write that fails, as on a full disk, an error like any other. */
export function watchOutput(status: number): void {
  let hasFailed = false;
  const report = (error: NodeJS.ErrnoException): void => {
    // `xsdgen … | head` closes the pipe early, which is no reason to stop writing files.
    if (error.code === "EPIPE" || hasFailed) return;
    hasFailed = true;
    process.exitCode = status;
    process.stderr.write(`error: cannot write the output: ${error.message}\n`);
  };
  for (const stream of [process.stdout, process.stderr]) stream.on("error", report);
}
