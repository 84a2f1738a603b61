/** Writes one item of a member: a child element, a piece of text, or a round of a repeating sequence. */
import { quote } from "../../base/error.js";
import { isArray, isObject, own } from "../../base/records.js";
import { listed } from "../../base/wording.js";
import { ANY_LABEL, type Field, type Layout } from "../../linked/content/layout.js";
import type { Element } from "../../linked/element.js";
import { type Kept, keptOf, memberSlot } from "../../linked/kept.js";
import { stepTo } from "./content.js";
import { suppliable, writePreset } from "./defaults.js";
import { tagOf, writeElement } from "./element.js";
import type { Frame } from "./frame.js";
import { beginMembers } from "./members.js";
import { checkEntryStrays, checkRoundStrays } from "./strays.js";
import { writeRun } from "./text.js";
import type { Writing } from "../writing.js";

export function writeItem(writing: Writing, frame: Frame, field: Field, item: unknown): void {
  const { element } = field;
  if (writing.ownObjects?.writeItem(frame, field, item) === true) return;
  if (element !== undefined) {
    const slot = frame.kept?.members && memberSlot(field.key, field.many ? frame.count - 1 : undefined);
    writeChild(
      writing,
      frame,
      field,
      element,
      item,
      slot === undefined ? undefined : own(frame.kept?.members, slot),
    );
  } else if (field.group !== undefined) {
    beginRound(writing, frame, field.group, item);
  } else if (field.tagged) {
    writeEntry(writing, frame, field, item);
  } else {
    writing.feature("wildcards").write(writing, frame, field, item);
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
  if (typeof entry === "string" && frame.type.mixed) return writeRun(writing, frame, entry);
  const label = isObject(entry) ? entry["name"] : undefined;
  if (!isObject(entry) || typeof label !== "string") {
    return writing.reportType(`"${field.key}" to hold { name, value }`, entry);
  }
  if (writing.options.unknownKeys === "error") checkEntryStrays(writing, entry);
  const element = field.elementsByLabel.get(label);
  if (element)
    return writeChild(writing, frame, field, element, entry["value"], keptOf(entry)?.members?.["value"]);
  const hasWildcard = field.leaves.some((leaf) => leaf.wildcard);
  if (label === ANY_LABEL && hasWildcard)
    return writing.feature("wildcards").write(writing, frame, field, entry["value"]);
  const expected = [...field.elementsByLabel.keys(), ...(hasWildcard ? [ANY_LABEL] : [])];
  const text = `"${field.key}" has an entry named ${quote(label)}: expected ${listed(expected.map(quote)) || "none"}`;
  writing.report("unexpected", { text, constraint: "element", expected, found: label });
}

function beginRound(writing: Writing, parent: Frame, layout: Layout, round: unknown): void {
  if (!isObject(round) || isArray(round))
    return writing.reportType("an object for a round of the sequence", round);
  if (writing.isCycle(round)) return;
  const frame = writing.push(parent.type, round, keptOf(round));
  frame.host = parent.host;
  checkRoundStrays(writing, layout, round);
  beginMembers(frame, layout, layout.fields);
}
