/** Writes one item of a member: a child element, a piece of text, or a round of a repeating sequence. */
import { ANY_LABEL, type Field, type Layout } from "../content/layout.js";
import { quote } from "../error.js";
import { type Kept, keptOf, memberSlot } from "../kept.js";
import { isNode } from "../read/source.js";
import { isArray, isObject, own } from "../records.js";
import type { MapShape } from "../table/complex-type.js";
import type { Element } from "../table/element.js";
import { Name } from "../table/names.js";
import { listed } from "../wording.js";
import { escapeAttribute } from "../xml/escape.js";
import { isNCName } from "../xml/names.js";
import { stepTo } from "./content.js";
import { suppliable, writePreset } from "./defaults.js";
import { tagOf, writeElement } from "./element.js";
import type { Frame } from "./frame.js";
import { queueUnknown } from "./members.js";
import { NODE_SHAPE, writeWildcard } from "./nodes.js";
import { escaped } from "./text.js";
import type { Writing } from "./writing.js";

export function writeItem(writing: Writing, frame: Frame, field: Field, item: unknown): void {
  const { element } = field;
  if (frame.type.map !== undefined) {
    writeMapEntry(writing, frame, field, frame.type.map, item as [unknown, unknown]);
  } else if (element !== undefined) {
    const slot = frame.kept?.members && memberSlot(field.key, field.many ? frame.count - 1 : undefined);
    writeChild(
      writing,
      frame,
      field,
      element,
      item,
      slot === undefined ? slot : own(frame.kept?.members, slot),
    );
  } else if (field.group !== undefined) {
    beginRound(writing, frame, field.group, item);
  } else if (field.tagged) {
    writeEntry(writing, frame, field, item);
  } else {
    writeAny(writing, frame, field, item);
  }
}

function writeChild(
  writing: Writing,
  frame: Frame,
  field: Field,
  element: Element,
  value: unknown,
  kept: Kept | undefined,
): void {
  if (value === null && writing.options.nulls === "omit") return;
  const { name } = element;
  const { host } = frame;
  writing.local = name.local;
  writing.index =
    host !== frame || (field.many && field.tagged) ? host.siblings.count(name) : field.many ? frame.count : 0;
  // One member may serve several declarations of its element, which differ in their defaults.
  const tag = tagOf(stepTo(writing, host, field, name, name)?.element ?? element);
  if (value === undefined) return writing.reportType("a value", value);
  writing.beginTopLevel(name);
  writeElement(writing, tag, value, kept);
}

/** Writes an unset member's default or fixed value, if it has one. */
export function supplyMember(writing: Writing, frame: Frame, field: Field): void {
  const element = suppliable(field);
  if (!element) return;
  writing.local = element.name.local;
  writing.index = 0;
  stepTo(writing, frame.host, field, element.name, element.name);
  writePreset(writing, element);
}

function writeEntry(writing: Writing, frame: Frame, field: Field, entry: unknown): void {
  if (typeof entry === "string" && frame.type.mixed) {
    if (entry !== "") writing.markup.text(escaped(writing, frame, entry));
    return;
  }
  const label = isObject(entry) ? entry["name"] : undefined;
  if (!isObject(entry) || typeof label !== "string") {
    return writing.reportType(`"${field.key}" to hold { name, value }`, entry);
  }
  const element = field.elementsByLabel.get(label);
  if (element)
    return writeChild(writing, frame, field, element, entry["value"], keptOf(entry)?.members?.["value"]);
  const hasWildcard = field.leaves.some((leaf) => leaf.wildcard);
  if (label === ANY_LABEL && hasWildcard) return writeAny(writing, frame, field, entry["value"]);
  const labels = listed([...field.elementsByLabel.keys(), ...(hasWildcard ? [ANY_LABEL] : [])].map(quote));
  const reason = `"${field.key}" has an entry named ${quote(label)}: expected ${labels || "none"}`;
  writing.report("unexpected", reason);
}

function writeAny(writing: Writing, frame: Frame, field: Field, node: unknown): void {
  if (!isNode(node)) return writing.reportType(`"${field.key}" to hold ${NODE_SHAPE}`, node);
  writing.local = node.local;
  writing.index = field.many ? frame.host.siblings.count(field) : 0;
  const step = stepTo(writing, frame.host, field, writing.linker.names.find(node), node);
  if (step?.element && writing.facets) {
    return writing.report(
      "unexpected",
      `<${node.local}> is declared here: give it as an entry named "${step.label}"`,
    );
  }
  writing.beginTopLevel(node);
  writeWildcard(writing, node, step?.leaf.wildcard?.process ?? "skip");
}

function beginRound(writing: Writing, parent: Frame, layout: Layout, round: unknown): void {
  if (!isObject(round) || isArray(round))
    return writing.reportType("an object for a round of the sequence", round);
  if (writing.isCycle(round)) return;
  const frame = writing.push(parent.type, round, keptOf(round));
  frame.host = parent.host;
  frame.fields = layout.fields;
  queueUnknown(frame, layout);
}

function writeMapEntry(
  writing: Writing,
  frame: Frame,
  field: Field,
  map: MapShape,
  entry: [unknown, unknown],
): void {
  const [key, value] = entry;
  if (value === undefined || (value === null && writing.options.nulls === "omit")) return;
  const { prefixes } = writing.markup;
  const { mark } = prefixes;
  let tag;
  try {
    // The keys of a Record are strings whatever its type says.
    const isText = typeof key === "string" && map.as === "Record";
    const context = { resolve: () => undefined, digits: Infinity, facets: writing.facets };
    const text = map.key.format(
      isText && map.key.kind === "number" ? map.key.parse(key, context) : key,
      writing,
    );
    const name = field.element?.name ?? new Name(field.leaves[0]?.wildcard?.only?.[0] ?? "", text);
    if (!isNCName(name.local))
      return writing.report("value", `the key ${quote(text)} cannot be an element's name`);
    tag = {
      element: map.entry,
      name,
      attributes: map.attribute ? ` ${map.attribute}="${escapeAttribute(text)}"` : "",
    };
  } catch (error) {
    return writing.reportThrown(error);
  }
  writing.local = tag.name.local;
  writing.index = map.attribute ? frame.count : 0;
  stepTo(writing, frame, field, field.element?.name, tag.name);
  writeElement(writing, tag, value, own(frame.kept?.members, String(key)), mark);
}
