import type { AnyClass } from "../linked/linker.js";
import { type ElementHandle, elementOf, linkerOf } from "../linked/schema.js";
import { type Bytes, isBytes, textOrBytes } from "../xml/bytes.js";
import { XmlParser } from "../xml/parser.js";
import { StreamDecoder } from "../xml/stream-decoder.js";
import { Harvest } from "./harvest.js";
import type { ReadOptions } from "./options.js";
import { Reader } from "./reader.js";
import { Reading } from "./reading.js";
import { parserOptions, placingErrors } from "./source.js";

type Chunk = string | Bytes;

/** What `readEach` needs of a web stream, which not every browser lets a loop iterate. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** A Node stream, a web stream, or any iterable of text or bytes. */
export type XmlChunks = AsyncIterable<Chunk> | Iterable<Chunk> | WebStream | Bytes;

type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : Exclude<Value, undefined>;

/** However large a chunk is, no more than this is parsed before the values so far are passed on. */
const SLICE_LENGTH = 65_536;

/**
 * Reads a document of any size, and yields each value of one member of a class, wherever that class occurs.
 * The whole document is validated, but nothing else of it is kept. Leaving the loop early closes the source.
 */
export function readEach<Owner extends object, Member extends keyof Owner & string>(
  root: ElementHandle<unknown>,
  owner: AnyClass<Owner>,
  member: Member,
  chunks: XmlChunks,
  options?: ReadOptions,
): AsyncGenerator<ItemOf<Owner[Member]>, void, undefined>;
/** The same for the items of a root that is an array, and so has no class. */
export function readEach<Item>(
  root: ElementHandle<Item[]> | ElementHandle<Item[] | null>,
  chunks: XmlChunks,
  options?: ReadOptions,
): AsyncGenerator<Item, void, undefined>;
export function readEach(
  root: ElementHandle<unknown>,
  ...rest: unknown[]
): AsyncGenerator<unknown, void, undefined> {
  const [owner, member, chunks, options] =
    typeof rest[0] === "function" ? rest : [undefined, undefined, ...rest];
  const reader = new Reader(
    new Reading(linkerOf(root.schema), (options ?? {}) as ReadOptions),
    elementOf(root),
  );
  const harvest = new Harvest(
    reader.reading,
    elementOf(root),
    owner as AnyClass | undefined,
    member as string,
  );
  reader.tap = harvest;
  return yieldEach(reader, harvest, chunks as XmlChunks);
}

async function* yieldEach(
  reader: Reader,
  harvest: Harvest,
  chunks: XmlChunks,
): AsyncGenerator<unknown, void, undefined> {
  const parser = new XmlParser(reader, parserOptions(reader));
  reader.reading.scope = parser;
  const decoder = new StreamDecoder();
  let hasBytes = false;

  /** The values before a fault are sound, so they are passed on before it is thrown. */
  function* after(parse: () => void): Generator<unknown> {
    try {
      placingErrors(reader, parse);
    } catch (error) {
      yield* harvest.take();
      throw error;
    }
    yield* harvest.take();
  }

  for await (const given of iterate(chunks)) {
    const chunk = textOrBytes(given);
    for (let at = 0; at < chunk.length; at += SLICE_LENGTH) {
      const end = at + SLICE_LENGTH;
      hasBytes ||= typeof chunk !== "string";
      const parse = (): void =>
        parser.write(
          typeof chunk === "string" ? chunk.slice(at, end) : decoder.write(chunk.subarray(at, end)),
        );
      for (const value of after(parse)) yield value;
    }
  }
  yield* after(() => parser.end(hasBytes ? decoder.end() : ""));
}

function iterate(chunks: XmlChunks): AsyncIterable<Chunk> | Iterable<Chunk> {
  if (typeof chunks === "string" || isBytes(chunks)) return [chunks];
  return "getReader" in chunks ? drain(chunks) : chunks;
}

async function* drain(stream: WebStream): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let { value } = await reader.read(); value !== undefined; { value } = await reader.read())
      yield value;
  } finally {
    // Cancelling a stream that has failed rejects with the error that is already on its way up.
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}
