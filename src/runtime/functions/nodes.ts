/** Ways to make an `XmlNode`, and to see one as text. */
import { Linker } from "../linked/linker.js";
import type { Name } from "../linked/names.js";
import type { ElementHandle } from "../linked/schema.js";
import { Capture } from "../read/capture.js";
import { checkLimits, type ReadOptions } from "../read/options.js";
import { TABLE_FORMAT } from "../table/table.js";
import { writeEvents } from "../write/index.js";
import { type Attribute, type Declarations, type Output, startTagOf } from "../write/events/output.js";
import { Markup } from "../write/output/markup.js";
import { declarationOf } from "../write/output/prolog.js";
import { NODE_SHAPE, writeNode } from "../write/nodes.js";
import { checkOptions, type WriteOptions } from "../write/options.js";
import { Writing } from "../write/writing.js";
import type { PrefixScope, XmlHandler } from "../xml/events.js";
import { isNode, type XmlNode, type XmlSource } from "../xml/node.js";
import { textOf } from "../xml/source.js";
import { XmlParser } from "../xml/parser/parser.js";

/** The node of a typed value, validated: for a wildcard, or a SOAP header. */
export function toNode<T>(element: ElementHandle<T>, value: NoInfer<T>, options: WriteOptions = {}): XmlNode {
  checkOptions(options);
  const builder = new NodeBuilder();
  writeEvents(builder, { element, value }, options);
  return builder.take();
}

/** Makes a node of the writer's events. */
export class NodeBuilder implements Output {
  #capture!: Capture;
  #declaredOnRoot: Declarations = [];
  #last!: XmlNode;

  begin(scope: PrefixScope): void {
    this.#capture = new Capture(scope);
  }

  start(name: Name, attributes: readonly Attribute[], declared: Declarations): void {
    if (this.#capture.done) this.#declaredOnRoot = declared;
    this.#capture.start(startTagOf(name, attributes, declared));
  }

  text(text: string): void {
    this.#capture.text(text);
  }

  end(): void {
    this.#last = this.#capture.end();
  }

  /** The root, once it has ended. */
  take(): XmlNode {
    const declared = this.#declaredOnRoot.filter(([prefix]) => prefix !== "");
    return { ...this.#last, prefixes: { ...Object.fromEntries(declared), ...this.#last.prefixes } };
  }
}

/** The root of any well-formed document. Comments and processing instructions are left out. */
export function parseNode(xml: XmlSource, { limits }: Pick<ReadOptions, "limits"> = {}): XmlNode {
  checkLimits({ limits });
  if (isNode(xml)) return xml;
  let root: XmlNode | undefined;
  const handler: XmlHandler = {
    open: (tag) => capture.start(tag),
    text: (run) => capture.text(run),
    close: () => void (root = capture.end()),
  };
  const parser = new XmlParser(handler, limits ?? {});
  const capture = new Capture(parser);
  parser.end(textOf(xml));
  return root as XmlNode;
}

/** A node as XML. There is no declaration unless the options ask for one, and white space is never added. */
export function printNode(node: XmlNode, options: WriteOptions = {}): string {
  checkOptions(options);
  const noSchema = { format: TABLE_FORMAT, namespaces: {}, elements: {}, types: {}, bindings: {} };
  const markup = new Markup(options);
  const writing = new Writing(new Linker(noSchema, {}), options, markup);
  if (!isNode(node)) writing.reportType(NODE_SHAPE, node);
  writing.local = node.local;
  writing.beginTopLevel(node, { prefixes: Object.entries(node.prefixes ?? {}), locations: [] });
  writeNode(writing, node);
  return markup.take(declarationOf({ ...options, declaration: options.declaration ?? false }));
}
