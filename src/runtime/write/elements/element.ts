/** Writes one element, or its start tag and a frame for its children. */
import { builtInName } from "../../base/built-ins.js";
import { isArray, isObject, type Owner, prototypeOf } from "../../base/records.js";
import type { Datatype } from "../../datatypes/datatype.js";
import { builtinType } from "../../datatypes/index.js";
import type { AttributeField } from "../../linked/attributes.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import { type Kept, keptOf } from "../../linked/kept.js";
import type { Name } from "../../linked/names.js";
import { XSI } from "../../xml/namespaces.js";
import { isNode, type QName } from "../../xml/node.js";
import { parseExpandedName } from "../../xml/qname.js";
import { type Attribute, NO_ATTRIBUTES } from "../events/output.js";
import { attributesOf, declareAll, joined, rawAttributes } from "./attributes.js";
import type { Frame } from "./frame.js";
import { beginItems, beginMembers } from "./members.js";
import { NODE_SHAPE } from "../nodes.js";
import { describeNotNillable } from "./nulls.js";
import { planOf } from "./plan.js";
import { soapArrayType } from "./soap-array.js";
import { checkStrays } from "./strays.js";
import { checkAgainstPreset, keptType, textOf, writeRun, writeText } from "./text.js";
import { reportAbstract, typeOfInstance } from "./types.js";
import { isAsyncIterable, type Writing } from "../writing.js";

/** An element to write: its declaration and, in a map, the entry's own name and key attribute. */
export interface Tag {
  readonly element: Element;
  readonly name: Name;
  readonly attributes: readonly Attribute[];
  /** The declared attributes that are among those already, since a type alternative needs them spelled so. */
  readonly settled?: readonly AttributeField[];
}

export function tagOf(element: Element): Tag {
  return { element, name: element.name, attributes: NO_ATTRIBUTES };
}

/** `kept` is what the owner holds for a value that cannot carry it; `mark` is the scope to return to at the end. */
export function writeElement(
  writing: Writing,
  tag: Tag,
  value: unknown,
  kept: Kept | undefined,
  mark = writing.emitter.prefixes.mark,
): void {
  if (tag.element.alternatives !== undefined)
    tag = writing.feature("xsd11").selectOnWriting(writing, tag, value, kept);
  if (writing.streaming?.element(tag, value, kept, mark)) return;
  writing.announce(tag.element);
  const { depth } = writing;
  const type = tag.element.type;
  if (value === null) writeNull(writing, tag, kept);
  else if (!(type instanceof ComplexType)) writeSimple(writing, tag, type, value, kept);
  else if (!isObject(value)) writing.reportType(describeShape(type), value);
  else if (value["$nil"] === true) writeNil(writing, tag, value, keptOf(value));
  else if (type.shape === "object" || type.shape === "node") writeObject(writing, tag, type, value);
  else writeCollection(writing, tag, type, value, keptOf(value) ?? kept);

  if (writing.depth > depth) (writing.frames[depth] as Frame).mark = mark;
  else writing.emitter.prefixes.restore(mark);
}

/** Such an object would be written as an empty element. A promise is there for want of an `await`. */
function hidesItsContent(value: Owner): boolean {
  return isArray(value) || ["Promise", "Date", "Map", "Set", "Uint8Array"].includes(builtInName(value));
}

function describeShape({ shape, label, map, text, textKey }: ComplexType): string {
  if (shape === "node") return `an instance of a named type, or ${NODE_SHAPE}, such as anyNode(value) makes`;
  if (text) return `an object of the class ${label}, with the text in its member "${textKey}"`;
  return shape === "array" ? "an array" : map ? `a ${map.as}` : `an object of the class ${label}`;
}

function writeSimple(
  writing: Writing,
  tag: Tag,
  type: Datatype,
  value: unknown,
  kept: Kept | undefined,
): void {
  // Kept prefixes come first: they may shadow one that a QName would take.
  const attributes = joined(tag.attributes, keptAttributes(writing, kept));
  const text = textOf(writing, tag.element, type, value, kept);
  writeText(writing, tag.name, attributes, xsiType(kept), text, kept);
}

function keptAttributes(writing: Writing, kept: Kept | undefined): readonly Attribute[] {
  if (kept === undefined) return NO_ATTRIBUTES;
  declareAll(writing, kept.prefixes);
  return rawAttributes(writing, kept.attributes ?? []);
}

function xsiType(kept: Kept | undefined): QName | undefined {
  return kept?.type === undefined ? undefined : parseExpandedName(kept.type);
}

function writeNull(writing: Writing, tag: Tag, kept: Kept | undefined): void {
  if (writing.options.nulls !== "empty") return writeNil(writing, tag, {}, kept);
  writeText(writing, tag.name, joined(tag.attributes, keptAttributes(writing, kept)), undefined, "", kept);
}

