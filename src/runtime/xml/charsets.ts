/** Turns the bytes of one encoding into text. Bytes that do not decode come out as U+FFFD. */
export interface Charset {
  readonly name: string;
  /** How many bytes at the end must wait for the rest of their character. */
  unfinished(bytes: Uint8Array): number;
  decode(bytes: Uint8Array, isLast: boolean): string;
  /** For an encoding that can spell U+FFFD itself: its bytes, and how many bytes a text takes. */
  readonly replacement?: { readonly bytes: readonly number[]; sizeOf(text: string): number };
}

export const REPLACEMENT = "\uFFFD";

/** Bytes 0x80 to 0x9F of windows-1252, which the TextDecoder of some Node versions reads as Latin-1. */
const WINDOWS_1252 = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

export function utf8(): Charset {
  // Decoding whole characters is several times quicker than the decoder's streaming mode.
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return {
    name: "UTF-8",
    unfinished(bytes) {
      for (let count = 1; count <= 3; count++) {
        const byte = bytes.at(-count) ?? 0;
        if (byte < 0x80) break;
        if (byte >= 0xc0) return count < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? count : 0;
      }
      return 0;
    },
    decode: (bytes) => decoder.decode(bytes),
    replacement: {
      bytes: [0xef, 0xbf, 0xbd],
      sizeOf: (text) => new TextEncoder().encode(text).length,
    },
  };
}

export function utf16(order: "le" | "be"): Charset {
  const decoder = new TextDecoder(`utf-16${order}`, { ignoreBOM: true });
  return {
    name: "UTF-16",
    unfinished(bytes) {
      const odd = bytes.length % 2;
      const high = bytes[bytes.length - odd - (order === "le" ? 1 : 2)] ?? 0;
      return high >= 0xd8 && high <= 0xdb ? odd + 2 : odd;
    },
    decode: (bytes) => decoder.decode(bytes),
    replacement: {
      bytes: order === "le" ? [0xfd, 0xff] : [0xff, 0xfd],
      sizeOf: (text) => text.length * 2,
    },
  };
}

/** The charset that a declaration in 8-bit bytes names, if it is known. */
export function declaredCharset(label: string): Charset | undefined {
  const decoder = decoderFor(label);
  if (!decoder) return undefined;
  const { encoding } = decoder;
  // Bytes in which the declaration could be read are not UTF-16, whatever .NET's StringWriter claims.
  if (encoding.startsWith("utf-")) return utf8();
  // The web reads ASCII and some ISO encodings as their Windows supersets. XML takes them at their word.
  if (/ascii|ansi/i.test(label)) return singleByte(label, () => REPLACEMENT);
  if (label.includes("1252")) {
    return singleByte(label, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte));
  }
  if (encoding === "windows-1252") return singleByte(label, String.fromCharCode);
  if (/^windows-(1254|874)/.test(encoding) && !/1254|874/.test(label)) {
    return singleByte(label, (byte) =>
      byte < 0xa0 ? String.fromCharCode(byte) : decoder.decode(Uint8Array.of(byte)),
    );
  }
  return {
    name: label,
    // Node sizes its output by the chunk, and throws if a tiny one ends a longer broken sequence.
    unfinished: (bytes) => (bytes.length < 4 ? bytes.length : 0),
    decode(bytes, isLast) {
      const text = decoder.decode(bytes, { stream: !isLast });
      // Outside the ISO encodings, a C1 control is how a decoder passes on a byte that it does not know.
      return encoding.startsWith("iso-") ? text : text.replace(/[\x80-\x9F]/g, REPLACEMENT);
    },
  };
}

function decoderFor(label: string): InstanceType<typeof TextDecoder> | undefined {
  try {
    return new TextDecoder(label);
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
    unfinished: () => 0,
    decode(bytes) {
      const units = new DataView(new ArrayBuffer(bytes.length * 2));
      for (let i = 0; i < bytes.length; i++) units.setUint16(i * 2, table[bytes[i]!]!, true);
      return decoder.decode(units);
    },
  };
}
