/** Sources of bytes. `instanceof` alone cannot tell them, as it fails across realms, such as under Jest. */
import { describeValue } from "../../base/wording.js";

/** A document, or a chunk of one, that is not yet decoded. */
export type Bytes = Uint8Array | ArrayBuffer;

const BUFFER_TAG = /^\[object (?:Shared)?ArrayBuffer\]$/;

export function isByteSource(source: unknown): source is Bytes {
  return ArrayBuffer.isView(source) || BUFFER_TAG.test(Object.prototype.toString.call(source));
}

/** Text as it is, and the bytes of a buffer or of any view of one. */
export function textOrBytes(source: unknown): string | Uint8Array {
  if (typeof source === "string" || source instanceof Uint8Array) return source;
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  if (isByteSource(source)) return new Uint8Array(source);
  throw new TypeError(
    `Expected XML as a string, a Uint8Array or an ArrayBuffer, but got ${describeValue(source)}`,
  );
}
