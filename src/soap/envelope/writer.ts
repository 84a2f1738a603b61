import { printNode, type WriteOptions, type XmlNode } from "../../runtime/core.js";
import { type Attachments, XopWriter } from "../mime/xop.js";
import type { Message, Operation } from "../service.js";
import { writeBody } from "./body.js";
import { type HeaderValues, writeHeaders } from "./headers.js";
import type { Version } from "./versions.js";

/** A message as text, and with MTOM the binary values that it refers to. */
export interface Packet {
  readonly envelope: string;
  readonly attachments?: Attachments | undefined;
}

export interface Contents {
  readonly value: unknown;
  readonly headers: HeaderValues;
  readonly extraHeaders: readonly XmlNode[];
}

/** @throws XmlError if a value is invalid */
export function writeMessage(
  version: Version,
  operation: Operation,
  message: Message,
  { value, headers, extraHeaders }: Contents,
  { mtom, write }: { readonly mtom: boolean; readonly write: WriteOptions | undefined },
): Packet {
  // What stands before a root, and the encoding, are the envelope's business.
  const options = { ...write, declaration: false, prolog: undefined, encoding: undefined };
  const encoding = operation.encoded ? version : undefined;
  const header = printAll(extraHeaders) + writeHeaders(message, headers, encoding, options);
  if (!mtom) return { envelope: wrap(version, header, writeBody(message, value, encoding, options)) };
  const xop = new XopWriter();
  const body = writeBody(message, value, encoding, options, xop);
  return { envelope: wrap(version, header, body), attachments: xop.attachments };
}

export function writeNodes(version: Version, headers: readonly XmlNode[], body: XmlNode): string {
  return wrap(version, printAll(headers), printNode(body));
}

function printAll(nodes: readonly XmlNode[]): string {
  return nodes.map((node) => printNode(node)).join("");
}

function wrap({ namespace }: Version, header: string, body: string): string {
  return (
    `<?xml version="1.0" encoding="UTF-8"?><soap:Envelope xmlns:soap="${namespace}">` +
    `${header && `<soap:Header>${header}</soap:Header>`}<soap:Body>${body}</soap:Body></soap:Envelope>`
  );
}
