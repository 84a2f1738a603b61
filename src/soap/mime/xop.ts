/** Binary values that travel beside the XML, with an `xop:Include` in their place (XOP 1.0). None becomes base64. */
import { quote, XmlError } from "../../runtime/base/index.js";
import type { Datatype } from "../../runtime/datatypes/index.js";
import { type Attribute, formatBase64, Name, type Output, type PartReader } from "../../runtime/embedding.js";
import { type StartTag, XOP } from "../../runtime/xml/index.js";
import { randomUuid } from "../random.js";
import type { ReceivedAttachments } from "./attachments.js";
import type { Attachment } from "./multipart.js";

/**
 * Gives the attachment that an `xop:Include` names to the element being read, if that can take it as bytes. Otherwise
 * returns the text that it stands for. @throws XmlError
 */
export function readInclude(
  tag: StartTag,
  attachments: ReceivedAttachments,
  reader: PartReader | undefined,
  isSecond: boolean,
): string {
  const index = tag.attributeNames.slice(0, tag.attributeCount).findIndex(({ local }) => local === "href");
  const href = tag.attributeValues[index]?.trim() ?? "";
  const refuse = (code: XmlError["code"], why: string): never => {
    const place = { ...reader?.reading.place(), line: tag.line, column: tag.column };
    throw new XmlError(code, `xop:Include refers to ${quote(href)}, ${why}`, place);
  };
  if (isSecond) refuse("unexpected", "but the element has one already");
  const part = attachments.take(href) ?? refuse("missing", "but the message has no such attachment");
  const type = reader?.textlessType;
  if (!type || !takesAsIs(type, part.bytes))
    return attachments.spell(part) ?? refuse("limit", "which is included already");
  reader.give(part.bytes, () => formatBase64(part.bytes));
  return "";
}

/** Whether bytes are a valid value as they are. In doubt they go by way of base64, where a fault gets its message. */
function takesAsIs(type: Datatype, { length }: Uint8Array): boolean {
  for (let step: Datatype | undefined = type; step; step = step.base) {
    const { pattern, enumeration, length: exact = length, minLength = 0, maxLength = length } = step.facets;
    if (pattern || enumeration || exact !== length || minLength > length || maxLength < length) return false;
  }
  return type.builtin === "base64Binary" && type.kind === "bytes";
}

/** Takes the binary values out of what is written, and leaves an `xop:Include` for each. */
export class XopWriter {
  readonly attachments = new Map<string, Attachment>();
  readonly #message = randomUuid().replaceAll("-", "");

  /** An output that passes all else on to `next`. */
  before(next: Output): Output {
    let lastAttributes: readonly Attribute[] = [];
    return {
      begin: (scope) => next.begin?.(scope),
      start(name, attributes, declared, isInline) {
        lastAttributes = attributes;
        next.start(name, attributes, declared, isInline);
      },
      text: (text, form) => next.text(text, form),
      end: () => next.end(),
      takesBytes: (bytes, type) => bytes.length > 0 && takesAsIs(type, bytes),
      bytes: (bytes) => {
        const value = `cid:${this.#attach(bytes, lastAttributes)}`;
        const href = { name: { namespace: "", local: "href" }, prefix: "", value, isPlain: true };
        next.start(new Name(XOP, "Include").usePrefix("xop"), [href], [["xop", XOP]], true);
        next.end();
      },
    };
  }

  #attach(bytes: Uint8Array, attributes: readonly Attribute[]): string {
    const id = `${this.attachments.size + 1}.${this.#message}@xsdgen`;
    // The part repeats an xmime:contentType (XOP, section 4.1), if that is fit for a header.
    const given = attributes.find(({ name }) => name.namespace !== "" && name.local === "contentType");
    const contentType =
      /^[\w.+-]+\/[\w.+-]+(?=;|$)/.exec(given?.value ?? "")?.[0] ?? "application/octet-stream";
    // A copy, since the caller may reuse its buffer before the message is sent.
    this.attachments.set(id, { id, contentType, bytes: new Uint8Array(bytes) });
    return id;
  }
}
