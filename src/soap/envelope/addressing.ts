/** WS-Addressing 1.0, and its submission of August 2004, for answers that come back on the same connection. */
import type { QName, XmlNode } from "../../runtime/core.js";
import { attributeOf, newNode, textIn } from "../nodes.js";
import { randomUuid } from "../random.js";
import type { Version } from "./versions.js";

const ANONYMOUS = { "1.0": "anonymous", "2004/08": "role/anonymous" } as const;
const NAMESPACES = {
  "1.0": "http://www.w3.org/2005/08/addressing",
  "2004/08": "http://schemas.xmlsoap.org/ws/2004/08/addressing",
} as const;

export type Addressing = keyof typeof NAMESPACES;

export function isAddressing({ namespace }: QName): boolean {
  return namespace === NAMESPACES["1.0"] || namespace === NAMESPACES["2004/08"];
}

export function findAddressing<T extends QName>(headers: readonly T[], local: string): T | undefined {
  return headers.find((node) => node.local === local && isAddressing(node));
}

export function addressRequest(
  addressing: Addressing,
  version: Version,
  { action, to, isOneWay }: { action: string; to: string; isOneWay: boolean },
): XmlNode[] {
  const namespace = NAMESPACES[addressing];
  const anonymous = newNode(namespace, "Address", `${namespace}/${ANONYMOUS[addressing]}`);
  return [
    mandatory(block(namespace, "Action", action), version),
    block(namespace, "MessageID", `urn:uuid:${randomUuid()}`),
    ...(isOneWay ? [] : [block(namespace, "ReplyTo", anonymous)]),
    mandatory(block(namespace, "To", to), version),
  ];
}

/** The headers for the answer to a request, if that was addressed. `action` is missing where the WSDL gives none. */
export function addressReply(
  request: readonly XmlNode[],
  kind: "output" | "fault",
  action?: string,
): XmlNode[] {
  const asked = findAddressing(request, "Action");
  if (!asked) return [];
  const { namespace } = asked;
  const id = findAddressing(request, "MessageID");
  const isOld = namespace === NAMESPACES["2004/08"];
  const usual =
    kind === "fault"
      ? `${namespace}/${isOld ? "" : "soap/"}fault`
      : `${textIn(asked).replace(/Request$/, "")}Response`;
  return [
    block(namespace, "Action", action ?? usual),
    ...(id ? [block(namespace, "RelatesTo", textIn(id))] : []),
    ...(isOld ? [block(namespace, "To", `${namespace}/${ANONYMOUS["2004/08"]}`)] : []),
  ];
}

/** The id of the request that these headers say they answer, or "". A message may relate to others in other ways too. */
export function answeredId(headers: readonly XmlNode[]): string {
  const replies = headers.filter((node) =>
    /[/:]reply$/i.test(attributeOf(node, "", "RelationshipType") ?? "/reply"),
  );
  const id = textIn(findAddressing(replies, "RelatesTo"));
  return id.endsWith("/unspecified") ? "" : id;
}

function block(namespace: string, local: string, content: string | XmlNode): XmlNode {
  return { ...newNode(namespace, local, content), prefixes: { wsa: namespace } };
}

function mandatory(node: XmlNode, { namespace, prefix }: Version): XmlNode {
  const attributes = [{ namespace, local: "mustUnderstand", value: "1" }];
  return { ...node, attributes, prefixes: { ...node.prefixes, [prefix]: namespace } };
}
