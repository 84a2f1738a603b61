/** A message as the body of an HTTP request or response: plain XML, or MTOM's multipart. */
import { XmlError } from "../../runtime/base/index.js";
import { decode } from "../../runtime/xml/index.js";
import type { Packet } from "../envelope/writer.js";
import { randomUuid } from "../random.js";
import { parseMediaType } from "./media-type.js";
import { joinParts, splitParts, withoutBrackets } from "./multipart.js";

export const MULTIPART = "multipart/related";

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
  { body }: Request | Response,
  limit: number,
  signal?: AbortSignal,
): Promise<Uint8Array | undefined> {
  if (!body) return new Uint8Array();
  const reader = body.getReader();
  const stop = (): void => void reader.cancel().catch(() => undefined);
  if (signal?.aborted) stop();
  else signal?.addEventListener("abort", stop);
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    if ((length += next.value.length) > limit) stop();
  }
  if (signal?.aborted) throw signal.reason;
  return length > limit ? undefined : joined(chunks, length);
}

function joined(chunks: readonly Uint8Array[], length: number): Uint8Array {
  const whole = new Uint8Array(length);
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
