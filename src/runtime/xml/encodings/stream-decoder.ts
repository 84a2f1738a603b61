import type { Charset } from "./charsets.js";
import { decodePart, detect, type Encoding, HEAD_BYTES } from "./decode.js";
import { moveOver, type Position } from "../position.js";

/** `decode` for a document that comes in chunks, which may be split anywhere. */
export class StreamDecoder {
  #encoding: Encoding | undefined;
  #held: Uint8Array = new Uint8Array(0);
  /** The latest text, whose lines are counted only if more follows, and where it starts. */
  #latest = "";
  readonly #position: Position = { line: 1, column: 0 };
  readonly #charset: string | undefined;

  constructor(charset?: string) {
    this.#charset = charset;
  }

  write(bytes: Uint8Array): string {
    return this.#next(bytes, false);
  }

  end(): string {
    return this.#next(new Uint8Array(0), true);
  }

  #next(chunk: Uint8Array, isLast: boolean): string {
    let bytes = concat(this.#held, chunk);
    if (!this.#encoding && (isLast || holdsHead(bytes))) {
      this.#encoding = detect(bytes, this.#charset);
      bytes = bytes.subarray(this.#encoding.markLength);
    }
    const encoding = this.#encoding;
    const end = !encoding ? 0 : bytes.length - (isLast ? 0 : unfinished(encoding.charset, bytes));
    // A copy, because the caller may reuse its buffer.
    this.#held = new Uint8Array(bytes.subarray(end));
    if (!encoding) return "";

    const text = decodePart(encoding, bytes.subarray(0, end), isLast, (sound) => this.#moveTo(sound));
    if (text !== "") this.#moveTo(text);
    return text;
  }

  /** Moves past the latest text, to the start of `next`. */
  #moveTo(next: string): Position {
    const isSplit = this.#latest.endsWith("\r") && next.startsWith("\n");
    moveOver(this.#position, isSplit ? this.#latest.slice(0, -1) : this.#latest);
    this.#latest = next;
    return this.#position;
  }
}

function holdsHead(bytes: Uint8Array): boolean {
  return bytes.length >= HEAD_BYTES || (bytes.length >= 4 && bytes.includes(">".charCodeAt(0)));
}

/** How many bytes at the end must wait for the rest of their character. */
function unfinished({ form }: Charset, bytes: Uint8Array): number {
  if (form === "utf-8") {
    for (let count = 1; count <= 3; count++) {
      const byte = bytes[bytes.length - count] ?? 0;
      if (byte < 0x80) break;
      if (byte >= 0xc0) return count < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? count : 0;
    }
    return 0;
  }
  // Other decoders hold bytes back themselves. But Node sizes its output by the chunk, and throws if a tiny one ends
  // a longer broken sequence.
  if (form === undefined) return bytes.length < 4 ? bytes.length : 0;
  const odd = bytes.length % 2;
  const high = bytes[bytes.length - odd - (form === "utf-16le" ? 1 : 2)] ?? 0;
  return high >= 0xd8 && high <= 0xdb ? odd + 2 : odd;
}

function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
