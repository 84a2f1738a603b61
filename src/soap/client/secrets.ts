/** Keeps passwords out of errors, which end up in logs. Servers echo a request in their error pages and faults. */
import { XmlError } from "../../runtime/base/index.js";
import type { XmlNode } from "../../runtime/core.js";
import { isBase64, parseBase64 } from "../../runtime/embedding.js";
import type { Call } from "./options.js";

const MASK = "***";
/** The text of an element such as `<wsse:Password>` or `<userPassword>`. */
const PASSWORD = /<(?:[^\s<>:]+:)?[^\s<>:/]{0,40}?pass(?:word|wd|phrase)(?:\s[^<>]*)?>([^<]+)</gi;
/** The value of a cookie that is long enough to name a session. */
const SESSION = /[^;=\s]{16,}(?==*(?:;|$))/g;
/** Masking anything shorter would garble the text around it, and so give it away. */
const SHORTEST = 4;
/** How much of a long value an `XmlError` shows. */
const QUOTED = 57;
/** The parts of a fault that programs go by, and that hold no prose. */
const CODES = ["faultcode", "Code"];

/** The text with a mask for each password of the request. */
export function redact(text: string, request: Call | undefined): string {
  return maskerFor(request)(text);
}

export function nodeWithoutSecrets(root: XmlNode, request: Call | undefined): XmlNode {
  const mask = maskerFor(request);
  const visit = (node: XmlNode): XmlNode =>
    CODES.includes(node.local)
      ? node
      : {
          ...node,
          attributes: node.attributes.map((each) => ({ ...each, value: mask(each.value) })),
          children: node.children.map((child) => (typeof child === "string" ? mask(child) : visit(child))),
        };
  return visit(root);
}

function maskerFor(request: Call | undefined): (text: string) => string {
  if (!request) return (text) => text;
  const secrets = [
    ...passwordsIn(request.envelope),
    ...["authorization", "proxy-authorization"].flatMap((name) =>
      credentialsIn(request.httpHeaders.get(name)),
    ),
    ...(request.httpHeaders.get("cookie")?.match(SESSION) ?? []),
  ];
  const patterns = secrets
    .flatMap(piecesOf)
    .filter(({ length }) => length >= SHORTEST)
    .map(patternFor);
  return (text) => patterns.reduce((masked, pattern) => masked.replace(pattern, MASK), text);
}

/** A secret may show whole, or as far as a message quotes a value. A long one is too much for one pattern. */
function piecesOf(secret: string): string[] {
  return [...(secret.match(/.{1,500}/gsu) ?? []), secret.slice(0, QUOTED)];
}

/** Any character but a letter or a digit may have been escaped on its way, and more than once. */
function patternFor(secret: string): RegExp {
  const either = (character: string): string =>
    `(?:&(?:amp;)*#?\\w+;|\\\\?\\u{${character.codePointAt(0)?.toString(16)}})`;
  return new RegExp(secret.replace(/\W/gu, either), "gu");
}

function passwordsIn(envelope: string): string[] {
  return (
    [...envelope.matchAll(PASSWORD)]
      .map(([, text = ""]) =>
        text.trim().replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&"),
      )
      // Such as <mustChangePassword>.
      .filter((text) => text !== "true" && text !== "false")
  );
}

function credentialsIn(header: string | null): string[] {
  const [scheme = "", token = scheme] = header?.split(/\s+/) ?? [];
  if (!/^basic$/i.test(scheme) || !isBase64(token)) return [token];
  return [token, new TextDecoder().decode(parseBase64(token)).replace(/^[^:]*:/, "")];
}

/** An `XmlError` quotes the value at fault: the request's own, or its echo. */
export function withoutSecrets(error: unknown, request: Call | undefined): unknown {
  if (!(error instanceof XmlError)) return error;
  const isPassword = /pass(?:word|wd|phrase)(?:\[\d+\])?$/i.test(error.path) && error.code !== "missing";
  const { code, constraint, reason, found = "" } = error;
  if (isPassword)
    return new XmlError(code, { text: "this password is not a valid value", constraint }, error);
  const text = redact(reason, request);
  const isClean = text === reason && redact(found, request) === found;
  return isClean ? error : new XmlError(code, { text, constraint }, error);
}
