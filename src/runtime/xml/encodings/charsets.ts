import { platformCharset } from "./platform-charset.js";
import { REPLACEMENT } from "../parser/syntax.js";

/** Turns the bytes of one encoding into text. Bytes that do not decode come out as U+FFFD. */
export interface Charset {
  readonly name: string;
  /** For an encoding of Unicode, which can spell U+FFFD itself. */
  readonly form?: UnicodeForm;
  /** Whether the platform may lack some of its characters, so that bytes which do not decode may yet be right. */
  readonly isPartial?: boolean;
  decode(bytes: Uint8Array, isLast: boolean): string;
}

/** Bytes 0x80 to 0x9F of windows-1252, which the TextDecoder of some Node versions reads as Latin-1. */
const WINDOWS_1252 = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

export type UnicodeForm = "utf-8" | "utf-16le" | "utf-16be";

export function unicode(form: UnicodeForm): Charset {
  // Decoding whole characters is several times quicker than the decoder's streaming mode.
  const decoder = new TextDecoder(form, { ignoreBOM: true });
  return { name: form === "utf-8" ? "UTF-8" : "UTF-16", form, decode: (bytes) => decoder.decode(bytes) };
}

/** The charset that a declaration in 8-bit bytes names, if it is known. */
export function declaredCharset(label: string): Charset | undefined {
  const encoding = webEncoding(label);
  if (encoding === undefined) return undefined;
  // Bytes in which the declaration could be read are not UTF-16, whatever .NET's StringWriter claims.
  if (encoding.startsWith("utf-")) return unicode("utf-8");
  // The web reads ASCII and some ISO encodings as their Windows supersets. XML takes them at their word.
  if (/ascii|ansi/i.test(label)) return singleByte(label, () => REPLACEMENT);
  if (label.includes("1252")) {
    return singleByte(label, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte));
  }
  if (encoding === "windows-1252") return singleByte(label, String.fromCharCode);
  const charset = platformCharset(label, encoding);
  if (!/^windows-(1254|874)/.test(encoding) || /1254|874/.test(label)) return charset;
  return singleByte(label, (byte) =>
    byte < 0xa0 ? String.fromCharCode(byte) : charset.decode(Uint8Array.of(byte), true),
  );
}

/** The name of the encoding that the Encoding Standard has for a label. */
function webEncoding(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** ASCII, with `upper` for the bytes from 0x80. */
function singleByte(name: string, upper: (byte: number) => string): Charset {
  const table = Uint16Array.from({ length: 256 }, (_, byte) =>
    byte < 0x80 ? byte : upper(byte).charCodeAt(0),
  );
  const decoder = new TextDecoder("utf-16le");
  return {
    name,
    decode(bytes) {
      const units = new DataView(new ArrayBuffer(bytes.length * 2));
      for (let i = 0; i < bytes.length; i++) units.setUint16(i * 2, table[bytes[i]!]!, true);
      return decoder.decode(units);
    },
  };
}
