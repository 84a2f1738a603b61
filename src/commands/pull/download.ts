import { STATUS_CODES } from "node:http";
import { type Dispatcher, fetch, type Response } from "undici";
import { absolute, isHttp } from "../../pipeline/load/files/urls.js";
import { memo } from "../../runtime/base/index.js";
import { InputError } from "../../support/diagnostics.js";
import type { Certificate, Start } from "./credentials.js";
import type { PullLimits } from "./limits.js";
import { createDispatcher, proxyNote } from "./proxy.js";

const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const REFUSALS = [401, 403];
/** How a server refuses a client that shows no certificate: by an alert of TLS 1.3 or 1.2, or by hanging up. */
const WANTS_CERTIFICATE = /ALERT_(?:CERTIFICATE_REQUIRED|HANDSHAKE_FAILURE)$|^UND_ERR_SOCKET$|^ECONNRESET$/;
const HEADERS = { accept: "application/xml, text/xml, */*;q=0.5", "user-agent": "xsdgen" };
/** Longer delays overflow a timer, which then fires at once. */
const MAX_DELAY = 2 ** 31 - 1;

export interface Download {
  /** Where the redirects ended, which is what the file's relative locations are relative to. */
  readonly url: string;
  readonly bytes: Uint8Array;
  readonly contentType: string;
}

/** Why a URL gave no file. */
export class DownloadError extends Error {}

/** A limit on the whole pull has been reached, so no further file can be had either. */
export class LimitError extends DownloadError {}

/** Fetches files within one budget of bytes and requests. */
export class Downloader {
  readonly #limits: PullLimits;
  readonly #origin: string;
  readonly #credentials: Readonly<Record<string, string>>;
  readonly #certificate: Certificate | undefined;
  /** By origin, as the certificate is for one alone, and a proxy which is not needed must not be in the way. */
  readonly #dispatchers = new Map<string, Dispatcher>();
  #received = 0;
  #requested = 0;

  constructor({ url, headers, certificate }: Start, limits: PullLimits) {
    this.#limits = limits;
    this.#certificate = certificate;
    this.#origin = new URL(url).origin;
    this.#credentials = Object.fromEntries(headers);
  }

  /** @throws DownloadError */
  async download(url: string): Promise<Download> {
    const { timeout, maxFiles } = this.#limits;
    if (++this.#requested > maxFiles) {
      throw new LimitError(`more than ${maxFiles} files; raise the limit with --max-files`);
    }
    const signal = AbortSignal.timeout(Math.min(Math.ceil(timeout * 1000), MAX_DELAY));
    try {
      return await this.#follow(url, signal);
    } catch (error) {
      if (error instanceof DownloadError || error instanceof InputError || !(error instanceof Error))
        throw error;
      if (signal.aborted)
        throw new DownloadError(`timed out after ${timeout} s; raise the limit with --timeout`);
      const cause = innermost(error);
      const isRefused = "code" in cause && WANTS_CERTIFICATE.test(String(cause.code));
      const lacksCertificate =
        isRefused && !this.#certificate && url.startsWith(`${this.#origin}/`) && url.startsWith("https:");
      const hint = lacksCertificate ? "; if the server wants a client certificate, give it with --cert" : "";
      throw new DownloadError(cause.message.trim() + proxyNote() + hint);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#dispatchers.values()].map((dispatcher) => dispatcher.destroy()));
  }

  async #follow(start: string, signal: AbortSignal): Promise<Download> {
    let url = start;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const detour = redirects > 0 ? `it redirects to ${url}, and ` : "";
      if (!isHttp(url) || !URL.canParse(url)) {
        throw new DownloadError(`${detour}only http and https locations are followed`);
      }
      const { origin, protocol } = new URL(url);
      const isTrusted = origin === this.#origin;
      const headers = { ...HEADERS, ...(isTrusted && this.#credentials) };
      const response = await fetch(url, {
        headers,
        redirect: "manual",
        signal,
        dispatcher: memo(this.#dispatchers, origin, () =>
          createDispatcher(protocol, isTrusted ? this.#certificate : undefined),
        ),
      });
      const { ok, status } = response;
      if (ok) {
        return {
          url,
          bytes: await this.#read(response),
          contentType: response.headers.get("content-type") ?? "",
        };
      }
      await response.body?.cancel();
      const next = absolute(response.headers.get("location") ?? undefined, url);
      if (!next || !REDIRECTS.includes(status)) {
        const hint = REFUSALS.includes(status) ? this.#adviseOnCredentials(isTrusted) : "";
        throw new DownloadError(
          `${detour}the server answered ${status} ${STATUS_CODES[status] ?? ""}`.trim() + hint,
        );
      }
      url = next;
    }
    throw new DownloadError(`more than ${MAX_REDIRECTS} redirects`);
  }

  #adviseOnCredentials(isTrusted: boolean): string {
    if (Object.keys(this.#credentials).length > 0) {
      return isTrusted ? "" : `; credentials are sent to ${this.#origin} alone`;
    }
    return isTrusted ? '; give credentials in the URL, or with --header "Authorization: …"' : "";
  }

  async #read({ body }: Response): Promise<Uint8Array> {
    const { maxSize } = this.#limits;
    const chunks: Uint8Array[] = [];
    for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
      this.#received += chunk.length;
      if (this.#received > maxSize * 1e6) {
        throw new LimitError(`the files are larger than ${maxSize} MB; raise the limit with --max-size`);
      }
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }
}

/** Of a network fault, fetch's own message says only "fetch failed". */
function innermost(error: Error): Error {
  const inner: unknown = error.cause instanceof AggregateError ? error.cause.errors[0] : error.cause;
  const deepest = inner instanceof Error ? innermost(inner) : error;
  return deepest.message ? deepest : error;
}
