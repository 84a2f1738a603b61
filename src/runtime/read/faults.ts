/** Reads a document for all its faults, and keeps nothing else. */
import { type Fault, issueOf, XmlError, type XmlIssue } from "../base/error.js";
import { type ElementHandle, elementOf, linkerOf, type Schema } from "../linked/schema.js";
import type { XmlSource } from "../xml/node.js";
import type { ReadOptions } from "./options.js";
import { Reader } from "./reader.js";
import { Reading } from "./reading.js";
import { readSource } from "./source.js";
import { Feed, slicesOf, type XmlChunks } from "./streams/feed.js";
import { SINK } from "./streams/sink.js";

/** One root, or any of a schema. */
type Roots = ElementHandle<unknown> | Schema;

/**
 * Every fault of a document, in the order of its lines; none if it is valid. What `lenient` accepts is no fault.
 * Keys and assertions are checked unless their option is `false`.
 */
export function validateXml(roots: Roots, xml: XmlSource, options: ReadOptions = {}): XmlIssue[] {
  const finder = new FaultFinder(roots, options);
  finder.attempt(() => readSource(finder.reader, xml));
  return finder.take();
}

/** The same for a document of any size. It yields the faults of each chunk before it reads the next. */
export async function* faultsIn(
  roots: Roots,
  chunks: XmlChunks,
  options: ReadOptions,
): AsyncGenerator<Fault[], void, undefined> {
  const finder = new FaultFinder(roots, options);
  const feed = new Feed(finder.reader);
  for await (const slice of slicesOf(chunks)) {
    const goesOn = finder.attempt(() => feed.write(slice));
    yield finder.take();
    if (!goesOn) return;
  }
  finder.attempt(() => feed.end());
  yield finder.take();
}

class FaultFinder {
  readonly reader: Reader;
  #faults: Fault[] = [];

  constructor(roots: Roots, options: ReadOptions) {
    const isElement = "schema" in roots;
    const reading = new Reading(linkerOf(isElement ? roots.schema : roots), {
      ...options,
      keys: options.keys ?? true,
      assertions: options.assertions ?? true,
    });
    this.reader = new Reader(reading, isElement ? elementOf(roots) : undefined);
    this.reader.tap = SINK;
    // One wrong xmlns puts every element below it in the wrong namespace.
    let misplaced: string | undefined;
    reading.collector = (fault, repair) => {
      if (repair === "namespace" && misplaced !== undefined && fault.path.startsWith(`${misplaced}/`)) return;
      if (repair === "namespace") misplaced = fault.path;
      this.#faults.push(fault);
    };
  }

  /** Says whether reading can go on. A fault that leaves the rest unreadable is the last. */
  attempt(read: () => void): boolean {
    try {
      read();
      return true;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      this.#faults.push(issueOf(error.code, error, error));
      return false;
    }
  }

  /** Those found since the last call. */
  take(): Fault[] {
    const faults = this.#faults;
    this.#faults = [];
    return faults.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  }
}
