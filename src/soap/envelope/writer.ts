import { printNode, type WriteOptions, type XmlNode } from "../../runtime/core.js";
import { checkWriteOptions } from "../../runtime/embedding.js";
import { qualify } from "../../runtime/xml/index.js";
import { type Attachments, partsToSend } from "../mime/attachments.js";
import type { Attachment } from "../mime/multipart.js";
import { XopWriter } from "../mime/xop.js";
import type { Message, Operation } from "../service.js";
import { writeBody } from "./body.js";
import { type HeaderValues, writeHeaders } from "./headers.js";
import type { Version } from "./versions.js";

/** A message as text, and the parts that travel beside it. */
export interface Packet {
  readonly envelope: string;
  readonly attachments?: Attachments | undefined;
  /** `false` if they travel as SOAP with Attachments. */
  readonly mtom?: boolean | undefined;
}

export interface Contents {
  readonly value: unknown;
  readonly headers: HeaderValues;
  readonly extraHeaders: readonly XmlNode[];
  readonly attachments: readonly Attachment[];
}

/** @throws XmlError if a value is invalid */
export function writeMessage(
  version: Version,
  operation: Operation,
  message: Message,
  { value, headers, extraHeaders, attachments }: Contents,
  { mtom, write }: { readonly mtom: boolean; readonly write: WriteOptions | undefined },
): Packet {
  // What stands before a root, and the encoding, are the envelope's business.
  const options = { ...write, declaration: false, prolog: undefined, encoding: undefined };
  checkWriteOptions(options);
  if (version.isDefault)
    options.prefixes = Object.fromEntries(
      Object.entries(options.prefixes ?? {}).filter(([prefix]) => prefix),
    );
  const outgoing = { version, operation, options };
  const header = [
    ...extraHeaders.map((node) => printNode(node)),
    ...writeHeaders(message, headers, outgoing),
  ];
  const given = partsToSend(attachments, message);
  const xop = mtom ? new XopWriter() : undefined;
  const envelope = wrap(version, header, writeBody(message, value, { ...outgoing, xop }, given));
  const parts = [...(xop?.attachments.values() ?? []), ...given.values()];
  if (!mtom && parts.length === 0) return { envelope };
  return { envelope, attachments: new Map(parts.map((part) => [part.id, part])), mtom };
}

export function writeNodes(version: Version, headers: readonly XmlNode[], body: XmlNode): string {
  return wrap(
    version,
    headers.map((node) => printNode(node)),
    [printNode(body)],
  );
}

/** Each of the header blocks and body parts is one element, written as if it stood alone. */
function wrap(
  { namespace, prefix, isDefault }: Version,
  header: readonly string[],
  body: readonly string[],
): string {
  const nameOf = (local: string): string => qualify(isDefault ? "" : prefix, local);
  const section = (local: string, elements: readonly string[]): string =>
    `<${nameOf(local)}>${(isDefault ? elements.map(withOwnDefault) : elements).join("")}</${nameOf(local)}>`;
  return (
    `<?xml version="1.0" encoding="UTF-8"?><${nameOf("Envelope")} xmlns${isDefault ? "" : `:${prefix}`}="${namespace}">` +
    `${header.length > 0 ? section("Header", header) : ""}${section("Body", body)}</${nameOf("Envelope")}>`
  );
}

/** An element that declares no default namespace would take the envelope's. */
function withOwnDefault(element: string): string {
  const declaresOne = /^\s*<[^\s>]+(?:\s+[^\s=>]+=(?:"[^"]*"|'[^']*'))*?\s+xmlns=/.test(element);
  return declaresOne ? element : element.replace(/<[^\s/>]+/, '$& xmlns=""');
}
