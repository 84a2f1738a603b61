import { clone, type XmlNode } from "../../runtime/core.js";
import { elementOf, sameName } from "../../runtime/embedding.js";
import type { Reply } from "../client/options.js";
import { toEncoded } from "../encoding/to-encoded.js";
import { addressReply } from "../envelope/addressing.js";
import { codeOf12, writeFault } from "../envelope/fault.js";
import { type Version } from "../envelope/versions.js";
import { type Packet, writeNodes } from "../envelope/writer.js";
import type { SoapFault } from "../errors.js";
import { pack } from "../mime/http-body.js";
import { newNode, spell } from "../nodes.js";
import { isEncoded, nameOf } from "../service.js";
import type { Incoming } from "./serve.js";

/** A reply's `response` has its status and its HTTP headers, which interceptors may add to. It has no body. */
export function soapReply(status: number, packet: Packet, headers: Headers): Reply {
  return { ...packet, response: new Response(null, { status, headers }) };
}

/** For what is no SOAP request at all. */
export function refusal(status: number, text: string, headers: Record<string, string> = {}): Response {
  return new Response(text, { status, headers: { "content-type": "text/plain; charset=utf-8", ...headers } });
}

/** The answer for a reply that has passed the interceptors. One of them may have made it, with no `response`. */
export function responseOf(reply: Reply, version: Version): Response {
  const { status = reply.envelope ? 200 : 202, headers: given } = reply.response ?? {};
  const headers = new Headers(given);
  if (!reply.envelope) return new Response(null, { status, headers });
  if (!headers.has("content-type")) headers.set("content-type", `${version.mediaType}; charset=utf-8`);
  return new Response(pack(reply, headers), { status, headers });
}

/** Every fault is a 500, but that SOAP 1.2 gives the sender's a 400 (part 2, section 7.5.2.2). */
export function faultReply(fault: SoapFault, incoming: Incoming): Reply {
  const { version, headers, notUnderstood, route, responseHttpHeaders } = incoming;
  const faults = route?.operation.faults ?? [];
  const declarations = fault.details.map((node) =>
    faults.find(({ detail }) => sameName(elementOf(detail).name, node)),
  );
  const details = fault.details.map((node, index) => {
    const part = declarations[index]?.detail;
    if (!part) return node;
    return isEncoded(part, route?.operation)
      ? toEncoded(part, { ...clone(node), ...nameOf(part) }, version)
      : { ...node, ...nameOf(part) };
  });
  const is12 = version.number === "1.2";
  const blocks = [
    ...addressReply(headers, "fault", declarations.find(Boolean)?.action),
    ...(is12 ? notUnderstood.map((header) => notUnderstoodBlock(header, version)) : []),
  ];
  const envelope = writeNodes(version, blocks, writeFault(fault, details, version));
  return soapReply(is12 && codeOf12(fault.code) === "Sender" ? 400 : 500, { envelope }, responseHttpHeaders);
}

/** SOAP 1.2 part 1, section 5.4.8 */
function notUnderstoodBlock(header: XmlNode, { namespace, prefix }: Version): XmlNode {
  const block = newNode(namespace, "NotUnderstood");
  spell(block, block, prefix);
  block.attributes.push({ namespace: "", local: "qname", value: spell(block, header, "header") });
  return block;
}
