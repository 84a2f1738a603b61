/** Header blocks: those that an operation declares, and the rule that some must be understood. */
import { listed, own, quote } from "../../runtime/base/index.js";
import type { QName, ReadOptions, XmlNode } from "../../runtime/core.js";
import { sameName } from "../../runtime/embedding.js";
import { attributeOf } from "../nodes.js";
import { type Message, nameOf, type Operation } from "../service.js";
import { isAddressing } from "./addressing.js";
import { type Outgoing, readPart, writePart } from "./parts.js";
import type { Envelope } from "./reader.js";

export const SECURITY: QName = {
  namespace: "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd",
  local: "Security",
};

export type HeaderValues = Readonly<Record<string, unknown>>;

/** The blocks that are meant for whoever receives the message, and not for a node on its way. */
export function ownHeaders({ version, headers }: Envelope): XmlNode[] {
  const { namespace, roleAttribute, ownRoles } = version;
  return headers.filter((node) => ownRoles.includes(attributeOf(node, namespace, roleAttribute) ?? ""));
}

/** The first block of each declared name that is meant for us is typed. All others stay nodes. */
export function readHeaders(
  envelope: Envelope,
  operation: Operation,
  message: Message,
  options: ReadOptions,
): { headers: HeaderValues; extraHeaders: XmlNode[] } {
  const extraHeaders = [...envelope.headers];
  const ours = new Set(ownHeaders(envelope));
  const entries = Object.entries(message.headers ?? {}).flatMap(([key, part]) => {
    const index = extraHeaders.findIndex((node) => ours.has(node) && sameName(node, nameOf(part)));
    const nodes = index < 0 ? [] : extraHeaders.splice(index, 1);
    return nodes.map(
      (node) => [key, readPart(part, node, operation, forHeaders(options), envelope)] as const,
    );
  });
  return { headers: Object.fromEntries(entries), extraHeaders };
}

/** The declared headers that have a value. */
export function writeHeaders(message: Message, values: HeaderValues, outgoing: Outgoing): string[] {
  return Object.entries(message.headers ?? {})
    .filter(([key]) => own(values, key) !== undefined)
    .map(([key, part]) =>
      writePart(part, values[key], { ...outgoing, options: forHeaders(outgoing.options) }),
    );
}

/** Rules are about the document in the body. */
function forHeaders<Options extends object>(options: Options): Options {
  return { ...options, rules: undefined };
}

/** A value for a header that none of these messages declares would be lost, so it is the caller's bug. */
export function checkHeaderKeys(values: HeaderValues, messages: readonly Message[]): void {
  for (const [key, value] of Object.entries(values)) {
    if (value === undefined || messages.some(({ headers }) => own(headers, key))) continue;
    const declared = listed(messages.flatMap(({ headers = {} }) => Object.keys(headers).map(quote)));
    throw new TypeError(
      `the WSDL declares no header ${quote(key)} here${declared && `: expected ${declared}`}`,
    );
  }
}

/** The blocks that are meant for us and must be understood, but are not (SOAP 1.2 part 1, section 2.4). */
export function notUnderstood(
  envelope: Envelope,
  message: Message | undefined,
  understood: readonly QName[],
): XmlNode[] {
  const { namespace } = envelope.version;
  return ownHeaders(envelope).filter(
    (node) =>
      ["1", "true"].includes(attributeOf(node, namespace, "mustUnderstand") ?? "") &&
      !isAddressing(node) &&
      ![...Object.values(message?.headers ?? {}).map(nameOf), ...understood].some((name) =>
        sameName(name, node),
      ),
  );
}
