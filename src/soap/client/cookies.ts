/** A session's cookies (RFC 6265, section 5). Each goes back only to the origin that set it, whatever its `Domain`. */
import type { Interceptor } from "./options.js";

interface Cookie {
  readonly name: string;
  readonly value: string;
  readonly origin: string;
  readonly path: string;
  readonly isSecure: boolean;
  /** In milliseconds since 1970. */
  readonly expires: number;
}

/** Beyond this number the oldest cookie is forgotten. */
const MOST_COOKIES = 200;

/** An interceptor with a store of its own. */
export function keepingCookies(): Interceptor {
  const store = new Map<string, Cookie>();

  function remember(cookie: Cookie): void {
    const key = JSON.stringify([cookie.origin, cookie.path, cookie.name]);
    if (cookie.expires > Date.now()) store.set(key, cookie);
    else store.delete(key);
    const [oldest = ""] = store.keys();
    if (store.size > MOST_COOKIES) store.delete(oldest);
  }

  return (next) => async (call) => {
    const url = new URL(call.url);
    const httpHeaders = new Headers(call.httpHeaders);
    const given = httpHeaders.get("cookie")?.split(/;\s*/) ?? [];
    const kept = [...store.values()]
      .filter((cookie) => isFor(cookie, url) && !given.some((pair) => splitPair(pair)[0] === cookie.name))
      .sort((one, other) => other.path.length - one.path.length)
      .map(({ name, value }) => `${name}=${value}`);
    if (kept.length > 0) httpHeaders.set("cookie", [...given, ...kept].join("; "));

    const reply = await next({ ...call, httpHeaders });
    for (const header of reply.response?.headers.getSetCookie() ?? []) {
      const cookie = parseCookie(header, url);
      if (cookie) remember(cookie);
    }
    return reply;
  };
}

function isFor({ origin, path, isSecure, expires }: Cookie, url: URL): boolean {
  const isInPath = url.pathname === path || url.pathname.startsWith(path.endsWith("/") ? path : `${path}/`);
  return (
    origin === url.origin && isInPath && expires > Date.now() && (!isSecure || url.protocol === "https:")
  );
}

function parseCookie(header: string, { origin, pathname }: URL): Cookie | undefined {
  const [pair = "", ...rest] = header.split(";");
  const [name, value] = splitPair(pair);
  if (name === "" || !pair.includes("=")) return undefined;
  const attributes = new Map(rest.map(splitPair).map(([key, text]) => [key.toLowerCase(), text]));
  const [path = "", maxAge = "", date = ""] = ["path", "max-age", "expires"].map((key) =>
    attributes.get(key),
  );
  const expires = /^-?\d+$/.test(maxAge) ? Date.now() + 1000 * Number(maxAge) : Date.parse(date);
  return {
    name,
    value,
    origin,
    path: path.startsWith("/") ? path : pathname.slice(0, pathname.lastIndexOf("/")) || "/",
    isSecure: attributes.has("secure"),
    expires: Number.isNaN(expires) ? Infinity : expires,
  };
}

function splitPair(text: string): [name: string, value: string] {
  const [name = "", ...value] = text.split("=");
  return [name.trim(), value.join("=").trim()];
}
