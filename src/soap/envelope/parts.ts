/** One part of a message as a value, and back. */
import {
  type ElementHandle,
  printNode,
  type ReadOptions,
  type WriteOptions,
  type XmlNode,
} from "../../runtime/core.js";
import {
  Markup,
  NodeBuilder,
  type Output,
  PartReader,
  sameName,
  writeEvents,
} from "../../runtime/embedding.js";
import { References } from "../encoding/references.js";
import { toEncoded } from "../encoding/to-encoded.js";
import { fitsType, literalsFor, type Surroundings } from "../encoding/to-literal.js";
import { ReceivedAttachments } from "../mime/attachments.js";
import type { XopWriter } from "../mime/xop.js";
import { isEncoded, nameOf, type Operation, type Part } from "../service.js";
import { wcfReferences } from "./shared-objects.js";
import type { Version } from "./versions.js";

/** The node is read as the part, whatever its name. What it refers to is in `around`, or else in the node itself. */
export function readPart(
  part: Part,
  node: XmlNode,
  operation: Operation | undefined,
  options: ReadOptions,
  around: Partial<Surroundings> = {},
): unknown {
  const reader = new PartReader(part, options, true);
  if (!isEncoded(part, operation)) return reader.readNode(node);
  const { references = new References([node]), attachments = new ReceivedAttachments() } = around;
  return reader.readNode(node, literalsFor(part, reader.reading, { references, attachments }));
}

/** What the parts of one message are written with. */
export interface Outgoing {
  readonly version: Version;
  readonly operation: Operation;
  /** They have been checked. */
  readonly options: WriteOptions;
  readonly xop?: XopWriter | undefined;
}

/** `links` are further accessors for an encoded part. */
export function writePart(
  part: Part,
  value: unknown,
  { version, operation, options, xop }: Outgoing,
  links: readonly XmlNode[] = [],
): string {
  const written = <T extends Output>(output: T): T => {
    writeEvents(xop?.before(output) ?? output, { element: part, value }, options, wcfReferences());
    return output;
  };
  const encoded = isEncoded(part, operation);
  if (!encoded && part.tag === undefined) return written(new Markup(options)).take();
  const node = { ...written(new NodeBuilder()).take(), ...nameOf(part) };
  if (encoded) toEncoded(part, node, version).children.push(...links);
  return printNode(node);
}

/** The value of the first of a fault's details that is this element. */
export function readDetail(
  element: ElementHandle<unknown>,
  details: readonly XmlNode[],
  operation: Operation | undefined,
  options: ReadOptions,
): unknown {
  const part = operation?.faults?.find(({ detail }) => detail.key === element.key)?.detail ?? element;
  // Axis gives every encoded detail the name "fault", so that only its type tells which it is.
  const node = details.find((each) => sameName(each, nameOf(part)) && fitsType(part, each));
  return node && readPart(part, node, operation, { ...options, rules: undefined });
}
