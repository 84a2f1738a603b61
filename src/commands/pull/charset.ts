/** A response's charset goes before the encoding that its document declares (RFC 7303, section 3.2). */
import { XmlError } from "../../runtime/base/index.js";
import { decode } from "../../runtime/xml/index.js";

const DECLARED_ENCODING = /^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*/;

export interface Settled {
  /** Bytes that say the same from a disk, where no header goes with them. */
  readonly bytes: Uint8Array;
  /** Whether the document could be read as it declares too, but then says something else. */
  readonly disputed: boolean;
}

export function settleCharset(bytes: Uint8Array, contentType: string): Settled {
  const [, charset] = /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(contentType) ?? [];
  const announced = charset && !isSelfEvident(bytes) ? decodeAs(charset, bytes) : undefined;
  // A charset that is unknown, or that the bytes are not in, leaves the word to the document.
  const declared = announced === undefined ? undefined : tryDecoding(bytes);
  if (announced === declared || announced === undefined) return { bytes, disputed: false };
  const text = announced.replace(DECLARED_ENCODING, "$1UTF-8");
  return { bytes: Buffer.from(text), disputed: declared !== undefined };
}

/** A byte-order mark, or the zero bytes of UTF-16, say more than any header. */
function isSelfEvident([first = 0, second = 0]: Uint8Array): boolean {
  return first >= 0xef || first === 0 || second === 0;
}

/** The decoder for documents knows more of each encoding than `TextDecoder` does, and is told by a declaration. */
function decodeAs(charset: string, bytes: Uint8Array): string | undefined {
  const declaration = `<?xml version="1.0" encoding="${charset}"?>`;
  return tryDecoding(Buffer.concat([Buffer.from(declaration), bytes]))?.slice(declaration.length);
}

function tryDecoding(bytes: Uint8Array): string | undefined {
  try {
    return decode(bytes);
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}
