/** The children of a user's object: which member each belongs to, and what that member does with it. */
import { isObject, memo, own, type Owner } from "../../base/records.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import { type Kept, takeKept } from "../../linked/kept.js";
import type { Name } from "../../linked/names.js";
import type { Member } from "../../linked/own-shapes.js";
import { attributesOf } from "../../read/capture.js";
import { matchChild, takeBack } from "../../read/elements/children.js";
import type { Frame } from "../../read/elements/frame.js";
import { repairedName } from "../../read/lenient/near-names.js";
import { openElement } from "../../read/elements/open-element.js";
import type { Reading } from "../../read/reading.js";
import { keepMember } from "../../read/elements/store.js";
import { NO_VALUE } from "../../read/elements/values.js";
import type { StartTag } from "../../xml/events.js";
import { rememberBranch } from "./branches.js";
import { describeDuplicate } from "./collections.js";
import { readKey } from "./maps.js";
import { bestMatch, localsOf, markOf } from "./where.js";

export function openChild(reading: Reading, parent: Frame, frame: Frame, tag: StartTag<Name>): void {
  const namesakes = recognise(reading, parent, frame, tag);
  // In a path an element is numbered among all of its name, and not as the model would, among its member's.
  const index = (frame.index = namesakes.length > 1 ? parent.siblings.count(tag.name.local) : 0);
  const step = (frame.step = matchChild(reading, parent, frame));
  if (index > 0) frame.index = index;
  const member = memberOfChild(reading);
  if (!step || !member) return void (frame.mode = "skip");
  const { map, traits } = member;
  const element = map?.entry ?? step.element;
  if (!element)
    return reading.feature("wildcards").open(reading, frame, tag, step.leaf.wildcard?.process ?? "skip");

  if (map) frame.key = readKey(reading, entriesOf(parent, member), map, tag);
  if (map && frame.key === NO_VALUE) return frame.setAside();
  const isMarked = map?.attribute !== undefined || traits.where !== undefined;
  openElement(reading, frame, isMarked ? withoutMarks(tag, member, element) : tag, element);
  if (frame.unknown && !map) takeBack(reading, parent, frame, step);
}

/** Gives a child the name of the member that its former name or its attributes point to. Returns those it could be. */
function recognise(reading: Reading, parent: Frame, frame: Frame, tag: StartTag<Name>): readonly Member[] {
  const mapping = parent.complex?.mapping;
  if (!mapping?.recognised.length) return [];
  const { namespace } = tag.name;
  const local = own(reading.options.aliases, tag.name.local) ?? tag.name.local;
  const named = (isSame: (member: Member, name: string) => boolean): Member[] =>
    [...mapping.slots.values()].filter((member) => localsOf(member).some((name) => isSame(member, name)));
  const exact = named(({ field }, name) => name === local && field?.element?.name.namespace === namespace);
  // The reader's own repairs pass over the names with `where`, as they do not know the attributes.
  const seeksNear = exact.length === 0 && !parent.state.model.leaves.some(({ wildcard }) => wildcard);
  const near = seeksNear
    ? named(({ traits }, name) => traits.where !== undefined && name.toLowerCase() === local.toLowerCase())
    : [];

  const attributes = new Map(attributesOf(tag).map((attribute) => [markOf(attribute), attribute.value]));
  const member = bestMatch([...exact, ...near], (name) => attributes.get(name));
  const name = member && mapping.recognised.includes(member) ? member.field?.element?.name : undefined;
  const known = name && exact.length === 0 ? repairedName(reading, tag.name, [name]) : name;
  if (known) frame.name = { ...tag.name, known };
  return exact;
}

/** A map's key and the attributes of `where` have had their say, unless the element's type declares them too. */
function withoutMarks(tag: StartTag<Name>, { map, traits }: Member, { type }: Element): StartTag<Name> {
  const all = map?.attribute === undefined ? Object.keys(traits.where ?? {}) : [map.attribute];
  const ofType = type instanceof ComplexType ? type.attributes.map(({ name }) => markOf(name)) : [];
  const marks = all.filter((mark) => !ofType.includes(mark));
  const { name, declared, line, column } = tag;
  const stays = tag.attributeNames.slice(0, tag.attributeCount).map((each) => !marks.includes(markOf(each)));
  const attributeNames = tag.attributeNames.filter((_, at) => stays[at]);
  const attributeValues = tag.attributeValues.filter((_, at) => stays[at]);
  return {
    name,
    declared,
    line,
    column,
    attributeNames,
    attributeValues,
    attributeCount: attributeNames.length,
  };
}

/** The member that the current element belongs to. */
export function memberOfChild({ frames, depth, top }: Reading): Member | undefined {
  return top.step && frames[depth - 1]?.complex?.mapping?.slots.get(top.step.field.key);
}

function entriesOf({ complex, value }: Frame, { key, map }: Member): Owner {
  const record = value as Owner;
  return complex?.map ? record : ((record[key] ??= map?.create()) as Owner);
}

/** The items that each set of a record has had. A stream does not keep them anywhere else. */
const itemsSoFar = new WeakMap<object, Map<Member, Set<unknown>>>();

/** The current element has this value. */
export function checkChild(reading: Reading, { element }: Frame, value: unknown): void {
  const member = memberOfChild(reading);
  const record = reading.frames[reading.depth - 1]?.value;
  if (!member || !record || !element || value === NO_VALUE) return;
  if (member.traits.choice) rememberBranch(value, element);
  if (!member.field?.many) return checkDistinct(reading, member, value);
  // Objects that are read are never the same.
  if (member.traits.as !== "Set" || isObject(value)) return;
  const sets = memo(itemsSoFar, record, () => new Map<Member, Set<unknown>>());
  checkDistinct(
    reading,
    member,
    [value],
    undefined,
    memo(sets, member, () => new Set()),
  );
}

/** Under the `extra` repair, the member holds an array. */
export function checkDistinct(
  reading: Reading,
  member: Member,
  items: unknown,
  attribute?: string,
  seen?: Set<unknown>,
): void {
  const reason = describeDuplicate(member, items, seen);
  if (reason) reading.repair("extra", "unexpected", reason, () => reading.place(attribute));
}

/** Says whether the child is stored, as the entry of a map is. Otherwise it is for the reader to store. */
export function storeChild(parent: Frame, child: Frame, value: unknown, kept: Kept | undefined): boolean {
  const member = child.step && parent.complex?.mapping?.slots.get(child.step.field.key);
  if (member?.step && isObject(value)) handUp(parent.value as Owner, member.key, takeKept(value));
  member?.map?.store(entriesOf(parent, member), child.key, value, kept);
  if (member?.map) parent.previous = child.step;
  return member?.map !== undefined;
}

/** A step has no object of its own, so its owner keeps its data. Slots are named for members, so none can clash. */
function handUp(record: Owner, key: string, kept: Kept | undefined): void {
  const { members = {}, ...rest } = kept ?? {};
  for (const [slot, each] of Object.entries(members)) keepMember(record, slot, each);
  if (Object.keys(rest).length > 0) keepMember(record, key, rest);
}
