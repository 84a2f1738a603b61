import { absolute } from "../../pipeline/load/files/urls.js";
import type { PullLimits } from "./limits.js";

const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const HEADERS = { accept: "application/xml, text/xml, */*;q=0.5", "user-agent": "xsdgen" };
/** Longer delays overflow a timer, which then fires at once. */
const MAX_DELAY = 2 ** 31 - 1;

export interface Download {
  /** Where the redirects ended, which is what the file's relative locations are relative to. */
  readonly url: string;
  readonly bytes: Uint8Array;
}

/** Why a URL gave no file. */
export class DownloadError extends Error {}

/** Fetches files within one budget of bytes. */
export class Downloader {
  readonly #limits: PullLimits;
  #received = 0;

  constructor(limits: PullLimits) {
    this.#limits = limits;
  }

  /** @throws DownloadError */
  async download(url: string): Promise<Download> {
    const { timeout } = this.#limits;
    const signal = AbortSignal.timeout(Math.min(Math.ceil(timeout * 1000), MAX_DELAY));
    try {
      return await this.#follow(url, signal);
    } catch (error) {
      if (error instanceof DownloadError || !(error instanceof Error)) throw error;
      if (signal.aborted)
        throw new DownloadError(`timed out after ${timeout} s; raise the limit with --timeout`);
      // Of a network fault, fetch's own message says only "fetch failed".
      throw new DownloadError((error.cause instanceof Error && error.cause.message) || error.message);
    }
  }

  async #follow(start: string, signal: AbortSignal): Promise<Download> {
    let url = start;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      if (!/^https?:/.test(url)) {
        const detour = redirects > 0 ? `it redirects to ${url}, and ` : "";
        throw new DownloadError(`${detour}only http and https locations are followed`);
      }
      const response = await fetch(url, { headers: HEADERS, redirect: "manual", signal });
      if (response.ok) return { url, bytes: await this.#read(response) };
      await response.body?.cancel();
      const next = absolute(response.headers.get("location") ?? undefined, url);
      if (!next || !REDIRECTS.includes(response.status)) {
        throw new DownloadError(`the server answered ${response.status} ${response.statusText}`.trim());
      }
      url = next;
    }
    throw new DownloadError(`more than ${MAX_REDIRECTS} redirects`);
  }

  async #read({ body }: Response): Promise<Uint8Array> {
    const { maxSize } = this.#limits;
    const chunks: Uint8Array[] = [];
    for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
      this.#received += chunk.length;
      if (this.#received > maxSize * 1e6) {
        throw new DownloadError(`the files are larger than ${maxSize} MB; raise the limit with --max-size`);
      }
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }
}
