/** Binary values that travel beside the XML, with an `xop:Include` in their place (XOP 1.0). None becomes base64. */
import { quote, XmlError } from "../../runtime/base/index.js";
import type { WriteOptions } from "../../runtime/core.js";
import type { Datatype } from "../../runtime/datatypes/index.js";
import { type EmbeddingOptions, formatBase64, isBytes, type Reading } from "../../runtime/embedding.js";
import { type StartTag, XOP } from "../../runtime/xml/index.js";
import { randomUuid } from "../random.js";
import type { MimePart } from "./multipart.js";

/** By their `Content-ID`. */
export type Attachments = ReadonlyMap<string, MimePart>;

export class XopReader {
  readonly #attachments: Attachments;
  readonly #spelled = new Set<MimePart>();

  constructor(attachments: Attachments) {
    this.#attachments = attachments;
  }

  /** Hands the part to the element being read, if that is to hold bytes. Otherwise gives the text that it stands for. */
  include(tag: StartTag, reading: Reading | undefined): string {
    const index = tag.attributeNames.slice(0, tag.attributeCount).findIndex(({ local }) => local === "href");
    const href = tag.attributeValues[index]?.trim() ?? "";
    const refuse = (code: XmlError["code"], why: string): never => {
      const place = { ...reading?.place(), line: tag.line, column: tag.column };
      throw new XmlError(code, `xop:Include refers to ${quote(href)}, ${why}`, place);
    };
    const part = this.#find(href) ?? refuse("missing", "but the message has no such attachment");
    if (reading && handOver(reading, part.bytes)) return "";
    // Each copy would cost the attachment's size again.
    if (this.#spelled.has(part)) refuse("limit", "which is included already");
    this.#spelled.add(part);
    return formatBase64(part.bytes);
  }

  /** A `cid:` URL escapes its id (RFC 2392), which some senders do not, and some do in the header too. */
  #find(href: string): MimePart | undefined {
    const id = /^cid:(.*)/is.exec(href)?.[1];
    if (id === undefined) return undefined;
    const unescaped = id.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
    return this.#attachments.get(unescaped) ?? this.#attachments.get(id);
  }
}

/** Gives the open element a type that reads its blank text as these bytes. */
function handOver(reading: Reading, bytes: Uint8Array): boolean {
  const { top, frames, depth } = reading;
  const type = top.simple;
  const isInNode = frames.slice(1, depth + 1).some((frame) => frame.asNode || frame.unknown);
  if (
    top.mode !== "text" ||
    !type ||
    isInNode ||
    top.element?.preset !== undefined ||
    !takesAsIs(type, bytes)
  )
    return false;
  const parse = (text: string): Uint8Array =>
    /\S/.test(text) ? reading.fail("unexpected", "unexpected text beside xop:Include") : bytes;
  top.simple = Object.create(type, { parse: { value: parse }, kind: { value: type.kind } }) as Datatype;
  return true;
}

/** Whether bytes are a valid value as they are. In doubt they go by way of base64, where a fault gets its message. */
function takesAsIs(type: Datatype, { length }: Uint8Array): boolean {
  for (let step: Datatype | undefined = type; step; step = step.base) {
    const { pattern, enumeration, length: exact = length, minLength = 0, maxLength = length } = step.facets;
    if (pattern || enumeration || exact !== length || minLength > length || maxLength < length) return false;
  }
  return type.builtin === "base64Binary" && type.kind === "bytes";
}

/** Has the writer leave a mark for each binary value, then puts an `xop:Include` at each mark. */
export class XopWriter {
  readonly attachments = new Map<string, MimePart>();
  /** No value can hold it by chance or by design. */
  readonly #mark = randomUuid().replaceAll("-", "");
  readonly #values: Uint8Array[] = [];

  attaching(options: WriteOptions): EmbeddingOptions {
    const standIn = (value: unknown, type: Datatype): string | undefined =>
      isBytes(value) && value.length > 0 && takesAsIs(type, value)
        ? this.#mark + String(this.#values.push(value) - 1).padStart(8, "0")
        : undefined;
    return { ...options, standIn };
  }

  withIncludes(xml: string): string {
    if (this.#values.length === 0) return xml;
    const marks = new RegExp(`(<[^<>]*>)(?:<!\\[CDATA\\[)?${this.#mark}(\\d{8})(?:]]>)?`, "g");
    return xml.replace(marks, (_, startTag: string, index: string) => {
      const id = `${Number(index) + 1}.${this.#mark}@xsdgen`;
      // The part repeats an xmime:contentType (XOP, section 4.1), if that is fit for a header.
      const contentType =
        /:contentType="([\w.+-]+\/[\w.+-]+)[;"]/.exec(startTag)?.[1] ?? "application/octet-stream";
      this.attachments.set(id, { id, contentType, bytes: this.#values[Number(index)] as Uint8Array });
      return `${startTag}<xop:Include xmlns:xop="${XOP}" href="cid:${id}"/>`;
    });
  }
}
