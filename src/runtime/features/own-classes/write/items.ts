/** The children whose tag depends on more than their member: on their class, their key, or `where`. */
import { quote } from "../../../base/error.js";
import { isObject, own } from "../../../base/records.js";
import { unlessRefused } from "../../../datatypes/datatype.js";
import { ComplexType } from "../../../linked/complex-type.js";
import type { Field } from "../../../linked/content/layout.js";
import type { Element } from "../../../linked/element.js";
import { type Kept, keptOf, memberSlot } from "../../../linked/kept.js";
import type { Mapping, MapShape, Member } from "../../../linked/own-shapes.js";
import { stepTo } from "../../../write/elements/content.js";
import { writeElement } from "../../../write/elements/element.js";
import type { Frame } from "../../../write/elements/frame.js";
import { keyOfSubtype } from "../../../write/elements/types.js";
import type { Writing } from "../../../write/writing.js";
import { isNode } from "../../../xml/node.js";
import { branchesFor, describeBranches } from "../branches.js";
import { entryTag } from "../maps.js";
import { bestMatch, localsOf, type MarkedTag, markedTag, markNode, markOf, type Marks } from "../where.js";

/** Says whether the item is dealt with. Otherwise it is an ordinary one. */
export function writeItem(writing: Writing, frame: Frame, field: Field, item: unknown): boolean {
  const { mapping } = frame.type;
  const member = mapping?.slots.get(field.key);
  if (!mapping || !member || item === undefined) return false;
  if (member.map) {
    writeEntry(writing, frame, field, member.map, item as [unknown, unknown]);
    return true;
  }
  const namesakes = namesakesOf(mapping, member);
  if (!member.traits.choice && namesakes.length === 0) return false;
  if (item === null && writing.options.nulls === "omit") return true;

  const found =
    member.traits.choice || !field.element ? branchesFor(writing.linker, field, item) : [field.element];
  const [element] = found;
  if (!element || found.length > 1) {
    writing.report("type", describeBranches(field, found, item));
    return true;
  }
  const { local } = element.name;
  writing.local = local;
  writing.index = field.many || namesakes.length > 1 ? frame.siblings.count(local) : 0;
  const marks = namesakes.length > 0 ? marksOf(writing, member, namesakes, element, item) : [];
  writing.beginTopLevel(element.name);
  const tag = markedTag(writing, element, element.name, marks);
  const slot = memberSlot(field.key, field.many ? frame.count - 1 : undefined);
  writeChild(writing, frame, field, tag, item, own(frame.kept?.members, slot));
  return true;
}

function writeEntry(
  writing: Writing,
  frame: Frame,
  field: Field,
  map: MapShape,
  [key, value]: [unknown, unknown],
): void {
  if (value === undefined || (value === null && writing.options.nulls === "omit")) return;
  // A key that is a QName declares its prefix on the entry.
  const { mark } = writing.emitter.isAtTop ? { mark: undefined } : writing.emitter.prefixes;
  const tag = entryTag(writing, field, map, key);
  if (!tag) return;
  writing.local = tag.name.local;
  writing.index = map.attribute ? frame.count : 0;
  const kept = frame.type.map ? frame.kept : keptOf(frame.items ?? []);
  writeChild(writing, frame, field, tag, value, own(kept?.members, String(key)), mark);
}

function writeChild(
  writing: Writing,
  frame: Frame,
  field: Field,
  tag: MarkedTag,
  value: unknown,
  kept: Kept | undefined,
  mark?: number,
): void {
  stepTo(writing, frame, field, field.element && tag.name, tag.name);
  writing.beginTopLevel(tag.name);
  const { type } = tag.element;
  const holdsNode = type instanceof ComplexType && type.shape === "node" && isNode(value);
  writeElement(writing, tag, holdsNode ? markNode(value, tag.marks) : value, kept, mark);
}

/** The members that take elements of this one's name, itself among them. None unless `where` tells them apart. */
function namesakesOf({ slots, recognised }: Mapping, member: Member): Member[] {
  const [local = ""] = localsOf(member);
  const namespace = member.field?.element?.name.namespace;
  const takes = (other: Member): boolean =>
    other.field?.element?.name.namespace === namespace && localsOf(other).includes(local);
  return recognised.some((other) => other.traits.where && takes(other))
    ? [...slots.values()].filter(takes)
    : [];
}

/** An object may have fields for the attributes of a `where`. It then writes them itself, and they must lead back. */
function marksOf(
  writing: Writing,
  member: Member,
  namesakes: Member[],
  element: Element,
  value: unknown,
): Marks {
  const where = member.traits.where ?? {};
  const said = attributesSaid(writing, element, value);
  const reader = bestMatch(namesakes, (name) => (said.has(name) ? said.get(name) : own(where, name)));
  const wrong = Object.keys(where).find((name) => said.has(name) && said.get(name) !== where[name]);
  if (wrong !== undefined) {
    const reason = `the member "${member.key}" is the one whose "${wrong}" is ${quote(where[wrong] ?? "")}: set that`;
    writing.report("value", reason, { step: `/@${wrong.replace("xml:", "")}` });
  } else if (reader && reader !== member) {
    writing.report(
      "unexpected",
      `<${element.name.local}> would be read as the member "${reader.key}": put it there`,
    );
  }
  return Object.entries(where).filter(([name]) => !said.has(name));
}

/** The text of each attribute that a value has a field for. */
function attributesSaid(writing: Writing, element: Element, value: unknown): Map<string, string | undefined> {
  const declared = element.type;
  if (!isObject(value) || !(declared instanceof ComplexType)) return new Map();
  const { linker } = writing;
  const context = { facets: false, timeZone: writing.timeZone, prefixFor: () => "" };
  const { attributes } = linker.complexType(keyOfSubtype(linker, element, value) ?? declared.key);
  return new Map(
    attributes.map(({ name, key, type, fixed }) => [
      markOf(name),
      value[key] === undefined ? fixed : unlessRefused(() => type.format(value[key], context)),
    ]),
  );
}
