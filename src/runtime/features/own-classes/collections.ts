/** `Set` and `Iterable` members, whose items a record holds in an array. */
import { isMap } from "../../base/built-ins.js";
import type { Finding } from "../../base/error.js";
import { isArray, isObject, memo } from "../../base/records.js";
import { describeValue, foundText } from "../../base/wording.js";
import { keep, keptOf } from "../../linked/kept.js";
import type { Member } from "../../linked/own-shapes.js";

/** A generator gives its items once, but a value may be validated and then written. */
const drained = new WeakMap<object, unknown[]>();

/** The items of a member's collection. Anything else stays as it is, for the writer to name. */
export function toItems({ traits }: Member, value: unknown): unknown {
  if (!traits.as || isArray(value) || !isObject(value) || !(Symbol.iterator in value) || isMap(value))
    return value;
  const items = value as Iterable<unknown>;
  return typeof value["next"] === "function" ? memo(drained, value, () => [...items]) : [...items];
}

/** A member's collection. Items that a set would swallow stay in their array. */
export function fromItems({ traits }: Member, items: unknown): unknown {
  if (traits.as !== "Set" || !isArray(items)) return items;
  const set = new Set(items);
  return set.size < items.length ? items : withKept(set, items);
}

/** `target`, with the kept data of `source`. */
export function withKept<T extends object>(target: T, source: object): T {
  const kept = keptOf(source);
  if (kept) Object.assign(keep(target), kept);
  return target;
}

/** Why these cannot be the items of a member. `seen` has its earlier ones, and takes these. */
export function describeDuplicate(
  { traits }: Member,
  items: unknown,
  seen = new Set<unknown>(),
): Finding | undefined {
  if (traits.as !== "Set" || !isArray(items)) return undefined;
  const at = items.findIndex((item) => seen.size === seen.add(item).size);
  if (at < 0) return undefined;
  const text = `${describeValue(items[at])} occurs twice, and a Set holds it only once`;
  return { text, constraint: "unique", found: foundText(items[at]) };
}
