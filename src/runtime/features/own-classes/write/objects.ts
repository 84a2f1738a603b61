/** The record that the writer walks in place of a user's object. */
import { isArray, isObject, memo, own, type Owner } from "../../../base/records.js";
import type { Datatype } from "../../../datatypes/datatype.js";
import type { ComplexType } from "../../../linked/complex-type.js";
import type { Field } from "../../../linked/content/layout.js";
import { keep, keptOf } from "../../../linked/kept.js";
import { isStep, type Mapping, type Member, objectBehind } from "../../../linked/own-shapes.js";
import { isDroppable } from "../../../write/elements/defaults.js";
import type { Frame } from "../../../write/elements/frame.js";
import { isPreset } from "../../../write/elements/text.js";
import type { ObjectWriter } from "../../../write/features.js";
import { missingText } from "../../../write/elements/text.js";
import { isAsyncIterable, type Writing } from "../../../write/writing.js";
import { describeDuplicate, toItems, withKept } from "../collections.js";
import { writeItem } from "./items.js";
import { References } from "./references.js";

/** One writing of a user's objects. */
export class RecordWriter implements ObjectWriter {
  readonly #writing: Writing;
  readonly #references: References;
  /** An object keeps its record for the length of the document, since the writer tells a cycle by identity. */
  readonly #records = new WeakMap<object, Owner>();

  constructor(writing: Writing) {
    this.#writing = writing;
    this.#references = new References(writing);
  }

  recordOf(type: ComplexType, object: Owner): Owner | undefined {
    const { mapping } = type;
    if (!mapping?.differs || objectBehind(object)) return object;
    const [first] = mapping.content;
    if (type.shape === "array" && first) return itemsOf(this.#writing, first, object) as Owner;

    const record = memo(this.#records, object, () => new mapping.Record(object));
    if (this.#writing.isCycle(record)) return undefined;
    this.#fill(mapping, record, object);
    this.#references.noteWritten(type, object);
    return record;
  }

  writeItem(frame: Frame, field: Field, item: unknown): boolean {
    return writeItem(this.#writing, frame, field, item);
  }

  /** The filter is shown a user's object and not its record, whose steps of paths are no members. */
  includes(owner: object, name: string): boolean | undefined {
    const object = objectBehind(owner);
    return object && (isStep(name) || this.#writing.includes(object, name, object[name]));
  }

  #fill(mapping: Mapping, record: Owner, object: Owner): void {
    for (const member of mapping.slots.values()) {
      const { key, step } = member;
      record[key] = step ? this.#stepOf(member, step, object) : this.#slotValue(member, object);
    }
  }

  #slotValue(member: Member, object: Owner): unknown {
    const writing = this.#writing;
    const { key, traits, map, text } = member;
    const value = object[key];
    if (text && traits.text !== undefined) return textOf(writing, member, text, value);
    if (value === undefined || !member.differs) return value;
    if (traits.refers) return this.#references.idsOf(member, object, itemsOf(writing, member, value));
    if (map && value !== null) {
      if (isObject(value) && !isArray(value)) return withKept(map.pairsOf(value), value);
      writing.reportType(`"${key}" to be a ${map.as}`, value, { key });
      return undefined;
    }
    return itemsOf(writing, member, value);
  }

  /** A step that may be absent is left out if nothing would be written in it. */
  #stepOf(member: Member, step: Mapping, object: Owner): Owner | undefined {
    const record = new step.Record(object);
    this.#fill(step, record, object);
    const members = keptOf(object)?.members;
    const kept = own(members, member.key);
    if (members) Object.assign(keep(record), kept, { members });
    return !member.optional || kept || saysSomething(this.#writing, step, record) ? record : undefined;
  }
}

/** The text that goes before the children, if there is any. */
function textOf(writing: Writing, member: Member, type: Datatype, value: unknown): string | undefined {
  const { key, traits } = member;
  try {
    if (value !== undefined && (value !== null || writing.options.nulls !== "omit"))
      return type.format(itemsOf(writing, member, value), writing) || undefined;
    if (!traits.emptyIfAbsent || !writing.facets) return undefined;
    throw missingText(key, type);
  } catch (error) {
    writing.reportThrown(error, { key });
    return undefined;
  }
}

function itemsOf(writing: Writing, member: Member, value: unknown): unknown {
  if (writing.streaming && writing.facets && member.traits.as === "Set" && isAsyncIterable(value))
    return distinctItems(writing, member, value);
  const items = toItems(member, value);
  const duplicate = writing.facets && isArray(value) && describeDuplicate(member, items);
  if (duplicate)
    writing.report("unexpected", duplicate, member.holder.shape === "array" ? {} : { key: member.key });
  return items;
}

async function* distinctItems(
  writing: Writing,
  member: Member,
  items: AsyncIterable<unknown>,
): AsyncGenerator<unknown> {
  const seen = new Set<unknown>();
  for await (const item of items) {
    // Two objects read back as two, and need not be held on to.
    const duplicate = !isObject(item) && describeDuplicate(member, [item], seen);
    if (duplicate) writing.report("unexpected", duplicate);
    yield item;
  }
}

function saysSomething(writing: Writing, step: Mapping, record: Owner): boolean {
  const slots = [...step.slots.values()];
  // Without its text, the element is not called for by attributes that only have their defaults.
  const lacksText = slots.some(
    ({ key, text, traits }) => text && traits.text === undefined && record[key] === undefined,
  );
  const callsFor = (slot: Member): boolean =>
    isWritten(writing, slot, record) &&
    !(lacksText && slot.attribute && isPreset(slot.attribute.type, record[slot.key], slot.attribute.preset));
  return slots.some(callsFor);
}

function isWritten(writing: Writing, { key, field, attribute }: Member, record: Owner): boolean {
  const { nulls, defaults } = writing.options;
  const value = record[key];
  if (!writing.includes(record, key, value)) return false;
  if (value === undefined)
    return defaults === "always" && (attribute ?? field?.element)?.preset !== undefined;
  if (value === null) return nulls !== "omit";
  if (field?.many && isArray(value)) return value.length > 0;
  if (defaults !== "omit") return true;
  return !(field
    ? isDroppable(field, value, keptOf(record))
    : attribute && isPreset(attribute.type, value, attribute.preset));
}
