import { type Dispatcher, EnvHttpProxyAgent } from "undici";
import { InputError } from "../../support/diagnostics.js";

/** Connects as `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` say. Node's own `fetch` ignores them. */
export function createDispatcher(): Dispatcher {
  return new EnvHttpProxyAgent({
    httpProxy: proxyIn("HTTP_PROXY"),
    httpsProxy: proxyIn("HTTPS_PROXY"),
    // Most proxies allow a tunnel to port 443 alone, so a plain request is handed over as it is.
    proxyTunnel: false,
  });
}

/** For a message about a connection that failed. */
export function proxyNote(): string {
  const name = ["HTTPS_PROXY", "HTTP_PROXY"].filter(proxyIn).join(" and ");
  return name && ` (with the proxy of ${name}, unless NO_PROXY lists this host)`;
}

/** As for curl, the name in small letters goes first, and `host:port` will do. */
function proxyIn(variable: string): string {
  const value = process.env[variable.toLowerCase()] || process.env[variable];
  if (!value) return "";
  const url = value.includes("://") ? value : `http://${value}`;
  // The value is not shown, as it may hold a password.
  if (!URL.canParse(url)) throw new InputError(`${variable} is not a URL such as http://proxy:3128`);
  return url;
}
