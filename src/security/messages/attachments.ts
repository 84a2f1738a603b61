/** A signature covers a binary value as base64, also where MTOM sends it as bytes beside the XML (XOP 1.0, section 6.1). */
import { XmlError } from "../../runtime/base/index.js";
import { isInclude } from "../../runtime/embedding.js";
import { attributeIn, edited, elementsIn, spanOf } from "../../soap/outline.js";
import { attachmentAt, frameOf, type Packet } from "../../soap/securing.js";
import { refusal } from "../signature/document.js";

/** The envelope with base64 for each `xop:Include`. @throws XmlError if that leaves an attachment out */
export function withAttachmentsInline({ envelope, attachments }: Packet): string {
  if (!attachments?.size) return envelope;
  const unused = new Set(attachments.values());
  const includes = elementsIn(frameOf(envelope, { whole: true }).root).filter(isInclude);
  const edits = includes.map((include) => {
    const part = attachmentAt(attachments, attributeIn(include, "href")?.trim() ?? "");
    // Each copy would cost the attachment's size again.
    if (!part || !unused.delete(part) || elementsIn(include).slice(1).some(isInclude))
      throw refusal("xop:Include must refer to an attachment of its own", include);
    const { buffer, byteOffset, byteLength } = part.bytes;
    return { ...spanOf(include), text: Buffer.from(buffer, byteOffset, byteLength).toString("base64") };
  });
  if (unused.size > 0) throw new XmlError("signature", "a signature can cover attachments only with MTOM");
  return edited(envelope, edits);
}
