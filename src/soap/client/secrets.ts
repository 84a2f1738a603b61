/** Keeps passwords out of errors, which end up in logs. Servers echo a request in their error pages and faults. */
import { XmlError } from "../../runtime/base/index.js";
import type { XmlNode } from "../../runtime/core.js";
import { escapeText, parseBase64 } from "../../runtime/embedding.js";
import { SoapFault } from "../errors.js";
import type { Call } from "./options.js";

const MASK = "***";
/** The text of an element such as `<wsse:Password>` or `<userPassword>`. */
const PASSWORD = /<(?:[^\s<>:]+:)?[^\s<>:/]{0,40}?pass(?:word|wd|phrase)(?:\s[^<>]*)?>([^<]+)</gi;
/** Masking anything shorter would garble the text around it, and so give it away. */
const SHORTEST = 4;

/** The text with a mask for each password of the request, however often it has been escaped on its way. */
export function redact(text: string, request: Call | undefined): string {
  return secretsOf(request).reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
}

function secretsOf(request: Call | undefined): string[] {
  if (!request) return [];
  const written = [...request.envelope.matchAll(PASSWORD)].map(([, text = ""]) => text);
  const plain = written.map((text) =>
    text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&"),
  );
  const [scheme = "", token = scheme] = request.httpHeaders.get("authorization")?.split(/\s+/) ?? [];
  const basic =
    /^basic$/i.test(scheme) &&
    /^(?:[\w+/]{4})*(?:[\w+/]{2}==|[\w+/]{3}=)?$/.test(token) &&
    !token.includes("_");
  const password = basic ? new TextDecoder().decode(parseBase64(token)).replace(/^[^:]*:/, "") : "";
  return [...written.map((text) => escapeText(text)), ...written, ...plain, token, password].filter(
    ({ length }) => length >= SHORTEST,
  );
}

export function faultWithoutSecrets(fault: SoapFault, request: Call | undefined): SoapFault {
  const secrets = secretsOf(request);
  if (secrets.length === 0) return fault;
  const mask = (text: string): string =>
    secrets.reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
  const maskNode = (node: XmlNode): XmlNode => ({
    ...node,
    children: node.children.map((child) => (typeof child === "string" ? mask(child) : maskNode(child))),
  });
  return new SoapFault(mask(fault.reason), { ...fault, details: fault.details.map(maskNode) });
}

/** An `XmlError` quotes the value at fault: the request's own, or its echo. */
export function withoutSecrets(error: unknown, request: Call | undefined): unknown {
  if (!(error instanceof XmlError)) return error;
  const isPassword = /pass(?:word|wd|phrase)(?:\[\d+\])?$/i.test(error.path) && error.code !== "missing";
  const reason = isPassword ? "this password is not a valid value" : redact(error.reason, request);
  return reason === error.reason ? error : new XmlError(error.code, reason, error);
}
