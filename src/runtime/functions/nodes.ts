/** Ways to make an `XmlNode`, and to see one as text. */
import { Linker } from "../linked/linker.js";
import type { ElementHandle } from "../linked/schema.js";
import { Capture } from "../read/capture.js";
import type { ReadOptions } from "../read/options.js";
import { textOf } from "../read/source.js";
import { TABLE_FORMAT } from "../table/table.js";
import { writeElement } from "../write/index.js";
import { declarationOf } from "../write/output/markup.js";
import { NODE_SHAPE, writeNode } from "../write/nodes.js";
import { checkOptions, type WriteOptions } from "../write/options.js";
import { Writing } from "../write/writing.js";
import type { XmlHandler } from "../xml/events.js";
import { isNode, type XmlNode, type XmlSource } from "../xml/node.js";
import { XmlParser } from "../xml/parser/parser.js";

/** The node of a typed value, validated: for a wildcard, or a SOAP header. */
export function toNode<T>(element: ElementHandle<T>, value: NoInfer<T>, options?: WriteOptions): XmlNode {
  return parseNode(writeElement(element, value, options), { limits: { depth: Infinity } });
}

/** The root of any well-formed document. Comments and processing instructions are left out. */
export function parseNode(xml: XmlSource, { limits = {} }: Pick<ReadOptions, "limits"> = {}): XmlNode {
  if (isNode(xml)) return xml;
  let root: XmlNode | undefined;
  const handler: XmlHandler = {
    open: (tag) => capture.start(tag),
    text: (run) => capture.text(run),
    close: () => void (root = capture.end()),
  };
  const parser = new XmlParser(handler, limits);
  const capture = new Capture(parser);
  parser.end(textOf(xml));
  return root as XmlNode;
}

/** A node as XML. There is no declaration unless the options ask for one, and white space is never added. */
export function printNode(node: XmlNode, options: WriteOptions = {}): string {
  checkOptions(options);
  const noSchema = { format: TABLE_FORMAT, namespaces: {}, elements: {}, types: {}, bindings: {} };
  const writing = new Writing(new Linker(noSchema, {}), options);
  if (!isNode(node)) writing.reportType(NODE_SHAPE, node);
  writing.local = node.local;
  writing.beginTopLevel(node, { prefixes: Object.entries(node.prefixes ?? {}), locations: [] });
  writeNode(writing, node);
  return writing.markup.take(declarationOf({ ...options, declaration: options.declaration ?? false }));
}
