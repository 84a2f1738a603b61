/** Sends a call over HTTP and fetches the whole answer. It knows no service. */
import { isObject, XmlError } from "../../runtime/base/index.js";
import { pack, readBytes, unpack } from "../mime/http-body.js";
import { type Exchange, transportError, withoutQuery } from "./exchange.js";
import { withNodeDispatcher } from "./node-dispatcher.js";
import type { Call, Reply } from "./options.js";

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
    exchange.response = response = await (send
      ? send(new Request(url, init))
      : fetch(url, withNodeDispatcher(init, exchange)));
    bytes = await readBytes(response, maxResponseSize, send && signal);
  } catch (cause) {
    throw transportError(exchange, describeFailure(cause, exchange), { cause });
  }
  if (!bytes)
    throw transportError(exchange, `the answer is larger than maxResponseSize, ${maxResponseSize} bytes`);
  if (response.type === "opaqueredirect" || (response.status >= 300 && response.status < 400)) {
    const location = response.headers.get("location");
    const problem = `a redirect${location ? ` to ${withoutQuery(location)}` : ""} is not followed: set url if you trust it`;
    throw transportError(exchange, problem, { body: roughText(bytes) });
  }
  try {
    return { ...unpack(bytes, response.headers.get("content-type")), response };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { envelope: roughText(bytes), undecoded: { bytes, error }, response };
  }
}

/** Why a reply cannot be read, unless an interceptor has put a sound text in place of the rough one. */
export function decodingErrorOf({ envelope, undecoded }: Reply): XmlError | undefined {
  const isRough = undecoded && (envelope.includes("\uFFFD") || envelope === roughText(undecoded.bytes));
  return isRough ? undecoded.error : undefined;
}

/** For people to read: it has U+FFFD for whatever is not UTF-8. */
function roughText(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

/** Node's `fetch` says only "fetch failed", and leaves the reason to its cause. */
function describeFailure(error: unknown, { response }: Exchange): string {
  if (response?.status === 407) return "the proxy asks for authentication";
  const { message, code, cause } = isObject(error) ? error : { message: error };
  const inner = isObject(cause) && cause !== error ? [cause["message"], cause["code"]] : [];
  const texts = [...inner, message, code].filter(
    (text): text is string => typeof text === "string" && text !== "",
  );
  const failure = `${response ? "the answer broke off" : "no answer"} (${texts[0] ?? "unknown"})`;
  return texts.some((text) => /^UND_ERR_(?:HEADERS|BODY)_TIMEOUT$/.test(text))
    ? `${failure}: for timeout to hold, give fetch the dispatcher new Agent({ headersTimeout: 0, bodyTimeout: 0 }) of undici`
    : failure;
}
