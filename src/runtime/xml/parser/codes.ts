import { DELETE, END } from "../characters.js";

/** Room for the `END` after a text, and for reading four codes at once anywhere up to it. */
const SLACK = 8;
/** A shorter text is quicker to copy than to encode. */
const SHORTEST_ENCODED = 128;
const HIGH_BITS = 0x80808080;
const NO_BYTES = new Uint8Array(SLACK);
const NO_VIEW = new DataView(NO_BYTES.buffer);

/**
 * A copy of a text with one byte for each UTF-16 unit: its code if it is ASCII, and otherwise `DELETE`. All of XML's
 * syntax is ASCII, and engines scan bytes twice as fast as a string, and compare them four at a time.
 */
export class Codes {
  bytes = NO_BYTES;
  #view = NO_VIEW;
  #encoder: InstanceType<typeof TextEncoder> | undefined;

  load(text: string): void {
    if (this.bytes.length < text.length + SLACK) {
      this.bytes = new Uint8Array(text.length + SLACK);
      this.#view = new DataView(this.bytes.buffer);
    }
    // Jest's jsdom has no encoder.
    if (text.length < SHORTEST_ENCODED || typeof TextEncoder === "undefined") this.#copy(text);
    else this.#encode(text);
    this.bytes[text.length] = END;
  }

  /** Whether a text of this length, given as `pack` makes it, stands at an index. It must lie within the text. */
  holds(index: number, words: readonly number[], length: number): boolean {
    const view = this.#view;
    const last = words.length - 1;
    for (let at = 0; at < last; at++) if (view.getInt32(index + 4 * at, true) !== words[at]) return false;
    const unusedBits = 8 * (4 * words.length - length);
    return (view.getInt32(index + 4 * last, true) ^ words[last]!) << unusedBits === 0;
  }

  #copy(text: string): void {
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) bytes[index] = codeAt(text, index);
  }

  /** UTF-8 is what is wanted, but for the characters that take several bytes. It takes rounds to fit those in. */
  #encode(text: string): void {
    const encoder = (this.#encoder ??= new TextEncoder());
    for (let done = 0; done < text.length;) {
      const { read, written } = encoder.encodeInto(text.slice(done), this.bytes.subarray(done, -SLACK / 2));
      if (written > read) this.#narrow(done, done + read);
      done += read;
    }
  }

  /** Turns the UTF-8 from `start` into codes, in place, until they reach `end`. */
  #narrow(start: number, end: number): void {
    const { bytes } = this;
    const view = this.#view;
    for (let from = start, to = start; to < end;) {
      const word = view.getInt32(from, true);
      if ((word & HIGH_BITS) === 0) {
        view.setInt32(to, word, true);
        from += 4;
        to += 4;
        continue;
      }
      const lead = bytes[from]!;
      const size = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      from += size;
      bytes[to++] = Math.min(lead, DELETE);
      if (size === 4) bytes[to++] = DELETE;
    }
  }
}

/** The codes of a text, four to a number. */
export function pack(text: string): number[] {
  const words: number[] = [];
  for (let index = 0; index < text.length; index++) {
    if (index % 4 === 0) words.push(0);
    words[index >> 2]! |= codeAt(text, index) << (8 * (index % 4));
  }
  return words;
}

function codeAt(text: string, index: number): number {
  return Math.min(text.charCodeAt(index), DELETE);
}
