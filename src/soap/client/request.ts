import { quote } from "../../runtime/base/index.js";
import { sameName } from "../../runtime/embedding.js";
import { addressRequest } from "../envelope/addressing.js";
import { prefixed, versionNumbered } from "../envelope/versions.js";
import { writeMessage } from "../envelope/writer.js";
import { quoteUri } from "../mime/media-type.js";
import { nameOf, type Service } from "../service.js";
import type { Endpoint } from "./endpoint.js";
import type { Exchange } from "./exchange.js";
import type { Call, HttpHeaders } from "./options.js";

/** Of the `given` HTTP headers, later ones replace earlier ones, and any replace SOAP's own. @throws XmlError */
export function writeRequest(
  service: Service,
  { url, authorization }: Endpoint,
  { name, operation, options }: Exchange,
  value: unknown,
  given: readonly HttpHeaders[],
): Omit<Call, "signal"> {
  const version = prefixed(versionNumbered(options.version ?? service.version), options.write);
  const { input } = operation;
  const { headers = {}, extraHeaders = [], attachments = [], write, mtom = service.mtom ?? false } = options;
  const addressing = (options.addressing ?? service.addressing) ? (service.addressing ?? "1.0") : undefined;
  // With WS-Addressing the two actions must agree (its SOAP binding, section 4.2).
  const action = (addressing && input.action) || operation.action;

  const route = addressing
    ? addressRequest(addressing, version, { action, to: url, isOneWay: !operation.output })
    : [];
  const declared = Object.entries(input.headers ?? {}).filter(([key]) => headers[key] !== undefined);
  const supplied = [...extraHeaders, ...declared.map(([, part]) => nameOf(part))];
  const added = route.filter((node) => !supplied.some((other) => sameName(node, other)));
  const contents = { value, headers, extraHeaders: [...added, ...extraHeaders], attachments };
  const packet = writeMessage(version, operation, input, contents, { mtom, write });

  const parameter = version.number === "1.2" && action ? `; action=${quoteUri(action)}` : "";
  const httpHeaders = new Headers({ "content-type": `${version.mediaType}; charset=utf-8${parameter}` });
  if (version.number === "1.1") httpHeaders.set("SOAPAction", quoteUri(action));
  if (authorization) httpHeaders.set("authorization", authorization);
  for (const each of given) if (each) checked(each).forEach((text, key) => httpHeaders.set(key, text));
  return { ...packet, operation: name, url, httpHeaders };
}

/** The platform's own error would show the value, which may be a credential. */
function checked(headers: HttpHeaders & object): Headers {
  const attempt = (init: HttpHeaders): Headers | undefined => {
    try {
      return new Headers(init);
    } catch {
      return undefined;
    }
  };
  const whole = attempt(headers);
  if (whole) return whole;
  const entries = (Array.isArray(headers) ? headers : Object.entries(headers)) as [string, string][];
  const [name = ""] = entries.find((entry) => !attempt([entry])) ?? [];
  throw new TypeError(`httpHeaders: ${quote(name)} has a name or a value that HTTP does not allow`);
}
