/** Works out from the values alone how the items of a list have moved, since a number or a string has no identity. */
import { isBytes, isDate } from "./built-ins.js";
import { groupBy, isObject } from "./records.js";

export interface Moves {
  /** For each item, its former index, or -1 for a new one. */
  readonly origins: readonly number[];
  /** Other edits would have given the same list, and would have put some item's data elsewhere. */
  readonly isDoubtful: boolean;
}

/** `dataAt` describes what goes with a former item, or is empty. Nothing if each item is still in its place. */
export function movesOf(
  before: readonly unknown[],
  after: readonly unknown[],
  dataAt: (index: number) => string,
): Moves | undefined {
  if (before.length <= after.length && before.every((item, at) => Object.is(item, after[at]))) {
    if (before.length === after.length) return undefined;
    return { origins: after.map((_, at) => (at < before.length ? at : -1)), isDoubtful: false };
  }
  const [old, now] = [keysOf(before, after), keysOf(after, before)];
  if (isChangedInPlace(old, now))
    return { origins: now.map((_, at) => (at < old.length ? at : -1)), isDoubtful: false };

  const origins = now.map(() => -1);
  const places = groupBy(now.keys(), (at) => now[at]);
  const groups = [...groupBy(old.keys(), (at) => old[at])].map(([key, from]) => ({
    from,
    to: places.get(key) ?? [],
  }));
  for (const { from, to } of groups) to.forEach((at, nth) => (origins[at] = from[nth] ?? -1));

  const survivors = origins.filter((origin) => origin >= 0);
  const isReordered = survivors.some((origin, at) => origin < (survivors[at - 1] ?? 0));
  const hasNew = survivors.length < origins.length;
  const isDoubtful = groups.some(({ from, to }) => {
    if (from.length === 1 && to.length === 1) return false;
    const data = new Set(from.map(dataAt));
    const hasData = data.size > 1 || !data.has("");
    // A new item may be a missing one, changed. And simple values that seem to have moved may have been computed anew.
    if (hasNew && to.length < from.length && (hasData || !isObject(before[from[0] ?? 0]))) return true;
    if (to.length > from.length) return hasData;
    return to.length > 0 && data.size > 1 && (isReordered || to.length < from.length);
  });
  return { origins, isDoubtful };
}

/** An object that is in both lists stands for itself. Any other may be a copy, and goes by its content. */
function keysOf(items: readonly unknown[], others: readonly unknown[]): unknown[] {
  const shared = new Set(others);
  return Array.from(items, (item) => (isObject(item) && shared.has(item) ? item : contentOf(item)));
}

/** No value has left its place for another, and an unchanged item stands before any that came or went at the end. */
function isChangedInPlace(old: readonly unknown[], now: readonly unknown[]): boolean {
  const last = Math.min(old.length, now.length) - 1;
  if (old.length !== now.length && old[last] !== now[last]) return false;
  const displaced = new Set(old.filter((key, at) => key !== now[at]));
  const isShorter = now.length < old.length;
  return !now.some((key, at) => displaced.has(key) && (isShorter || key !== old[at]));
}

/** Text that a value shares with its copies. It looks only so deep, as objects may refer to each other. */
export function contentOf(value: unknown, depth = 4): string {
  if (!isObject(value)) return String(value);
  if (isDate(value) || isBytes(value)) return isDate(value) ? String(value.getTime()) : value.join();
  const keys = depth > 0 ? Object.keys(value).sort() : [];
  // Such as a URL, whose state is private.
  if (depth > 0 && keys.length === 0 && typeof value.toString === "function")
    return (value as { toString(): string }).toString();
  return `{${keys.map((key) => `${key}:${contentOf(value[key], depth - 1)}`).join()}}`;
}
