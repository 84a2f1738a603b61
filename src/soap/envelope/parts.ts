/** One part of a message as a node, and back. */
import {
  type ElementHandle,
  printNode,
  readElement,
  type ReadOptions,
  type WriteOptions,
  type XmlNode,
} from "../../runtime/core.js";
import {
  checkWriteOptions,
  elementOf,
  Markup,
  NodeBuilder,
  type Output,
  sameName,
  writeEvents,
} from "../../runtime/embedding.js";
import { fitsType, toLiteral } from "../encoding/to-literal.js";
import { toEncoded } from "../encoding/to-encoded.js";
import type { XopWriter } from "../mime/xop.js";
import { nameOf, type Operation, type Part } from "../service.js";
import type { Version } from "./versions.js";

/** The node is read as the part, whatever its name. */
export function readPart(
  part: Part,
  node: XmlNode,
  encoded: boolean | undefined,
  options: ReadOptions,
): unknown {
  const { namespace, local } = elementOf(part).name;
  const literal = encoded ? toLiteral(part, node) : node;
  // `within` admits the envelope's own attributes, such as mustUnderstand.
  return readElement(part, { ...literal, namespace, local }, { ...options, within: true });
}

/** `encoding` is the version whose encoding to use, if the operation is not literal. */
export function writePart(
  part: Part,
  value: unknown,
  encoding: Version | undefined,
  options: WriteOptions,
  xop?: XopWriter,
): string {
  checkWriteOptions(options);
  const written = <T extends Output>(output: T): T => {
    writeEvents(xop?.before(output) ?? output, { element: part, value }, options);
    return output;
  };
  if (!encoding && part.tag === undefined) return written(new Markup(options)).take();
  const node = { ...written(new NodeBuilder()).take(), ...nameOf(part) };
  return printNode(encoding ? toEncoded(part, node, encoding) : node);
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
  return node && readPart(part, node, operation?.encoded, { ...options, rules: undefined });
}