function writeNil(
  writing: Writing,
  { element, name, attributes, settled }: Tag,
  value: Owner,
  kept: Kept | undefined,
): void {
  if (!element.nillable || element.fixed !== undefined) {
    return writing.report("type", describeNotNillable(writing, element, name, value["$nil"] !== true));
  }
  let type = element.type;
  try {
    if (kept?.type !== undefined) type = keptType(writing, element, kept.type);
  } catch (error) {
    return writing.reportThrown(error);
  }
  if (type instanceof ComplexType && element.type instanceof ComplexType) {
    if (type.abstract && writing.facets) return reportAbstract(writing, element, type);
    const plan = planOf(type, value, prototypeOf(value));
    const fields = [...plan.fields, ...(type.openContent ? [type.openContent.field] : [])];
    const content = [...fields.map((field) => field.key), ...(type.text ? [type.textKey] : [])];
    for (const key of content.filter((member) => value[member] !== undefined)) {
      writing.report(
        "unexpected",
        { text: `a nil element has no content, but "${key}" is set`, constraint: "nillable" },
        { key },
      );
    }
    checkStrays(writing, element, type, value, plan.strays);
    attributes = joined(attributes, attributesOf(writing, type, value, plan.attributes, kept, settled));
  } else {
    attributes = joined(attributes, keptAttributes(writing, kept));
  }
  const nil = writing.emitter.attribute({ namespace: XSI, local: "nil" }, "true");
  writeText(writing, name, [nil, ...attributes], xsiType(kept), "", kept);
}

function writeObject(writing: Writing, tag: Tag, declared: ComplexType, value: Owner): void {
  const { linker } = writing;
  const { element, name } = tag;
  const prototype = prototypeOf(value);
  const isPlain = prototype === declared.layout.prototype || prototype === Object.prototype;
  const type =
    isPlain && declared.subtypeOf === undefined
      ? declared
      : typeOfInstance(writing, element, declared, value);
  if (type.shape === "node" && isNode(value))
    return writing.feature("wildcards").writeAnyType(writing, element, name, value);
  if (type.shape === "node" || (!isPlain && hidesItsContent(value)))
    return writing.reportType(describeShape(declared), value);
  if (type.abstract && writing.facets) return reportAbstract(writing, element, type);
  const reference = writing.referenceTo?.(value, type, element);
  if (reference) return writeText(writing, name, rawAttributes(writing, reference), undefined, "", undefined);
  if (writing.isCycle(value)) return;

  const kept = keptOf(value);
  let plan = planOf(type, value, prototype);
  if (plan.strays.length > 0) checkStrays(writing, element, type, value, plan.strays);
  const record = writing.ownObjects ? writing.ownObjects.recordOf(type, value) : value;
  if (record === undefined) return;
  if (record !== value) [value, plan] = [record, planOf(type, record, Object.prototype)];
  const attributes = joined(
    tag.attributes,
    attributesOf(writing, type, value, plan.attributes, kept, tag.settled),
  );
  const typeName = type === declared && !type.needsXsiType ? undefined : linker.names.of(type.key);

  if (type.text !== undefined) {
    const text = textOf(writing, element, type.text, value[type.textKey], undefined, type.textKey);
    return writeText(writing, name, attributes, typeName, text, kept);
  }
  if (type.mixed && element.preset !== undefined) checkMixedPreset(writing, element, value[type.mixed.key]);
  const frame = openFrame(writing, name, attributes, typeName, type, value, kept);
  beginMembers(frame, type.layout, writing.options.defaults === "always" ? type.layout.fields : plan.fields);
}

function checkMixedPreset(writing: Writing, element: Element, content: unknown): void {
  if (!isArray(content)) return;
  try {
    const text = content.map((item) => (typeof item === "string" ? item : "<...>")).join("");
    checkAgainstPreset(writing, element, builtinType("string"), text);
  } catch (error) {
    writing.reportThrown(error);
  }
}

/** A wrapper's array, or a user's map. */
function writeCollection(
  writing: Writing,
  tag: Tag,
  type: ComplexType,
  value: Owner,
  kept: Kept | undefined,
): void {
  value = writing.ownObjects?.recordOf(type, value) ?? value;
  const fits = type.map ? !isArray(value) : isArray(value) || (writing.streaming && isAsyncIterable(value));
  if (!fits) return writing.reportType(describeShape(type), value);
  if (writing.isCycle(value)) return;
  const attributes = [
    ...tag.attributes,
    ...keptAttributes(writing, kept),
    ...soapArrayType(writing, type, value, kept),
  ];
  const frame = openFrame(writing, tag.name, attributes, undefined, type, value, kept);
  beginMembers(frame, type.layout, frame.fields);
  frame.field = type.layout.fields[0];
  beginItems(writing, frame, type.map?.pairsOf(value) ?? value);
}

function openFrame(
  writing: Writing,
  name: Name,
  attributes: readonly Attribute[],
  typeName: QName | undefined,
  type: ComplexType,
  value: Owner,
  kept: Kept | undefined,
): Frame {
  const text = type.mapping?.text && (value[type.textKey] as string | undefined);
  writing.emitter.start(name, attributes, typeName, type.mixed !== undefined || text !== undefined);
  if (text !== undefined) writeRun(writing, name, text);
  return writing.push(type, value, kept);
}
