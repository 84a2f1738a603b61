/** Credentials are taken out of the URL before anything else sees it, so no message or file can hold them. */
import { unescape } from "node:querystring";
import { absolute, isHttp } from "../../pipeline/load/files/urls.js";
import { InputError } from "../../support/diagnostics.js";

export interface Start {
  /** Without its user name and password. */
  readonly url: string;
  /** For the origin of `url`, and no other. */
  readonly headers: Headers;
}

/** `lines` are headers, each as `Name: value`. */
export function startOf(location: string, lines: readonly string[]): Start {
  const url = absolute(location);
  if (!url || !isHttp(url)) {
    const shown = location.replace(/^(\w+:\/\/)?.*@/s, "$1…@");
    const hint = shown === location ? "" : "; in a password, write # as %23, / as %2F and ? as %3F";
    throw new InputError(`${shown} is not an http or https URL${isHttp(location) ? hint : ""}`);
  }
  const headers = new Headers();
  for (const [at, line] of lines.entries()) {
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
  return { url, headers };
}
