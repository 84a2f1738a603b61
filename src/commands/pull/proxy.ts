import { type Dispatcher, EnvHttpProxyAgent } from "undici";
import { InputError } from "../../support/diagnostics.js";
import type { Certificate } from "./credentials.js";

/** Connects as `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` say, for URLs of one protocol. Node's own `fetch` ignores them. */
export function createDispatcher(protocol: string, certificate: Certificate | undefined): Dispatcher {
  const variable = protocol === "https:" && valueOf("HTTPS_PROXY") ? "HTTPS_PROXY" : "HTTP_PROXY";
  const value = valueOf(variable);
  // As for curl, `host:port` will do.
  const url = value === "" || value.includes("://") ? value : `http://${value}`;
  try {
    // Most proxies allow a tunnel to port 443 alone, so a plain request is handed over as it is.
    return new EnvHttpProxyAgent({
      httpProxy: url,
      httpsProxy: url,
      proxyTunnel: false,
      ...(certificate && { connect: certificate, requestTls: certificate }),
    });
  } catch {
    // The value is not shown, as it may hold a password.
    throw new InputError(`${variable} is not a URL such as http://proxy:3128`);
  }
}

/** For a message about a connection that failed. */
export function proxyNote(): string {
  const name = ["HTTPS_PROXY", "HTTP_PROXY"].filter(valueOf).join(" and ");
  return name && ` (with the proxy of ${name}, unless NO_PROXY lists this host)`;
}

/** As for curl, the name in small letters goes first. */
function valueOf(variable: string): string {
  return process.env[variable.toLowerCase()] || process.env[variable] || "";
}
