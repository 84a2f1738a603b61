import { coloursFor } from "./report.js";

const ERASE_LINE = "\r\u001B[K";

/** Runs `work` with a status line on a terminal, and takes the line away after it. Pipes and logs get nothing. */
export async function withProgress<T>(work: (show: (label: string) => void) => Promise<T>): Promise<T> {
  const stream = process.stderr;
  if (!stream.isTTY || process.env["TERM"] === "dumb") return work(() => undefined);
  const { dim } = coloursFor(stream);
  // A line that wrapped could not be erased. Some terminals report a width of 0.
  const width = (stream.columns || 80) - 1;
  try {
    return await work((label) => stream.write(ERASE_LINE + dim(`${label}…`.slice(0, width))));
  } finally {
    stream.write(ERASE_LINE);
  }
}
