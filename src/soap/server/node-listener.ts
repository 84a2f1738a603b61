/** Fits a handler to `node:http` and Express, by the shapes of their objects alone. */
import { isBytes } from "../../runtime/embedding.js";
import type { Handler } from "./options.js";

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
  setHeader(name: string, value: string): unknown;
  end(body?: Uint8Array): unknown;
  once(event: "close", listener: () => void): unknown;
}

/** A listener for `http.createServer`, or for `app.use` in Express. */
export function nodeListener(handler: Handler): (request: NodeRequest, response: NodeResponse) => void {
  async function listen(incoming: NodeRequest, outgoing: NodeResponse): Promise<void> {
    const controller = new AbortController();
    outgoing.once("close", () => outgoing.writableEnded || controller.abort());
    const request = toRequest(incoming, controller.signal);
    const response = request ? await handler(request) : new Response(null, { status: 400 });
    const body = new Uint8Array(await response.arrayBuffer());
    outgoing.statusCode = response.status;
    response.headers.forEach((value, name) => outgoing.setHeader(name, value));
    // What is left of a refused request would be taken for the next one.
    if (!incoming.complete && request?.body) outgoing.setHeader("connection", "close");
    outgoing.end(body);
  }
  return (incoming, outgoing) =>
    void listen(incoming, outgoing).catch((error: unknown) => {
      console.error(error);
      outgoing.statusCode = 500;
      outgoing.end();
    });
}

/** Nothing for what a `Request` cannot be, such as a TRACE or one with a malformed host. */
function toRequest(incoming: NodeRequest, signal: AbortSignal): Request | undefined {
  const { method = "GET", originalUrl, url = "/", socket, body } = incoming;
  try {
    const entries = Object.entries(incoming.headers);
    const headers = new Headers(
      entries.map(([name, value = ""]): [string, string] => [name, [value].flat().join(", ")]),
    );
    // A body that is text by now is sent on in UTF-8.
    const type = headers.get("content-type");
    if (typeof body === "string" && type)
      headers.set("content-type", `${type.replace(/;\s*charset=[^;]*/i, "")}; charset=utf-8`);
    const origin = `${"encrypted" in socket ? "https" : "http"}://${headers.get("host") ?? "localhost"}`;
    const content = typeof body === "string" || isBytes(body) ? body : streamOf(incoming);
    const init = {
      method,
      headers,
      signal,
      duplex: "half",
      body: /^(?:GET|HEAD)$/.test(method) ? null : content,
    };
    return new Request(new URL(originalUrl ?? url, origin), init as RequestInit);
  } catch {
    return undefined;
  }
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
