/** Credentials are taken out of the URL before anything else sees it, so no message or file can hold them. */
import { readFileSync } from "node:fs";
import { unescape } from "node:querystring";
import { createSecureContext, type SecureContextOptions } from "node:tls";
import { absolute, isHttp } from "../../pipeline/load/files/urls.js";
import { InputError } from "../../support/diagnostics.js";

export interface Credentials {
  /** Each as `Name: value`. */
  readonly headers: readonly string[];
  /** The file of a client certificate: PEM, or PKCS #12. */
  readonly cert?: string | undefined;
  /** The file of its key, unless `cert` holds that too. */
  readonly key?: string | undefined;
  readonly passphrase?: string | undefined;
}

export type Certificate = Pick<SecureContextOptions, "cert" | "key" | "pfx" | "passphrase">;

export interface Start {
  /** Without its user name and password. */
  readonly url: string;
  /** These two are for the origin of `url`, and no other. */
  readonly headers: Headers;
  readonly certificate: Certificate | undefined;
}

export function startOf(location: string, credentials: Credentials): Start {
  const url = absolute(location);
  if (!url || !isHttp(url)) {
    const shown = location.replace(/^(\w+:\/\/)?.*@/s, "$1…@");
    const hint = shown === location ? "" : "; in a password, write # as %23, / as %2F and ? as %3F";
    throw new InputError(`${shown} is not an http or https URL${isHttp(location) ? hint : ""}`);
  }
  const headers = new Headers();
  for (const [at, line] of credentials.headers.entries()) {
    const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):([\t -~\xA0-\xFF]*)$/.exec(line) ?? [];
    if (name === undefined || value === undefined) {
      throw new InputError(
        `--header number ${at + 1} is not "Name: value" on one line of Latin-1 characters`,
      );
    }
    headers.append(name, value);
  }
  const { username, password } = new URL(location);
  if ((username || password) && !headers.has("authorization")) {
    const pair = Buffer.from(`${unescape(username)}:${unescape(password)}`);
    headers.set("authorization", `Basic ${pair.toString("base64")}`);
  }
  if (credentials.cert !== undefined && !url.startsWith("https:"))
    throw new InputError(`a client certificate needs an https URL, which ${url} is not`);
  return { url, headers, certificate: certificateOf(credentials) };
}

function certificateOf({ cert, key, passphrase }: Credentials): Certificate | undefined {
  if (cert === undefined) {
    if ((key ?? passphrase) !== undefined) throw new InputError("--key and --passphrase need --cert");
    return undefined;
  }
  const bytes = readFileSync(cert);
  const keyBytes = key === undefined ? bytes : readFileSync(key);
  const isPem = bytes.includes("-----BEGIN ");
  if (isPem && !keyBytes.includes("PRIVATE KEY-----"))
    throw new InputError(`${key ?? cert} holds no private key: name its file with --key`);
  // Without a passphrase, OpenSSL would ask for one on the terminal.
  const certificate = {
    ...(isPem ? { cert: bytes, key: keyBytes } : { pfx: bytes }),
    passphrase: passphrase ?? "",
  };
  try {
    createSecureContext(certificate);
  } catch (error) {
    const hint = passphrase === undefined ? "; if it is encrypted, give --passphrase" : "";
    throw new InputError(`cannot use the certificate ${cert}: ${(error as Error).message}${hint}`);
  }
  return certificate;
}
