/** Fits a handler to `node:http`, `node:http2` and Express, by the shapes of their objects alone. */
import { isBytes } from "../../runtime/embedding.js";
import { MULTIPART } from "../mime/http-body.js";
import { parseMediaType } from "../mime/media-type.js";
import type { Handler } from "./options.js";
import { refusal } from "./responses.js";

interface NodeRequest extends AsyncIterable<Uint8Array> {
  readonly method?: string | undefined;
  readonly url?: string | undefined;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly socket: object;
  /** Whether all of it has arrived. */
  readonly complete: boolean;
  /** Express: the URL before a router cut its own path off, and the body if a parser has taken it. */
  readonly originalUrl?: string;
  readonly body?: unknown;
}

interface NodeResponse {
  statusCode: number;
  readonly writableEnded: boolean;
  getHeader?(name: string): number | string | string[] | undefined;
  setHeader(name: string, value: string | string[]): unknown;
  end(body: Uint8Array): unknown;
  once(event: "close", listener: () => void): unknown;
}

const ALREADY_TEXT =
  "This server turned the request into text before its SOAP handler saw it, and some bytes were lost. " +
  "It must leave the body unread, or pass it on as bytes.";

/** The first byte of a gzip file, and that of zlib's usual header. */
const COMPRESSED = [0x1f, 0x78];

/** A listener for `http.createServer` or `http2.createServer`, or for `app.use` in Express. */
export function nodeListener(handler: Handler): (request: NodeRequest, response: NodeResponse) => void {
  async function listen(incoming: NodeRequest, outgoing: NodeResponse): Promise<void> {
    const controller = new AbortController();
    outgoing.once("close", () => outgoing.writableEnded || controller.abort());
    const request = toRequest(incoming, controller.signal);
    const response = request instanceof Request ? await handler(request) : request;
    const body = new Uint8Array(await response.arrayBuffer());
    outgoing.statusCode = response.status;
    response.headers.forEach((value, name) => {
      // Each cookie is a header of its own, and middleware may have set some.
      const earlier = name === "set-cookie" ? outgoing.getHeader?.(name) : undefined;
      outgoing.setHeader(name, earlier === undefined ? value : [earlier, value].flat().map(String));
    });
    // In HTTP/1, what is left of a refused request would be taken for the next one.
    if (!incoming.complete && request.body && !incoming.headers[":method"])
      outgoing.setHeader("connection", "close");
    outgoing.end(body);
  }
  return (incoming, outgoing) =>
    void listen(incoming, outgoing).catch((error: unknown) => {
      console.error(error);
      outgoing.statusCode = 500;
      outgoing.end(new Uint8Array());
    });
}

/** A refusal for what a `Request` cannot be, such as a TRACE or one with a malformed host. */
function toRequest(incoming: NodeRequest, signal: AbortSignal): Request | Response {
  const { method = "GET", originalUrl, url = "/", socket, headers: given } = incoming;
  try {
    // HTTP/2 has the parts of its request line among the headers.
    const entries = Object.entries(given).filter(([name]) => !name.startsWith(":"));
    const headers = new Headers(
      entries.map(([name, value = ""]): [string, string] => [name, [value].flat().join(", ")]),
    );
    const scheme = given[":scheme"] === "https" || "encrypted" in socket ? "https" : "http";
    const host = String(given[":authority"] ?? given["host"] ?? "localhost");
    const body = /^(?:GET|HEAD)$/.test(method) ? null : bodyOf(incoming, headers);
    if (body === undefined) return refusal(415, ALREADY_TEXT);
    const init = { method, headers, signal, body, duplex: "half" };
    return new Request(new URL(originalUrl ?? url, `${scheme}://${host}`), init as RequestInit);
  } catch {
    return new Response(null, { status: 400 });
  }
}

/** Nothing if a parser has spoiled it. The headers are changed to fit what a parser has left. */
function bodyOf(
  incoming: NodeRequest,
  headers: Headers,
): Uint8Array | ReadableStream<Uint8Array> | undefined {
  const { body } = incoming;
  if (typeof body !== "string" && !isBytes(body)) return streamOf(incoming);
  const bytes = typeof body === "string" ? bytesOfText(body, headers) : body;
  // Express's parsers inflate a body, and leave the header that says that it is compressed.
  if (!COMPRESSED.includes(bytes?.[0] ?? 0)) headers.delete("content-encoding");
  return bytes;
}

/** Which charset the parser took is not known. Where it met bytes that are not of that charset, it left a U+FFFD. */
function bytesOfText(text: string, headers: Headers): Uint8Array | undefined {
  const bytes = new TextEncoder().encode(text);
  const type = headers.get("content-type") ?? "";
  const isDamaged = text.includes("\uFFFD");
  const isAscii = bytes.length === text.length;
  const hasSameLength =
    !headers.has("content-encoding") && bytes.length === Number(headers.get("content-length"));
  if (parseMediaType(type).type === MULTIPART)
    return isAscii || (hasSameLength && !isDamaged) ? bytes : undefined;
  // Then these are the bytes that were sent, and their own charset holds.
  if (hasSameLength) return bytes;
  headers.set("content-type", `${type.replace(/;\s*charset=[^;]*/i, "")}; charset=utf-8`);
  return isDamaged ? undefined : bytes;
}

/** Cancelling it leaves the socket open, for the answer that says why. */
function streamOf(incoming: NodeRequest): ReadableStream<Uint8Array> {
  const chunks = incoming[Symbol.asyncIterator]();
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const next = await chunks.next();
    if (next.done) controller.close();
    else controller.enqueue(next.value as Uint8Array);
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}
