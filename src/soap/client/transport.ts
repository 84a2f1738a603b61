/** Sends a call over HTTP and fetches the whole answer. It knows no service. */
import { isObject, XmlError } from "../../runtime/base/index.js";
import { SoapTransportError } from "../errors.js";
import { pack, readBytes, unpack } from "../mime/http-body.js";
import type { Operation } from "../service.js";
import type { Call, ClientOptions, Reply } from "./options.js";
import { redact } from "./secrets.js";

/** One call, and how far it has come. */
export interface Exchange {
  readonly name: string;
  readonly operation: Operation;
  readonly options: ClientOptions;
  /** The request as it left the interceptors. */
  sent?: Call;
  response?: Response | undefined;
}

const BODY_KEPT = 2000;
const BODY_SHOWN = 200;

export async function transmit(call: Call, exchange: Exchange): Promise<Reply> {
  const { fetch: send, maxResponseSize = 100 * 2 ** 20 } = exchange.options;
  const { url, signal } = call;
  const headers = call.attachments ? new Headers(call.httpHeaders) : call.httpHeaders;
  // A redirect would carry the credentials to another address.
  const init = { method: "POST", body: pack(call, headers), headers, signal, redirect: "manual" } as const;
  exchange.sent = call;
  exchange.response = undefined;
  let response: Response;
  let bytes: Uint8Array | undefined;
  try {
    exchange.response = response = await (send ? send(new Request(url, init)) : fetch(url, init));
    bytes = await readBytes(response, maxResponseSize, send && signal);
  } catch (cause) {
    const what = exchange.response ? "the answer broke off" : "no answer";
    throw transportError(exchange, `${what} (${innermostMessage(cause)})`, { cause });
  }
  if (!bytes)
    throw transportError(exchange, `the answer is larger than maxResponseSize, ${maxResponseSize} bytes`);
  const isRedirect = response.type === "opaqueredirect" || (response.status >= 300 && response.status < 400);
  try {
    if (!isRedirect) return { ...unpack(bytes, response.headers.get("content-type")), response };
  } catch (cause) {
    if (!(cause instanceof XmlError)) throw cause;
    const body = new TextDecoder().decode(bytes);
    throw response.ok && body.includes("Envelope")
      ? cause
      : transportError(exchange, `the answer is not SOAP (${cause.reason})`, { body });
  }
  const location = response.headers.get("location");
  const problem = `a redirect${location ? ` to ${withoutQuery(location)}` : ""} is not followed: set url if you trust it`;
  throw transportError(exchange, problem, { body: new TextDecoder().decode(bytes) });
}

export function transportError(
  { name, sent, response }: Exchange,
  problem: string,
  { body, cause }: { body?: string; cause?: unknown } = {},
): SoapTransportError {
  const status = response?.status || undefined;
  const start = body && redact(body, sent).slice(0, BODY_KEPT);
  const shown = start?.replace(/\s+/g, " ").trim().slice(0, BODY_SHOWN);
  const where = [name, sent && `at ${withoutQuery(sent.url)}`, status && `(HTTP ${status})`]
    .filter(Boolean)
    .join(" ");
  const message = `${where}: ${redact(problem, sent)}${shown ? `: ${JSON.stringify(shown)}` : ""}`;
  return new SoapTransportError(message, { status, body: start, cause });
}

/** A query often holds a key. */
function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, "").replace(/\/\/[^/]*@/, "//");
}

/** Node's `fetch` says only "fetch failed", and leaves the reason to its cause. */
function innermostMessage(error: unknown): string {
  const { message, code, cause } = isObject(error) ? error : { message: error };
  const inner = isObject(cause) && cause !== error ? [cause["message"], cause["code"]] : [];
  return (
    [...inner, message, code].find((text): text is string => typeof text === "string" && text !== "") ??
    "unknown"
  );
}
