/** The value of a message's body. */
import { describeValue, isObject, own, type Owner, XmlError } from "../../runtime/base/index.js";
import type { ReadOptions, XmlNode } from "../../runtime/core.js";
import { sameName } from "../../runtime/embedding.js";
import { withNamedResult } from "../encoding/accessors.js";
import { References } from "../encoding/references.js";
import type { Attachments } from "../mime/attachments.js";
import { attributeOf, newNode } from "../nodes.js";
import { isEncoded, type Message, nameOf, type Operation, type Part } from "../service.js";
import { type Outgoing, readPart, writePart } from "./parts.js";
import type { Envelope } from "./reader.js";
import { accept } from "./repair.js";

const BODY = "/Envelope/Body";

/** The part that can be read as the parser meets it. An encoded one may refer to what comes after it. */
export function directPart(operation: Operation, { body }: Message): Part | undefined {
  return body && isEncoded(body, operation) ? undefined : body;
}

/**
 * Where the operation is encoded: the envelope with its `references`, and without the values that are there only to
 * be referred to. Its headers may stay nodes, so theirs are written out at once. @throws XmlError
 */
export function withReferences(envelope: Envelope, operation: Operation, limit: number): Envelope {
  const { input, output, faults = [] } = operation;
  const others = [
    ...Object.values({ ...input.headers, ...output?.headers }),
    ...faults.map(({ detail }) => detail),
  ];
  if (!operation.encoded && !others.some(({ encoded }) => encoded)) return envelope;
  const references = new References([...envelope.headers, ...envelope.body], limit);
  const isRoot = (node: XmlNode): boolean => references.isRoot(node);
  const headers = envelope.headers.filter(isRoot).map((node) => references.expand(node));
  return { ...envelope, references, headers, body: envelope.body.filter(isRoot) };
}

export function readBody(
  envelope: Envelope,
  operation: Operation,
  message: Message,
  options: ReadOptions,
): unknown {
  const unread = [...envelope.body];
  const take = (part: Part): unknown => {
    const isCall = operation.rpc && isEncoded(part, operation);
    // The names of an encoded answer and of its return value mean nothing (SOAP 1.1, section 7.1).
    const isAnswer = isCall && message === operation.output;
    const name = nameOf(part);
    const index = isAnswer ? 0 : unread.findIndex((each) => sameName(each, name));
    const [found] = index < 0 ? [] : unread.splice(index, 1);
    if (!found) throw new XmlError("missing", `missing <${name.local}>`, { path: BODY });
    const node = isCall ? withoutLinks(found, message, envelope) : found;
    return readPart(part, isAnswer ? withNamedResult(part, node) : node, operation, options, envelope);
  };
  const { body, parts } = message;
  const value = parts
    ? Object.fromEntries(Object.entries(parts).map(([key, part]) => [key, take(part)]))
    : body && (envelope.read ? envelope.read.value : take(body));
  for (const { local } of unread) {
    accept(
      new XmlError("unexpected", `unexpected element <${local}>`, { path: `${BODY}/${local}` }),
      "unknown",
      options,
    );
  }
  return value;
}

/** In an encoded call, a part that is attached still has an accessor, which links to it. That is no member. */
function withoutLinks(
  call: XmlNode,
  { attachments: declared = [] }: Message,
  { attachments }: Envelope,
): XmlNode {
  const isLink = (child: XmlNode | string): boolean =>
    typeof child !== "string" &&
    declared.includes(child.local) &&
    attachments.name(attributeOf(child, "", "href") ?? "", child.local);
  return { ...call, children: call.children.filter((child) => !isLink(child)) };
}

function linksTo(attached: Attachments, { attachments: declared = [] }: Message): XmlNode[] {
  return declared.flatMap((name) => {
    const id = attached.get(name)?.id;
    if (id === undefined) return [];
    const href = { namespace: "", local: "href", value: `cid:${id.replaceAll("%", "%25")}` };
    return [{ ...newNode("", name), attributes: [href] }];
  });
}

/** `attached` are by the ids that the program gave them. */
export function writeBody(
  message: Message,
  value: unknown,
  outgoing: Outgoing,
  attached: Attachments,
): string[] {
  const { body, parts } = message;
  const links = outgoing.operation.rpc ? linksTo(attached, message) : [];
  // An element with nothing in it needs no argument.
  if (body) return [writePart(body, value === undefined ? {} : value, outgoing, links)];
  if (!parts) return [];
  if (!isObject(value)) {
    throw new XmlError(
      "type",
      `expected { ${Object.keys(parts).join(", ")} }, but found ${describeValue(value)}`,
      { path: BODY },
    );
  }
  return Object.entries(parts).map(([key, part]) =>
    writePart(part, own<unknown>(value as Owner, key), outgoing),
  );
}
