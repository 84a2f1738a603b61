import { type ElementHandle, elementOf, linkerOf } from "../../linked/schema.js";
import { refuseRules } from "../../observe/rules.js";
import type { XmlNode } from "../../xml/node.js";
import { Markup } from "../output/markup.js";
import { declarationOf } from "../output/prolog.js";
import { checkOptions, type WriteOptions } from "../options.js";
import { streamingFor } from "./streaming.js";
import { beginRoot, proceed } from "../writer.js";
import { Writing } from "../writing.js";

/** `T`, where any array, set or iterable may be an async iterable instead. */
export type Streamable<T> = T extends
  Uint8Array | Date | XmlNode | ReadonlyMap<unknown, unknown> | ((...args: never) => unknown)
  ? T
  : T extends readonly (infer Item)[]
    ? readonly Streamable<Item>[] | AsyncIterable<Streamable<Item>>
    : T extends object & Iterable<infer Item>
      ? T | AsyncIterable<Streamable<Item>>
      : T extends object
        ? { [Key in keyof T]: Streamable<T[Key]> }
        : T;

/** Writes a document piece by piece, pulling items from its async iterables only as the pieces are taken. */
export async function* writeChunks<T>(
  element: ElementHandle<T>,
  value: NoInfer<Streamable<T>>,
  options: WriteOptions = {},
): AsyncGenerator<string, void, undefined> {
  checkOptions(options);
  refuseRules("writeChunks", options);
  const markup = new Markup(options);
  const writing = new Writing(linkerOf(element.schema), options, markup);
  writing.streaming = streamingFor(writing);
  let declaration = declarationOf(options);
  try {
    beginRoot(writing, elementOf(element), value);
    for (;;) {
      proceed(writing, markup);
      const { pending } = writing;
      if (pending) {
        writing.pending = undefined;
        await pending();
        continue;
      }
      writing.emitter.settleRoot();
      yield markup.take(declaration);
      declaration = "";
      if (writing.depth === 0) return;
    }
  } finally {
    // Innermost first, and each of them even if one fails to close.
    await writing.frames
      .slice(0, writing.depth)
      .reduceRight((closed, { source }) => closed.finally(() => source?.close()), Promise.resolve());
  }
}
