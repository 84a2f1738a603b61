/** One call, how far it has come, and the errors that tell of it. */
import { listed, XmlError } from "../../runtime/base/index.js";
import { SoapTransportError } from "../errors.js";
import type { Operation } from "../service.js";
import type { Call, ClientOptions } from "./options.js";
import { redact, withoutSecrets } from "./secrets.js";

export interface Exchange {
  readonly name: string;
  readonly operation: Operation;
  readonly options: ClientOptions;
  /** The request as it left the interceptors. */
  sent?: Call;
  response?: Response | undefined;
  /** The text of the answer, once it has passed the interceptors. */
  received?: string;
}

const BODY_KEPT = 2000;
const BODY_SHOWN = 200;

export function transportError(
  { name, sent, response }: Exchange,
  problem: string,
  { body, cause }: { body?: string; cause?: unknown } = {},
): SoapTransportError {
  const status = response?.status || undefined;
  const start = body && startOf(body, sent);
  const shown = start?.replace(/\s+/g, " ").trim().slice(0, BODY_SHOWN);
  const where = [name, sent && `at ${withoutQuery(sent.url)}`, status && `(HTTP ${status})`]
    .filter(Boolean)
    .join(" ");
  const what = (response && challengeOf(response)) ?? redact(problem, sent);
  const message = `${where}: ${what}${shown ? `: ${JSON.stringify(shown)}` : ""}`;
  return new SoapTransportError(message, { status, body: start, cause });
}

/** What a call rejects with. An `XmlError` loses its passwords, and gains the answer if there was one. */
export function errorFor(thrown: unknown, { sent, response, received }: Exchange): unknown {
  const error = withoutSecrets(thrown, sent);
  if (!(error instanceof XmlError) || received === undefined) return error;
  return Object.assign(error, { status: response?.status, body: startOf(received, sent) });
}

function startOf(body: string, sent: Call | undefined): string {
  return redact(body, sent).slice(0, BODY_KEPT);
}

/** The schemes of authentication that a refusal offers (RFC 9110, section 11.6). */
function challengeOf({ status, headers }: Response): string | undefined {
  if (status !== 401 && status !== 407) return undefined;
  const [who, header] = status === 401 ? ["server", "www-authenticate"] : ["proxy", "proxy-authenticate"];
  // Commas stand between the challenges, and between the parameters of one.
  const items = (headers.get(header) ?? "").replace(/"(?:[^"\\]|\\.)*"/g, "").split(",");
  const schemes = items.flatMap((item) => /^[\w.+-]+(?=$|\s+[^\s=])/.exec(item.trim()) ?? []);
  if (schemes.length === 0) return undefined;
  return `the ${who} asks for authentication by ${listed([...new Set(schemes)])}`;
}

/** A query often holds a key. */
export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, "").replace(/\/\/[^/]*@/, "//");
}
