/** The reader fills a record, and the user's object gets each member from there: finished, and once. */
import type { Members } from "../../../base/error.js";
import { isArray, isObject, memo, type Owner, prototypeOf } from "../../../base/records.js";
import type { ComplexType } from "../../../linked/complex-type.js";
import type { Step } from "../../../linked/content/automaton.js";
import type { Element } from "../../../linked/element.js";
import { type Kept, keepMember, takeKept } from "../../../linked/kept.js";
import type { Name } from "../../../linked/names.js";
import { type Enclosing, type Mapping, type Member, objectBehind } from "../../../linked/own-shapes.js";
import { gettersOf } from "../../../linked/prototypes.js";
import type { Frame } from "../../../read/elements/frame.js";
import { createValue } from "../../../read/elements/store.js";
import { isBlank, NO_VALUE, readValue } from "../../../read/elements/values.js";
import type { ObjectReader } from "../../../read/features.js";
import type { Reading } from "../../../read/reading.js";
import type { StartTag } from "../../../xml/events.js";
import { isInitialised, settleAbsent } from "../absent.js";
import { rememberBranch } from "../branches.js";
import { describeDuplicate, fromItems, withKept } from "../collections.js";
import { idText } from "../ids.js";
import { readKey } from "../maps.js";
import { recognise } from "./recognise.js";
import { References } from "./references.js";

/** One reading of a user's objects. */
export class RecordReader implements ObjectReader {
  readonly references: References;
  readonly #reading: Reading;
  /** By depth: the key of each open entry of a map. */
  readonly #keys: unknown[] = [];
  /** The items that each set of a record has had. A stream does not keep them anywhere else. */
  readonly #itemsSoFar = new WeakMap<object, Map<Member, Set<unknown>>>();

  constructor(reading: Reading) {
    this.#reading = reading;
    this.references = new References(reading);
  }

