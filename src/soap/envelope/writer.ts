import { printNode, type WriteOptions, type XmlNode } from "../../runtime/core.js";
import { checkWriteOptions } from "../../runtime/embedding.js";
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
  const outgoing = { version, operation, options };
  const header = printAll(extraHeaders) + writeHeaders(message, headers, outgoing);
  const given = partsToSend(attachments, message);
  const xop = mtom ? new XopWriter() : undefined;
  const envelope = wrap(version, header, writeBody(message, value, { ...outgoing, xop }, given));
  const parts = [...(xop?.attachments.values() ?? []), ...given.values()];
  if (!mtom && parts.length === 0) return { envelope };
  return { envelope, attachments: new Map(parts.map((part) => [part.id, part])), mtom };
}

export function writeNodes(version: Version, headers: readonly XmlNode[], body: XmlNode): string {
  return wrap(version, printAll(headers), printNode(body));
}

function printAll(nodes: readonly XmlNode[]): string {
  return nodes.map((node) => printNode(node)).join("");
}

function wrap({ namespace, prefix }: Version, header: string, body: string): string {
  const element = (local: string, content: string): string =>
    `<${prefix}:${local}>${content}</${prefix}:${local}>`;
  return (
    `<?xml version="1.0" encoding="UTF-8"?><${prefix}:Envelope xmlns:${prefix}="${namespace}">` +
    `${header && element("Header", header)}${element("Body", body)}</${prefix}:Envelope>`
  );
}
