/** A message as the body of an HTTP request or response: plain XML, or MTOM's multipart. */
import { XmlError } from "../../runtime/base/index.js";
import { decode } from "../../runtime/xml/index.js";
import type { Packet } from "../envelope/writer.js";
import { randomUuid } from "../random.js";
import { parseMediaType } from "./media-type.js";
import { joinParts, splitParts, withoutBrackets } from "./multipart.js";

export const MULTIPART = "multipart/related";
const MOST_RESERVED = 2 ** 30;

/** `headers` has the envelope's own `Content-Type`, which for MTOM is changed to that of the whole. */
export function pack({ envelope, attachments }: Packet, headers: Headers): string | Blob {
  if (!attachments) return envelope;
  const boundary = `uuid:${randomUuid()}`;
  const inner = (headers.get("content-type") ?? "").replace(/;\s*charset=[^;]*/i, "");
  const type = `"${inner.replace(/["\\]/g, "\\$&")}"`;
  const root = {
    id: "envelope@xsdgen",
    contentType: `application/xop+xml; charset=utf-8; type=${type}`,
    bytes: new TextEncoder().encode(envelope),
  };
  const parameters = `type="application/xop+xml"; boundary="${boundary}"; start="<${root.id}>"; start-info=${type}`;
  headers.set("content-type", `${MULTIPART}; ${parameters}`);
  return new Blob(joinParts([root, ...attachments.values()], boundary) as Uint8Array<ArrayBuffer>[]);
}

/** @throws XmlError */
export function unpack(bytes: Uint8Array, contentType: string | null): Packet {
  const { type, parameters } = parseMediaType(contentType);
  if (type !== MULTIPART) return { envelope: decode(bytes, parameters.get("charset")) };
  const boundary = parameters.get("boundary");
  if (!boundary) throw new XmlError("syntax", "the multipart message names no boundary");
  const parts = splitParts(bytes, boundary);
  const start = withoutBrackets(parameters.get("start") ?? "");
  const root = (parts.find(({ id }) => start !== "" && id === start) ?? parts[0])!;
  return {
    envelope: decode(root.bytes, parseMediaType(root.contentType).parameters.get("charset")),
    attachments: new Map(parts.filter((part) => part !== root).map((part) => [part.id, part])),
  };
}

/** All of a body, or nothing as soon as it proves longer than `limit`. The signal ends the reading. */
export async function readBytes(
  { body, headers }: Request | Response,
  limit: number,
  signal?: AbortSignal,
): Promise<Uint8Array | undefined> {
  if (!body) return new Uint8Array();
  const reader = body.getReader();
  const stop = (): void => void reader.cancel().catch(() => undefined);
  if (signal?.aborted) stop();
  else signal?.addEventListener("abort", stop);
  const announced = Math.max(Number(headers.get("content-length")) || 0, 0);
  // Room for the announced length spares a large body a second copy. It is only a guess, as of a compressed one.
  let buffer = new Uint8Array(Math.min(announced, limit, MOST_RESERVED));
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    const end = length + next.value.length;
    if (end > limit) {
      stop();
      return undefined;
    }
    if (end > buffer.length) {
      const larger = new Uint8Array(Math.max(end, 2 * buffer.length));
      larger.set(buffer.subarray(0, length));
      buffer = larger;
    }
    buffer.set(next.value, length);
    length = end;
  }
  if (signal?.aborted) throw signal.reason;
  return buffer.subarray(0, length);
}
