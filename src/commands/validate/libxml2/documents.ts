import { createReadStream } from "node:fs";
import { XmlError } from "../../../runtime/base/index.js";
import { StreamDecoder, XmlParser } from "../../../runtime/xml/index.js";
import { declaringUtf8 } from "../../../support/declaration.js";
import { type Fault, unreadable } from "../fault.js";

/** A well-formed document in UTF-8, with its lines where they were. */
export interface PreparedDocument {
  readonly file: string;
  readonly bytes: Uint8Array;
}

/**
 * This build of libxml2 knows few encodings, passes over an external entity, and when streaming does not say where
 * a document is malformed. Our own parser goes first, and its limits also make it safe to lift libxml2's.
 */
export async function prepareDocument(file: string): Promise<PreparedDocument | Fault> {
  const ignore = (): void => undefined;
  const parser = new XmlParser({ open: ignore, text: ignore, close: ignore });
  const decoder = new StreamDecoder();
  const chunks: Buffer[] = [];
  const take = (text: string): void => {
    if (!text) return;
    parser.write(text);
    chunks.push(Buffer.from(chunks.length === 0 ? declaringUtf8(text) : text));
  };
  try {
    for await (const chunk of createReadStream(file)) take(decoder.write(chunk as Buffer));
    take(decoder.end());
    parser.end();
  } catch (error) {
    if (error instanceof XmlError) return { file, line: error.line ?? 1, message: error.text };
    return unreadable(file, error);
  }
  return { file, bytes: Buffer.concat(chunks) };
}
