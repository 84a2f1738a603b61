/** A reference may come before the object that it refers to, so its member is set later. */
import { type Place, quote } from "../../base/error.js";
import { memo, type Owner } from "../../base/records.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Member } from "../../linked/own-shapes.js";
import type { Reading } from "../../read/reading.js";
import { Ids } from "./ids.js";

interface Reference {
  readonly owner: Owner;
  readonly member: Member;
  /** An id, or an array of them. */
  readonly value: unknown;
  readonly place: Place;
}

interface Links {
  readonly ids: Ids<Place>;
  readonly waiting: Reference[];
  /** How many of those, from the first on, are known to refer to complete objects. */
  ready: number;
  /** The objects with an id whose end tag is still to come. */
  readonly open: Set<Owner>;
}

const links = new WeakMap<Reading, Links>();

function linksOf(reading: Reading): Links {
  return memo(links, reading, () => ({
    ids: new Ids(reading.linker),
    waiting: [],
    ready: 0,
    open: new Set(),
  }));
}

export function noteId(reading: Reading, type: ComplexType, object: Owner, member: Member, id: string): void {
  const place = reading.place(member.attribute?.name.local);
  const { ids, open } = linksOf(reading);
  open.add(object);
  const first = ids.add(id, object, type, place)?.at;
  if (!first) return;
  const where = `${first.path}${first.line ? ` (${first.line}:${first.column})` : ""}`;
  reading.repair("values", "key", `the id ${quote(id)} occurs twice: first at ${where}`, () => place);
}

export function noteComplete(reading: Reading, object: Owner): void {
  links.get(reading)?.open.delete(object);
}

export function noteReference(reading: Reading, owner: Owner, member: Member, value: unknown): void {
  linksOf(reading).waiting.push({ owner, member, value, place: reading.place(member.attribute?.name.local) });
}

/** For a stream: sets the references so far if all that they refer to is complete, and says whether it did. */
export function settleReferences(reading: Reading): boolean {
  const state = links.get(reading);
  if (!state) return true;
  const isReady = (id: string): boolean => {
    const object = state.ids.get(id);
    return object !== undefined && !state.open.has(object);
  };
  for (let next = state.waiting[state.ready]; next; next = state.waiting[++state.ready])
    if (![next.value].flat().map(String).every(isReady)) return false;
  resolveReferences(reading);
  return true;
}

/** Under the `values` repair, a member with a reference that leads nowhere holds the ids. */
export function resolveReferences(reading: Reading): void {
  const state = links.get(reading);
  if (!state) return;
  const { ids, waiting } = state;
  for (const { owner, member, value, place } of waiting) {
    const faults = [value].flat().flatMap((id) => ids.describeFault(member, String(id)) ?? []);
    for (const fault of faults) reading.repair("values", "key", fault, () => place);
    owner[member.key] = faults.length > 0 ? value : ids.resolve(member, value);
  }
  waiting.length = state.ready = 0;
}
