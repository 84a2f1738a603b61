import { formatBase64 } from "../../runtime/embedding.js";
import type { Service } from "../service.js";
import type { ClientOptions } from "./options.js";

export interface Endpoint {
  /** Without credentials, which `fetch` refuses in a message that shows them. */
  readonly url: string;
  /** Those credentials, as an HTTP header. */
  readonly authorization: string | undefined;
}

/** For a `fetch` that needs no address, such as a handler. The domain never resolves (RFC 6761). */
const NOWHERE = "http://no-url.invalid/";

/** No message here shows the URL, as it may hold a password. */
export function endpointOf(service: Service, options: ClientOptions): Endpoint {
  const page = (globalThis as { location?: { href?: string } }).location?.href;
  const url =
    options.url === undefined
      ? (httpUrl(service.url) ?? httpUrl(options.fetch && NOWHERE))
      : httpUrl(options.url, page);
  if (!url) {
    throw new TypeError(
      options.url === undefined
        ? "the WSDL gives no HTTP address for this service: pass { url }"
        : "url is not an http: or https: URL",
    );
  }
  const credentials = url.username || url.password ? `${url.username}:${url.password}` : undefined;
  url.username = url.password = "";
  return {
    url: url.href,
    authorization: credentials && `Basic ${formatBase64(percentDecoded(credentials))}`,
  };
}

function httpUrl(text: string | URL | undefined, base?: string): URL | undefined {
  try {
    const url = new URL(text ?? "", base);
    return /^https?:$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}

function percentDecoded(text: string): Uint8Array {
  return Uint8Array.from(text.match(/%[\da-f]{2}|./gi) ?? [], (unit) =>
    unit.length > 1 ? parseInt(unit.slice(1), 16) : unit.charCodeAt(0),
  );
}
