/** For `xsdgen validate`: reads a document of any size for all its faults, and keeps nothing else. */
import { XmlError, type XmlIssue } from "../base/error.js";
import { linkerOf, type Schema } from "../linked/schema.js";
import { Feed, slicesOf, type XmlChunks } from "./streams/feed.js";
import { Reader } from "./reader.js";
import { Reading } from "./reading.js";
import { SINK } from "./streams/sink.js";

export type Fault = Omit<XmlIssue, "message"> & {
  /** The message without its place. */
  readonly reason: string;
};

/** Beyond any real document. The paths of faults grow with it. */
const DEEPEST = 10_000;

/** The faults in the order in which they show. One that leaves the rest unreadable is the last. */
export async function findFaults(schema: Schema, chunks: XmlChunks): Promise<Fault[]> {
  const faults: Fault[] = [];
  const add = ({ code, path, line, column, reason }: Fault): void =>
    void faults.push({ code, path, line, column, reason });
  // One wrong xmlns puts every element below it in the wrong namespace.
  let misplaced: string | undefined;
  const reading = new Reading(linkerOf(schema), {
    lenient: "all",
    keys: true,
    limits: { depth: DEEPEST, digits: Infinity },
    onRepair({ repair, ...issue }) {
      if (repair === "namespace" && misplaced !== undefined && issue.path.startsWith(`${misplaced}/`)) return;
      if (repair === "namespace") misplaced = issue.path;
      add({ ...issue, reason: issue.text ?? "" });
    },
  });
  const reader = new Reader(reading, undefined);
  reader.tap = SINK;
  reading.hints = false;
  reading.explains = true;
  if (reading.keys) reading.keys.collector = add;

  const feed = new Feed(reader);
  try {
    for await (const slice of slicesOf(chunks)) feed.write(slice);
    feed.end();
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    add(error);
  }
  return faults;
}
