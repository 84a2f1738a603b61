/**
 * Kept data that goes with one item of a list is stored by index: in the slot `member[index]`, or as an unknown element
 * after `count` items. The list as it was is stored with it, so that the data can follow when the items move.
 */
import { isSet } from "../base/built-ins.js";
import type { Finding } from "../base/error.js";
import { contentOf, type Moves, movesOf } from "../base/moves.js";
import { groupBy, isArray, isObject, own, type Owner } from "../base/records.js";
import { firstPushed, watchPushes } from "./kept-arrays.js";
import { type Kept, type KeptElement, keptOf, memberSlot } from "./kept.js";
import { isStep } from "./own-shapes.js";

/** A list that kept data depends on. */
export interface TiedList {
  /** The member of the owner that holds it. None if the owner is the list. */
  readonly member: string | undefined;
  /** Missing if the member now holds a generator, whose items cannot be looked at in advance. */
  readonly items: readonly unknown[] | undefined;
  /** What `items` were when the data was stored. */
  readonly before: readonly unknown[] | undefined;
  dataAt(index: number): string;
}

/** What to store for a list: its items and, if they have moved, the former index of each. `isShallow` leaves the lists inside them alone. */
type Update = (
  list: TiedList,
) => { items: readonly unknown[]; origins?: Moves["origins"] | undefined; isShallow?: true } | undefined;

/** `kept` with the present items of its owner's lists, each as `describe` gives it. */
export function withItems(kept: Kept, owner: object, describe?: (item: unknown) => unknown): Kept {
  return updateLists(kept, owner, ({ items }) => {
    if (items && !describe) watchPushes(items);
    return items && { items: Array.from(items, (item) => (describe ? describe(item) : item)) };
  });
}

/** `kept` with its indexes brought up to date. `refuse` hears of each list that leaves that in doubt. */
export function followItems(
  kept: Kept,
  owner: object,
  refuse: (finding: Finding, member: string | undefined) => void,
  describe?: (item: unknown) => unknown,
): Kept {
  return updateLists(kept, owner, (list) => {
    const { member, before } = list;
    if (!before) return undefined;
    const items = describe ? list.items?.map((item) => describe(item)) : list.items;
    const moves = items && movesOf(before, items, (at) => list.dataAt(at));
    const hasData = (_: unknown, at: number): boolean => list.dataAt(at) !== "";
    // What was pushed to where an item had been may be that item, changed, or a new one.
    const pushed = list.items ? firstPushed(list.items) : Infinity;
    const isReplaced = (origin: number, at: number): boolean =>
      at >= pushed &&
      origin === at &&
      contentOf(before[at]) !== contentOf(items?.[at]) &&
      hasData(origin, at);
    if (((!items || moves?.isDoubtful) && before.some(hasData)) || moves?.origins.some(isReplaced)) {
      const what = member === undefined ? "this list" : `"${member}"`;
      const text = `cannot tell which items of ${what} are the ones that were read, some of which have an xsi:type or unknown content`;
      const hint = describe
        ? "change the list with editItems, before toJson or after fromJson"
        : `${items ? "" : "keep it an array, and "}change it with editItems`;
      refuse({ text, hint }, member);
    }
    return items && moves && { items, origins: moves.origins };
  });
}

/** Gives a new `Kept` where anything changes, since copies of an object share theirs. */
export function updateLists(kept: Kept, owner: object, update: Update, wrapper?: string): Kept {
  const isList = isArray(owner) || isSet(owner) || Symbol.asyncIterator in owner;
  const { lists, holders } = survey(kept);
  const changes: [slot: string, Kept][] = [];
  for (const key of lists) {
    const value = isList ? owner : (owner as Owner)[key];
    if (!isObject(value) || !(Symbol.iterator in value || Symbol.asyncIterator in value)) continue;
    const items = itemsIn(value);
    const before = own(kept.members, key)?.items;
    const member = isList ? wrapper : key;
    const changed = update({ member, items, before, dataAt: describer(kept, key) });
    if (changed?.origins) kept = moved(kept, key, changed.origins);
    if (changed) changes.push([key, { items: changed.items }]);
    // An item that is a wrapper's array carries its own data. A copy of it does not, and so gets a slot.
    for (const [at, array] of items?.entries() ?? []) {
      if (!isArray(array)) continue;
      const slot = memberSlot(key, at);
      const held = own(kept.members, slot);
      const inner = keptOf(array) ? held && {} : (carriedBy(before?.[changed?.origins?.[at] ?? -1]) ?? held);
      if (inner) changes.push([slot, changed?.isShallow ? inner : updateLists(inner, array, update, member)]);
    }
  }
  // What a wrapper's array would carry, its owner holds.
  for (const [key, inner] of isList ? [] : holders) {
    const value = (owner as Owner)[key];
    const updated = isArray(value) || isSet(value) ? updateLists(inner, value, update, key) : inner;
    if (updated !== inner) changes.push([key, updated]);
  }
  return changes.length > 0
    ? { ...kept, members: { ...kept.members, ...Object.fromEntries(changes) } }
    : kept;
}

