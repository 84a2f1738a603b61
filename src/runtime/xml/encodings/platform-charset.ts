/**
 * The platform's decoders for legacy encodings. Node's come from ICU, which strays from the Encoding Standard. A
 * character that it gets wrong is mended where the right one can be told, and otherwise refused.
 */
import type { Charset } from "./charsets.js";
import { REPLACEMENT } from "../parser/syntax.js";

/** Here private use is what the bytes mean. Elsewhere it stands in for a character that the decoder lacks. */
const HAS_PRIVATE_USE = ["gb18030", "shift_jis", "macintosh"];
/** ICU has neither Hong Kong's supplement to Big5, nor the Hangul that Windows adds to EUC-KR. */
const PARTIAL = ["big5", "euc-kr"];
/** IBM's tables, which ICU has for Shift_JIS and IBM866, give each of these for another of them. */
const ROTATED_CONTROLS = [0x1a, 0x1c, 0x7f];

export function platformCharset(name: string, webEncoding: string): Charset {
  // The standard reads GBK as its superset. ICU's own table for it has private use for a hundred characters.
  const encoding = webEncoding === "gbk" ? "gb18030" : webEncoding;
  const decoder = new TextDecoder(encoding);
  const mended = new Map(
    ROTATED_CONTROLS.map((byte) => [decoder.decode(Uint8Array.of(byte)), String.fromCharCode(byte)]),
  );
  const suspect = new RegExp(`[${[...mended.keys()].join("")}${standIns(encoding)}]`, "g");
  return {
    name,
    isPartial: PARTIAL.includes(encoding),
    decode: (bytes, isLast) =>
      decoder
        .decode(bytes, { stream: !isLast })
        .replace(suspect, (found) => mended.get(found) ?? REPLACEMENT),
  };
}

/** What a decoder gives for bytes that it does not know, as the inside of a character class. */
function standIns(encoding: string): string {
  const controls = encoding.startsWith("iso-") ? "" : "\x80-\x9F";
  const privateUse = HAS_PRIVATE_USE.includes(encoding) ? "" : "\uE000-\uF8FF";
  const unassigned = encoding === "windows-1253" ? "\xAA" : "";
  return controls + privateUse + unassigned;
}
