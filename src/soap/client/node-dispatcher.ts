/**
 * Node's `fetch` gives up after 300 s whatever its signal says, drops a `Host` header, and makes a network error of
 * a 407. None of that is true of the dispatcher beneath it, so a call brings a thin one that stands between the two.
 */
import type { Exchange } from "./exchange.js";

/** What is used here of undici's interfaces, which are the same up to its version 7. */
interface Dispatcher {
  readonly isMockActive?: boolean | undefined;
  dispatch(options: { readonly headers?: object }, handler: ResponseHandler): boolean;
}

interface ResponseHandler {
  /** `fields` has names and values in turn. */
  onHeaders: (
    this: ResponseHandler,
    status: number,
    fields: readonly Uint8Array[],
    ...rest: unknown[]
  ) => boolean;
}

const LAST_KNOWN_VERSION = 7;
const PATIENCE = 300_000;

/** Adds it to the options of the global `fetch`, but not on another platform, or with a version not known here. */
export function withNodeDispatcher<Init extends { readonly headers: Headers }>(
  init: Init,
  exchange: Exchange,
): Init {
  const platform = globalThis as { process?: { versions?: { undici?: string } } } & Record<symbol, unknown>;
  const usual = platform[Symbol.for("undici.globalDispatcher.1")] as Dispatcher | undefined;
  const version = Number.parseInt(platform.process?.versions?.undici ?? "", 10);
  if (!usual || !(version <= LAST_KNOWN_VERSION)) return init;

  const host = init.headers.get("host");
  const limits = (exchange.options.timeout ?? 0) > PATIENCE ? { headersTimeout: 0, bodyTimeout: 0 } : {};
  const dispatcher: Dispatcher = {
    isMockActive: usual.isMockActive,
    dispatch: (options, handler) =>
      usual.dispatch(
        { ...options, ...limits, ...(host ? { headers: { ...options.headers, host } } : {}) },
        notingRefusal(handler, exchange),
      ),
  };
  // A program may have wrapped `fetch` to bring a proxy or a certificate, as `{ dispatcher, ...init }`. That one
  // must win, so ours is not enumerable.
  return Object.defineProperty(init, "dispatcher", { value: dispatcher, writable: true, configurable: true });
}

function notingRefusal(handler: ResponseHandler, exchange: Exchange): ResponseHandler {
  return {
    ...handler,
    onHeaders(status, fields, ...rest) {
      if (status === 407) exchange.response = new Response(null, { status, headers: headersOf(fields) });
      return handler.onHeaders.call(this, status, fields, ...rest);
    },
  };
}

function headersOf(fields: readonly Uint8Array[]): Headers {
  const texts = fields.map((bytes) => String.fromCharCode(...bytes));
  return new Headers(
    texts.flatMap((name, at): [string, string][] => (at % 2 === 0 ? [[name, texts[at + 1] ?? ""]] : [])),
  );
}
