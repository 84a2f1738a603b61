/** A message as the body of an HTTP request or response: plain XML, or MTOM's multipart. */
import { quote, XmlError } from "../../runtime/base/index.js";
import { decode } from "../../runtime/xml/index.js";
import type { Packet } from "../envelope/writer.js";
import { randomUuid } from "../random.js";
import { parseMediaType } from "./media-type.js";
import { type Attachment, joinParts, splitParts, withoutBrackets } from "./multipart.js";

export const MULTIPART = "multipart/related";
const MOST_RESERVED = 2 ** 30;
const XOP_XML = "application/xop+xml";
const ROOT_ID = "envelope@xsdgen";

/** `headers` has the envelope's own `Content-Type`, which with attachments is changed to that of the whole. */
export function pack({ envelope, attachments, mtom = true }: Packet, headers: Headers): string | Blob {
  if (!attachments) return envelope;
  const boundary = `uuid:${randomUuid()}`;
  const inner = (headers.get("content-type") ?? "").replace(/;\s*charset=[^;]*/i, "");
  const quoted = `"${inner.replace(/["\\]/g, "\\$&")}"`;
  const framing = `boundary="${boundary}"; start="<${ROOT_ID}>"`;
  // Without MTOM, SOAP 1.2's action is a parameter of the whole.
  const [whole, contentType] = mtom
    ? [`type="${XOP_XML}"; ${framing}; start-info=${quoted}`, `${XOP_XML}; charset=utf-8; type=${quoted}`]
    : [`${inner.replace(/^[^;]*/, 'type="$&"')}; ${framing}`, `${inner}; charset=utf-8`];
  headers.set("content-type", `${MULTIPART}; ${whole}`);
  const root = { id: ROOT_ID, contentType, bytes: new TextEncoder().encode(envelope) };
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
  const rootType = parseMediaType(root.contentType);
  return {
    envelope: decode(root.bytes, rootType.parameters.get("charset")),
    attachments: byId(parts.filter((part) => part !== root)),
    mtom: [rootType.type, parameters.get("type")?.toLowerCase()].includes(XOP_XML),
  };
}

/** A part that has no id gets a key that no id can be. */
function byId(parts: readonly Attachment[]): Map<string, Attachment> {
  const found = new Map<string, Attachment>();
  for (const [index, part] of parts.entries()) {
    if (found.has(part.id))
      throw new XmlError("key", `two parts of the multipart message have the Content-ID ${quote(part.id)}`);
    found.set(part.id || `\n${index}`, part);
  }
  return found;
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