  nameChild(parent: Frame, tag: StartTag<Name>): void {
    const mapping = parent.complex?.mapping;
    if (mapping?.recognised.length) recognise(this.#reading, parent, mapping, tag);
  }

  elementOf(parent: Frame, step: Step, tag: StartTag<Name>): Element | undefined {
    const member = specialMember(parent, step);
    if (!member?.map) return step.element;
    const reading = this.#reading;
    this.#keys[reading.depth] = undefined;
    const key = (this.#keys[reading.depth] = readKey(reading, entriesOf(parent, member), member.map, tag));
    return key === NO_VALUE ? reading.top.setAside() : member.map.entry;
  }

  membersOf(parent: Frame, step: Step, depth: number): Members | undefined {
    const member = specialMember(parent, step);
    if (!member?.map) return member?.step && [];
    const key = this.#keys[depth];
    const entry = typeof key === "number" || typeof key === "string" ? [key] : [];
    return parent.complex?.map ? entry : [member.key, ...entry];
  }

  /** A step of a path has its owner's object. */
  create({ step }: Frame, type: ComplexType): Owner {
    const { mapping, shape } = type;
    if (!mapping || shape !== "object") return type.map?.create() ?? createValue(type);
    const { parent } = this.#reading;
    const owner = specialMember(parent, step)?.step && objectBehind(parent.value);
    return new mapping.Record(owner ?? type.layout.create());
  }

  /** Attributes are set at once, so that a streamed child finds them on its `XmlParent`. */
  open(frame: Frame, type: ComplexType): void {
    const record = frame.value as Owner;
    const { mapping, parents } = type;
    if (mapping?.differs || type.map) frame.ownObjects = this;
    if (!mapping || type.shape !== "object") return;
    const object = objectBehind(record) as Owner;
    frame.simple ??= mapping.text?.text;
    for (const member of mapping.attributes) {
      const value = record[member.key];
      if (value === undefined) continue;
      if (member.differs) this.#setAttribute(type, object, member, value);
      else object[member.key] = value;
    }
    parents?.set(object, this.#reading.frames.slice(1, this.#reading.depth), objectSoFar);
  }

  #setAttribute(type: ComplexType, object: Owner, member: Member, value: unknown): void {
    this.#checkDistinct(member, value);
    if (member.traits.refers) this.references.add(object, member, value);
    else object[member.key] = fromItems(member, value);
    const id = member.traits.id && idText(member, value);
    if (id !== undefined) this.references.addId(type, object, member, id);
  }

  isInitialised({ complex, value }: Frame, key: string): boolean {
    const member = complex?.mapping?.slots.get(key);
    return member !== undefined && isInitialised(objectBehind(value), member);
  }

  close(frame: Frame, read: unknown, whole: boolean): unknown {
    const { parent } = this.#reading;
    const member = specialMember(parent, frame.step);
    const mapping = frame.complex?.mapping;
    const isFilled =
      mapping !== undefined && read === frame.value && frame.mode !== "nil" && read !== undefined;
    const value = isFilled ? (frame.value = this.#finish(frame, mapping, member, whole)) : read;
    if (frame.element === undefined) return value;
    if (member && value !== NO_VALUE) this.#checkChild(parent, member, frame.element, value);
    if (parent.mode === "outside") this.references.resolve();
    return value;
  }

  /** `holder` is the parent's member for this element. */
  #finish(frame: Frame, mapping: Mapping, holder: Member | undefined, whole: boolean): Owner {
    const record = frame.value as Owner;
    const object = objectBehind(record);
    if (!object) {
      const [item] = mapping.content;
      return item && isArray(record) && whole ? (fromItems(item, record) as Owner) : record;
    }
    const reading = this.#reading;
    const keepsInitial = reading.options.defaults === "apply";
    if (mapping.text) readText(reading, frame, mapping.text);
    for (const member of mapping.attributes)
      if (record[member.key] === undefined) settleAbsent(object, member, keepsInitial);
    for (const member of mapping.content) {
      const { key, field, text, map, step } = member;
      if (!whole && field && !map) continue;
      const value = record[key];
      if (value === undefined) {
        if (!step) settleAbsent(object, member, keepsInitial);
        else for (const inner of step.members.values()) settleAbsent(object, inner, keepsInitial);
      } else if (!step) {
        if (text) this.#checkDistinct(member, value);
        object[key] = member.differs ? fromItems(member, value) : value;
      }
    }
    if (holder?.step) return record;
    if (mapping.differs) this.references.unfinished.delete(object);
    return withKept(object, record);
  }

  #checkChild({ value: record }: Frame, member: Member, element: Element, value: unknown): void {
    if (member.traits.choice) rememberBranch(value, element);
    if (!member.field?.many) return this.#checkDistinct(member, value);
    // Objects that are read are never the same.
    if (member.traits.as !== "Set" || isObject(value)) return;
    const sets = memo(this.#itemsSoFar, record as Owner, () => new Map<Member, Set<unknown>>());
    const seen = memo(sets, member, () => new Set());
    this.#checkDistinct(member, [value], seen);
  }

  /** Under the `extra` repair, the member holds an array. */
  #checkDistinct(member: Member, items: unknown, seen?: Set<unknown>): void {
    const reading = this.#reading;
    const reason = describeDuplicate(member, items, seen);
    if (reason)
      reading.repair("extra", "unexpected", reason, () => reading.place(member.attribute?.name.local));
  }

  store(parent: Frame, step: Step, value: unknown, kept: Kept | undefined): boolean {
    const member = specialMember(parent, step);
    if (member?.step && isObject(value)) handUp(parent.value as Owner, member.key, takeKept(value));
    if (!member?.map) return false;
    member.map.store(entriesOf(parent, member), this.#keys[this.#reading.depth + 1], value, kept);
    parent.previous = step;
    return true;
  }
}

/** The member that a child belongs to, unless that holds it just as a generated class would. */
function specialMember({ complex, ownObjects }: Frame, step: Step | undefined): Member | undefined {
  return ownObjects && step && complex?.mapping?.specials[step.field.index];
}

function entriesOf({ complex, value }: Frame, { key, map }: Member): Owner {
  const record = value as Owner;
  return complex?.map ? record : ((record[key] ??= map?.create()) as Owner);
}

/** A child's setter may look at its parent, so the parent's plain members get what has been read by then. */
function objectSoFar({ complex, value: record }: Enclosing): Owner | undefined {
  const object = objectBehind(record);
  if (!object || !record) return object;
  const accessors = gettersOf(prototypeOf(object));
  for (const { key, field, differs } of complex?.mapping?.content ?? [])
    if (field && !differs && record[key] !== undefined && !accessors.includes(key)) object[key] = record[key];
  return object;
}

function readText(
  reading: Reading,
  { text, value: record, complex }: Frame,
  { key, text: type, traits }: Member,
): void {
  const said = isBlank(text) && complex?.layout.fields.length !== 0 ? "" : text;
  if (record && type && (said !== "" || traits.emptyIfAbsent))
    record[key] = readValue(reading, type, said, undefined, undefined, false);
}

/** A step has no object of its own, so its owner keeps its data. Slots are named for members, so none can clash. */
function handUp(record: Owner, key: string, kept: Kept | undefined): void {
  const { members = {}, ...rest } = kept ?? {};
  for (const [slot, each] of Object.entries(members)) keepMember(record, slot, each);
  if (Object.keys(rest).length > 0) keepMember(record, key, rest);
}
