import { XmlError, quote } from "../../base/error.js";
import { declaredCharset, unicode, type Charset } from "./charsets.js";
import { moveOver, type Position } from "../position.js";
import { REPLACEMENT } from "../parser/syntax.js";

/** How far into a document its declaration is looked for. */
export const HEAD_BYTES = 4096;

/**
 * A document's text, by its byte-order mark or its declaration (XML 1.0 appendix F). The mark is dropped.
 * A charset that came with the bytes, as in a Content-Type, ranks between the two (RFC 7303 section 3.2).
 */
export function decode(bytes: Uint8Array, charset?: string): string {
  const encoding = detect(bytes, charset);
  return decodePart(encoding, bytes.subarray(encoding.markLength), true, () => ({ line: 1, column: 0 }));
}

/** Decodes whole characters. If they are damaged, `start` is asked where the text up to the fault begins. */
export function decodePart(
  { charset, cure }: Encoding,
  bytes: Uint8Array,
  isLast: boolean,
  start: (sound: string) => Position,
): string {
  const text = decodeWithinLimit(charset, bytes, isLast);
  const end = firstFault(text, bytes, charset);
  if (end < 0) return text;
  const sound = text.slice(0, end);
  const place = start(sound);
  moveOver(place, sound);
  place.column++;
  const fault = charset.isPartial ? "cannot be read as" : "are not";
  throw new XmlError("encoding", `the bytes here ${fault} ${charset.name}: ${cure}`, place);
}

function decodeWithinLimit(charset: Charset, bytes: Uint8Array, isLast: boolean): string {
  try {
    const text = charset.decode(bytes, isLast);
    if (text !== "" || bytes.length < HEAD_BYTES) return text;
  } catch {
    // Engines report a result that is too long by various errors, or by an empty one. Nothing else makes them fail.
  }
  throw new XmlError("limit", "the document is too large for one string: stream it with readEach");
}

export interface Encoding {
  readonly charset: Charset;
  readonly markLength: number;
  /** What to tell the user if the bytes do not decode. */
  readonly cure: string;
}

/** `bytes` hold the document's first `>`, or `HEAD_BYTES`, or all of it. */
export function detect(bytes: Uint8Array, given: string | undefined): Encoding {
  const close = bytes.subarray(0, HEAD_BYTES).indexOf(">".charCodeAt(0));
  const head = String.fromCharCode(...bytes.subarray(0, close < 0 ? 4 : Math.max(close, 4)));
  const [first, second, third, fourth] = bytes;

  const isWide = (first === 0 && second === 0) || (third === 0 && fourth === 0);
  if (isWide) unsupported("is UTF-32 or binary data, which cannot be read");
  if (head.startsWith("Lo\xA7\x94")) unsupported("is EBCDIC, which cannot be read");

  const mark = /^(?:\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF|)/.exec(head)![0];
  if (mark || first === 0 || second === 0) {
    const isLittle = mark ? first === 0xff : second === 0;
    const charset = unicode(mark.length === 3 ? "utf-8" : isLittle ? "utf-16le" : "utf-16be");
    return { charset, markLength: mark.length, cure: "the file is damaged, or mixes encodings" };
  }

  const label = given || (/^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/.exec(head)?.[1] ?? "UTF-8");
  const charset = declaredCharset(label);
  const source = given ? "was sent with the charset" : "declares the encoding";
  if (!charset) unsupported(`${source} ${quote(label)}, which is not supported`);
  return { charset, markLength: 0, cure: cureFor(charset, Boolean(given)) };
}

function cureFor({ name, isPartial }: Charset, isGiven: boolean): string {
  if (isPartial)
    return "convert the file to UTF-8, since this platform lacks some characters of that encoding";
  if (isGiven) return "its Content-Type must name the charset that it really has";
  if (name !== "UTF-8") return "declare the encoding that the file really has";
  return 'save the file as UTF-8, or declare its encoding, such as <?xml version="1.0" encoding="ISO-8859-1"?> for Latin-1';
}

function unsupported(what: string): never {
  throw new XmlError("encoding", `the document ${what}: save it as UTF-8`, { line: 1, column: 1 });
}

/** The index of the first U+FFFD that the bytes do not themselves spell, or -1. */
function firstFault(text: string, bytes: Uint8Array, { form }: Charset): number {
  const spelling = form === "utf-8" ? [0xef, 0xbf, 0xbd] : form === "utf-16le" ? [0xfd, 0xff] : [0xff, 0xfd];
  let index = text.indexOf(REPLACEMENT);
  let offset = 0;
  for (let counted = 0; form && index >= 0; index = text.indexOf(REPLACEMENT, index + 1)) {
    const between = text.slice(counted, index);
    offset += form === "utf-8" ? new TextEncoder().encode(between).length : between.length * 2;
    counted = index;
    if (spelling.some((byte, step) => bytes[offset + step] !== byte)) break;
  }
  return index;
}