/** The kept data of an item that is a wrapper's array. */
export function carriedBy(item: unknown): Kept | undefined {
  return isArray(item) ? keptOf(item) : undefined;
}

/** The members whose items have kept data, and the slots of single members that may hold more of them. */
function survey(kept: Kept): { lists: Set<string>; holders: [string, Kept][] } {
  const { members = {} } = kept;
  const lists = new Set<string>();
  const holders: [string, Kept][] = [];
  for (const slot of Object.keys(members)) {
    const list = listOfSlot(slot);
    if (list !== undefined || members[slot]?.items) lists.add(list ?? slot);
    else holders.push([slot, members[slot] as Kept]);
  }
  for (const { after, count } of elementsIn(kept, holders))
    if (count && after !== undefined) lists.add(after);
  return { lists, holders };
}

/** The unknown elements among the members of an object. Those in a step of a path are in the slot of that step. */
function elementsIn(kept: Kept, slots: readonly [string, Kept][]): KeptElement[] {
  const steps = slots.filter(([slot]) => isStep(slot)).map(([, step]) => step);
  return [kept, ...steps].flatMap(({ elements = [] }) => elements);
}

function itemsIn(list: object): readonly unknown[] | undefined {
  if (isArray(list)) return list;
  return "next" in list || !(Symbol.iterator in list) ? undefined : [...(list as Iterable<unknown>)];
}

/** The member of a slot `member[index]`. */
function listOfSlot(slot: string): string | undefined {
  return slot.endsWith("]") ? slot.slice(0, slot.lastIndexOf("[")) : undefined;
}

/** Most lists are unchanged, so this does nothing until it is asked. */
function describer(kept: Kept, key: string): TiedList["dataAt"] {
  let byCount: Map<number | undefined, KeptElement[]> | undefined;
  const anchored = (): KeptElement[] =>
    elementsIn(kept, survey(kept).holders).filter(({ after }) => after === key);
  return (at) => {
    const slot = carriedBy(own(kept.members, key)?.items?.[at]) ?? own(kept.members, memberSlot(key, at));
    const followers = (byCount ??= groupBy(anchored(), ({ count }) => count)).get(at + 1);
    return (slot && matters(slot)) || followers
      ? JSON.stringify([slot, followers?.map(({ node }) => node)], withoutItems)
      : "";
  };
}

/** Whether a document would say less without it. */
function matters({ type, redundant, attributes, elements, dimensions, members = {} }: Kept): boolean {
  return (
    Boolean((type && !redundant) || attributes || elements || dimensions) ||
    Object.values(members).some(matters)
  );
}

/** They are the user's values, which JSON may be unable to hold. */
function withoutItems(key: string, value: unknown): unknown {
  return key === "items" ? undefined : value;
}

function moved(kept: Kept, key: string, origins: readonly number[]): Kept {
  const others = Object.entries(kept.members ?? {})
    .filter(([slot]) => listOfSlot(slot) !== key)
    .map(([slot, each]) => [slot, isStep(slot) ? withAnchors(each, key, origins) : each] as const);
  const slots = origins.flatMap((origin, at) => {
    const slot = own(kept.members, memberSlot(key, origin));
    return slot ? [[memberSlot(key, at), slot] as const] : [];
  });
  return { ...withAnchors(kept, key, origins), members: Object.fromEntries([...others, ...slots]) };
}

/** An unknown element is its parent's child and outlives the item before it. It then follows the nearest earlier one. */
function withAnchors(kept: Kept, key: string, origins: readonly number[]): Kept {
  if (!kept.elements) return kept;
  const places = new Map(origins.map((origin, at) => [origin + 1, at + 1]));
  const known = origins.reduce((most, origin) => Math.max(most, origin + 1), 0);
  let [passed, place] = [0, 0];
  const countOf = ({ count = Infinity }: KeptElement): number => count;
  const byCount = (a: KeptElement, b: KeptElement): number => countOf(a) - countOf(b) || 0;
  const anchored = kept.elements
    .filter(({ after }) => after === key)
    .sort(byCount)
    .map((element) => {
      if (element.count === undefined) return element;
      while (passed < Math.min(element.count, known)) place = places.get(++passed) ?? place;
      return { ...element, count: place };
    });
  return {
    ...kept,
    elements: [...kept.elements.filter(({ after }) => after !== key), ...anchored.sort(byCount)],
  };
}
