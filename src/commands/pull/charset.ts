/** A response's charset goes before the encoding that its document declares (RFC 7303, section 3.2). */
import { XmlError } from "../../runtime/base/index.js";
import { decode } from "../../runtime/xml/index.js";
import { declaringUtf8 } from "../../support/declaration.js";

export interface Settled {
  /** Bytes that say the same from a disk, where no header goes with them. */
  readonly bytes: Uint8Array;
  /** Whether the document could be read as it declares too, but then says something else. */
  readonly disputed: boolean;
}

export function settleCharset(bytes: Uint8Array, contentType: string): Settled {
  const [, charset] = /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(contentType) ?? [];
  const [announced, declared] = [tryDecoding(bytes, charset), tryDecoding(bytes)];
  // A charset that is unknown, or that the bytes are not in, leaves the word to the document.
  if (announced === undefined || announced === declared) return { bytes, disputed: false };
  const text = declaringUtf8(announced);
  return { bytes: Buffer.from(text), disputed: declared !== undefined };
}

function tryDecoding(bytes: Uint8Array, charset?: string): string | undefined {
  try {
    return decode(bytes, charset);
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}
