/** Feeds a reader from a stream. */
import type { Name } from "../../linked/names.js";
import { type Bytes, isByteSource, textOrBytes } from "../../xml/encodings/bytes.js";
import type { XmlParser } from "../../xml/parser/parser.js";
import { StreamDecoder } from "../../xml/encodings/stream-decoder.js";
import type { Reader } from "../reader.js";
import { parserFor, placingErrors } from "../source.js";

type Chunk = string | Bytes;

/** What is needed of a web stream, which not every browser lets a loop iterate. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** A Node stream, a web stream, or any iterable of text or bytes. */
export type XmlChunks = AsyncIterable<Chunk> | Iterable<Chunk> | WebStream | Bytes;

/** However large a chunk is, no more than this is parsed at a time. */
const SLICE_LENGTH = 65_536;

export class Feed {
  readonly #reader: Reader;
  readonly #parser: XmlParser<Name>;
  #decoder: StreamDecoder | undefined;

  constructor(reader: Reader) {
    this.#reader = reader;
    this.#parser = parserFor(reader);
  }

  write(chunk: string | Uint8Array): void {
    placingErrors(this.#reader, () =>
      this.#parser.write(
        typeof chunk === "string" ? chunk : (this.#decoder ??= new StreamDecoder()).write(chunk),
      ),
    );
  }

  end(): void {
    placingErrors(this.#reader, () => this.#parser.end(this.#decoder?.end() ?? ""));
  }
}

/** Whether what was given as a stream is a document in one piece. */
export function isWhole(chunks: XmlChunks): chunks is Chunk {
  return typeof chunks === "string" || isByteSource(chunks);
}

/** Leaving the loop early closes the source. */
export async function* slicesOf(chunks: XmlChunks): AsyncGenerator<string | Uint8Array, void, undefined> {
  for await (const given of isWhole(chunks) ? [chunks] : "getReader" in chunks ? drain(chunks) : chunks) {
    const chunk = textOrBytes(given);
    for (let at = 0; at < chunk.length; at += SLICE_LENGTH) {
      const end = at + SLICE_LENGTH;
      yield typeof chunk === "string" ? chunk.slice(at, end) : chunk.subarray(at, end);
    }
  }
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
