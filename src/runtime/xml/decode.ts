import { XmlError, quote } from "../error.js";
import { REPLACEMENT, declaredCharset, utf16, utf8, type Charset } from "./charsets.js";

/** How far into a document its declaration is looked for. */
const HEAD_BYTES = 4096;
/** Decoders report a result that is too long in different ways, so they get a slice at a time. */
const SLICE_BYTES = 1 << 25;

/** A document's text, by its byte-order mark or its declaration (XML 1.0 appendix F). The mark is dropped. */
export function decode(bytes: Uint8Array): string {
  const decoder = new StreamDecoder();
  return join(decoder.write(bytes), decoder.end());
}

/** `decode` for a document that comes in chunks, which may be split anywhere. */
export class StreamDecoder {
  #encoding: Encoding | undefined;
  #held: Uint8Array = new Uint8Array(0);
  /** The latest text, whose lines are counted only if more follows, and where it starts. */
  #latest = "";
  #line = 1;
  #column = 1;

  write(bytes: Uint8Array): string {
    let text = "";
    for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
      text = join(text, this.#next(bytes.subarray(start, start + SLICE_BYTES), false));
    }
    return text;
  }

  end(): string {
    return this.#next(new Uint8Array(0), true);
  }

  #next(chunk: Uint8Array, isLast: boolean): string {
    let bytes = concat(this.#held, chunk);
    if (!this.#encoding) {
      this.#encoding = detect(bytes, isLast);
      bytes = bytes.subarray(this.#encoding?.markLength);
    }
    const encoding = this.#encoding;
    const end = !encoding ? 0 : bytes.length - (isLast ? 0 : encoding.charset.unfinished(bytes));
    // A copy, because the caller may reuse its buffer.
    this.#held = new Uint8Array(bytes.subarray(end));
    if (!encoding) return "";

    const { charset, cure } = encoding;
    const text = charset.decode(bytes.subarray(0, end), isLast);
    const fault = firstFault(text, bytes, charset);
    if (fault >= 0) {
      this.#advance(text.slice(0, fault));
      this.#advance("");
      const place = { line: this.#line, column: this.#column };
      throw new XmlError("encoding", `the bytes here are not ${charset.name}: ${cure}`, place);
    }
    if (text !== "") this.#advance(text);
    return text;
  }

  /** Moves the place past the latest text, to the start of `next`. */
  #advance(next: string): void {
    let text = this.#latest;
    this.#latest = next;
    if (text.endsWith("\r") && next.startsWith("\n")) text = text.slice(0, -1);
    const lineEnd = /\r\n?|\n/g;
    let lineStart = 0;
    while (lineEnd.test(text)) {
      this.#line++;
      this.#column = 1;
      lineStart = lineEnd.lastIndex;
    }
    this.#column += text.slice(lineStart).replace(/[\uDC00-\uDFFF]/g, "").length;
  }
}

interface Encoding {
  readonly charset: Charset;
  readonly markLength: number;
  /** What to tell the user if the bytes do not decode. */
  readonly cure: string;
}

/** Gives `undefined` while more bytes are needed. */
function detect(bytes: Uint8Array, isLast: boolean): Encoding | undefined {
  const close = bytes.subarray(0, HEAD_BYTES).indexOf(">".charCodeAt(0));
  if (!isLast && (bytes.length < 4 || (close < 0 && bytes.length < HEAD_BYTES))) return undefined;
  const head = String.fromCharCode(...bytes.subarray(0, close < 0 ? 4 : Math.max(close, 4)));
  const [first, second, third, fourth] = bytes;

  const isWide = (first === 0 && second === 0) || (third === 0 && fourth === 0);
  if (isWide) unsupported("is UTF-32 or binary data, which cannot be read");
  if (head.startsWith("Lo\xA7\x94")) unsupported("is EBCDIC, which cannot be read");

  const cure = "the file is damaged, or mixes encodings";
  if (head.startsWith("\xEF\xBB\xBF")) return { charset: utf8(), markLength: 3, cure };
  if (head.startsWith("\xFF\xFE")) return { charset: utf16("le"), markLength: 2, cure };
  if (head.startsWith("\xFE\xFF")) return { charset: utf16("be"), markLength: 2, cure };
  if (second === 0) return { charset: utf16("le"), markLength: 0, cure };
  if (first === 0) return { charset: utf16("be"), markLength: 0, cure };

  const label = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/.exec(head)?.[1];
  const charset = label === undefined ? utf8() : declaredCharset(label);
  if (!charset) unsupported(`declares the encoding ${quote(label ?? "")}, which is not supported`);
  return {
    charset,
    markLength: 0,
    cure:
      charset.name === "UTF-8"
        ? 'save the file as UTF-8, or declare its encoding, such as <?xml version="1.0" encoding="ISO-8859-1"?> for Latin-1'
        : "declare the encoding that the file really has",
  };
}

function unsupported(what: string): never {
  throw new XmlError("encoding", `the document ${what}: save it as UTF-8`, { line: 1, column: 1 });
}

/** The index of the first U+FFFD that the bytes do not themselves spell, or -1. */
function firstFault(text: string, bytes: Uint8Array, { replacement }: Charset): number {
  let index = text.indexOf(REPLACEMENT);
  let offset = 0;
  for (let counted = 0; replacement && index >= 0; index = text.indexOf(REPLACEMENT, index + 1)) {
    offset += replacement.sizeOf(text.slice(counted, index));
    counted = index;
    if (replacement.bytes.some((byte, step) => bytes[offset + step] !== byte)) break;
  }
  return index;
}

function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

function join(first: string, second: string): string {
  try {
    return first + second;
  } catch {
    throw new XmlError("limit", "the document is too large for one string: stream it with readEach");
  }
}
