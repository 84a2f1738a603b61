/** `xs:any` and `xs:anyType`. The writer has the reader validate their `XmlNode`s. */
import { type Finding, withCure, XmlError } from "../../base/error.js";
import { memo } from "../../base/records.js";
import type { Field } from "../../linked/content/layout.js";
import { Element } from "../../linked/element.js";
import { keptOf } from "../../linked/kept.js";
import type { Linker } from "../../linked/linker.js";
import { Name } from "../../linked/names.js";
import type { Frame as ReadFrame } from "../../read/elements/frame.js";
import { hasInstanceType, openElement } from "../../read/elements/open-element.js";
import { assessmentOf } from "../../read/observing.js";
import type { ReadOptions } from "../../read/options.js";
import { Reader } from "../../read/reader.js";
import { Reading } from "../../read/reading.js";
import { replay } from "../../read/source.js";
import { SINK } from "../../read/streams/sink.js";
import type { ProcessContents } from "../../table/definitions.js";
import { stepTo } from "../../write/elements/content.js";
import type { Frame } from "../../write/elements/frame.js";
import { NODE_SHAPE, writeNode } from "../../write/nodes.js";
import type { Writing } from "../../write/writing.js";
import type { StartTag } from "../../xml/events.js";
import { XSI } from "../../xml/namespaces.js";
import { isNode, type QName, type XmlNode } from "../../xml/node.js";
import { describeNamespace } from "../../xml/qname.js";

/** cvc-wildcard, cvc-assess-elt */
export function openWildcard(
  reading: Reading,
  frame: ReadFrame,
  tag: StartTag<Name>,
  process: ProcessContents,
): void {
  frame.mode = "skip";
  frame.asNode = true;
  if (process === "skip") return;
  const element = reading.linker.findElement(tag.name);
  if (!element && process === "strict" && !hasInstanceType(tag)) {
    return reading.repair("unknown", "unexpected", describeUndeclared(tag.name));
  }
  openElement(reading, frame, tag, element ?? undeclared(reading.linker));
}

const standIns = new WeakMap<Linker, Element>();

/** Stands for the elements that a lax wildcard admits without a declaration. */
function undeclared(linker: Linker): Element {
  return memo(standIns, linker, () => new Element(linker, new Name("", "any"), { nillable: true }));
}

export function writeAny(writing: Writing, frame: Frame, field: Field, node: unknown): void {
  if (!isNode(node)) {
    const makers = "such as toNode(elements.X, value) or parseNode(xml) makes";
    return writing.reportType(`"${field.key}" to hold ${NODE_SHAPE}, ${makers}`, node);
  }
  writing.local = node.local;
  writing.index = field.many ? frame.host.siblings.count(field) : 0;
  const step = stepTo(writing, frame.host, field, writing.linker.names.find(node), node);
  if (step?.element && writing.facets) {
    const cure = step.field.tagged
      ? `give it as an entry named "${step.label}"`
      : `put its value in the member "${step.field.key}"`;
    return writing.report(
      "unexpected",
      withCure({ text: `<${node.local}> is declared here`, constraint: "element", found: node.local }, cure),
    );
  }
  writing.beginTopLevel(node);
  writeWildcard(writing, node, step?.leaf.wildcard?.process ?? "skip");
}

/** The value of an element of `xs:anyType`, under the element's name whatever its own. */
export function writeAnyType(writing: Writing, element: Element, name: Name, node: XmlNode): void {
  const as = ({ namespace, local }: Name): XmlNode => ({ ...node, namespace, local });
  if (writeAssessed(writing, as(name), element)) check(writing, as(element.name), element);
}

function writeWildcard(writing: Writing, node: XmlNode, process: ProcessContents): void {
  writing.announce(undefined);
  const isSound = process === "skip" ? writeNode(writing, node) : writeAssessed(writing, node, undefined);
  if (!isSound || process === "skip" || !writing.facets || keptOf(node)?.repaired) return;
  const isTyped = node.attributes?.some(({ namespace, local }) => namespace === XSI && local === "type");
  if (process === "strict" && !isTyped && !writing.linker.findElement(node)) {
    return writing.report("unexpected", describeUndeclared(node));
  }
  check(writing, node, undefined);
}

/** Writes a node. The observers get the types of its elements from a reader that follows it, and lets all faults pass. */
function writeAssessed(writing: Writing, node: XmlNode, element: Element | undefined): boolean {
  const { observing } = writing;
  if (!observing) return writeNode(writing, node);
  const reader = readerFor(writing, element, { lenient: "all" });
  const { reading } = reader;
  reader.tap = SINK;
  reading.scope = writing.emitter.prefixes;
  observing.assessor = {
    open(tag) {
      // In a user's map, an entry has another name than its declaration.
      const { namespace, local } = element && reading.depth === 0 ? element.name : tag.name;
      reader.open({ ...tag, name: { ...tag.name, namespace, local } } as StartTag<Name>);
      return assessmentOf(reading.top);
    },
    close: () => reader.close(),
  };
  const isSound = writeNode(writing, node);
  observing.assessor = undefined;
  return isSound;
}

/** Without a declaration, it takes the node as a lax wildcard does. */
function readerFor(writing: Writing, element: Element | undefined, options: ReadOptions): Reader {
  const reading = new Reading(writing.linker, { ...options, limits: { depth: Infinity, digits: Infinity } });
  if (writing.linker.table.xsdVersion) reading.around = writing.feature("xsd11").enclosingOf(writing);
  if (!element) reading.top.mode = "lax";
  return new Reader(reading, element);
}

function check(writing: Writing, node: XmlNode, element: Element | undefined): void {
  if (!writing.facets || keptOf(node)?.repaired) return;
  try {
    replay(readerFor(writing, element, {}), node);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // A hint about reading is of no use to one who writes.
    const { code, text, constraint, expected, found } = error;
    writing.report(code, { text, constraint, expected, found }, { step: error.path.replace(/^\/[^/]*/, "") });
  }
}

function describeUndeclared({ namespace, local }: QName): Finding {
  const text = `<${local}> in ${describeNamespace(namespace)} is not declared, and the wildcard here is strict`;
  return { text, constraint: "element", found: local };
}
