/** The `wsse:Security` header in the text of an envelope. A message may have only one for its receiver (WS-Security 1.1, section 5). */
import { XmlError } from "../../runtime/base/index.js";
import { qualify } from "../../runtime/xml/index.js";
import {
  adding,
  attributeIn,
  childrenNamed,
  edited,
  insertion,
  outline,
  type Outlined,
  resolveIn,
  spanOf,
  standalone,
} from "../outline.js";
import { SECURITY } from "./headers.js";
import { type Version, versionOf } from "./versions.js";

/** The start of the URIs of WS-Security. */
export const OASIS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss";
export const WSSE = SECURITY.namespace;
export const WSU = `${OASIS}-wssecurity-utility-1.0.xsd`;
export const BASE64_BINARY = `${OASIS}-soap-message-security-1.0#Base64Binary`;
/** How long a message that we send is good for, in milliseconds. */
const LIFETIME = 5 * 60_000;

/** The upper levels of an envelope. */
export interface Frame {
  readonly version: Version;
  readonly root: Outlined;
  readonly header: Outlined | undefined;
  readonly body: Outlined;
  /** The Security headers that are meant for the receiver, and not for a node on the way. */
  readonly security: Outlined[];
}

/** The body's content is left out, unless `whole` is set. @throws XmlError */
export function frameOf(envelope: string, { whole = false } = {}): Frame {
  const root = outline(envelope, {
    refuseDoctype: "a SOAP message must not have a DOCTYPE",
    // The reader has the say on how deep a body may be.
    depth: whole ? undefined : Infinity,
    isOpaque: ({ local, parent }) => !whole && local === "Body" && !parent?.parent,
  });
  const version = root.local === "Envelope" ? versionOf(root.namespace) : undefined;
  const [header, ...headers] = childrenNamed(root, root.namespace, "Header");
  const [body, ...bodies] = childrenNamed(root, root.namespace, "Body");
  if (!version || !body || headers.length + bodies.length > 0)
    throw new XmlError("unexpected", "this is not a SOAP envelope with one <Body>", {
      path: `/${root.local}`,
    });
  const security = childrenNamed(header, WSSE, "Security").filter((each) =>
    version.ownRoles.includes(attributeIn(each, version.roleAttribute, version.namespace)?.trim() ?? ""),
  );
  return { version, root, header, body, security };
}

/**
 * Adds to the Security header, which is made if there is none. `content` gets that header, and gives markup that
 * declares its own prefixes. The rest of the text stays as it is, since an earlier interceptor may have signed it.
 */
export function addToSecurity(envelope: string, content: (security: Outlined) => string): string {
  const text = withOneSecurity(envelope);
  const security = frameOf(text).security[0] as Outlined;
  return edited(text, [adding(security, "last", content(security))]);
}

function withOneSecurity(envelope: string): string {
  const frame = frameOf(envelope);
  const [first, ...others] = frame.security;
  if (!first) return withNewSecurity(envelope, frame);
  const moved = others.flatMap(({ children }) => children.map((child) => standalone(envelope, child)));
  const removals = others.map((other) => ({ ...spanOf(other), text: "" }));
  return edited(envelope, [adding(first, "last", moved.join("")), ...removals]);
}

function withNewSecurity(envelope: string, { version, header, body }: Frame): string {
  const soap = resolveIn(header ?? body, body.prefix) === version.namespace && body.prefix;
  const mandatory = soap
    ? `${soap}:mustUnderstand="1"`
    : `xmlns:soap="${version.namespace}" soap:mustUnderstand="1"`;
  const security = `<wsse:Security xmlns:wsse="${WSSE}" xmlns:wsu="${WSU}" ${mandatory}/>`;
  if (header) return edited(envelope, [adding(header, "first", security)]);
  const name = qualify(body.parent?.prefix ?? "", "Header");
  return edited(envelope, [insertion(body.startTag.start, `<${name}>${security}</${name}>`)]);
}

/** The declarations of `wsse` and `wsu` that markup in this header needs, if it lacks them. */
export function missingPrefixes(security: Outlined): string {
  return Object.entries({ wsse: WSSE, wsu: WSU })
    .map(([prefix, uri]) => (resolveIn(security, prefix) === uri ? "" : ` xmlns:${prefix}="${uri}"`))
    .join("");
}

/** Markup for a timestamp from now on. A header may have only one, so nothing if it has (section 10). */
export function timestampFor(security: Outlined, now: number): string {
  if (childrenNamed(security, WSU, "Timestamp").length > 0) return "";
  const [created, expires] = [now, now + LIFETIME].map((time) => new Date(time).toISOString());
  return (
    `<wsu:Timestamp${missingPrefixes(security)}>` +
    `<wsu:Created>${created}</wsu:Created><wsu:Expires>${expires}</wsu:Expires></wsu:Timestamp>`
  );
}
