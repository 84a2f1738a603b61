/**
 * Two edits leave no trace in an array's items: taking off the last one before pushing another, and copying an array
 * that has no owner to hold its kept data. So the few arrays that kept data depends on get hidden methods of their own.
 */
import { keptOf, setKept } from "./kept.js";

/** Not enumerable: the least length that the array had at any `push`. */
const SHORTEST: unique symbol = Symbol.for("xsdgen.shortest");

type Watched = unknown[] & { [SHORTEST]?: number };
type Method = (this: unknown[], ...args: unknown[]) => unknown[];

function hide(array: object, key: PropertyKey, value: unknown): void {
  Reflect.defineProperty(array, key, { value, writable: true, configurable: true });
}

function push(this: Watched, ...items: unknown[]): number {
  hide(this, SHORTEST, Math.min(this.length, firstPushed(this)));
  return Array.prototype.push.apply(this, items);
}

export function watchPushes(array: readonly unknown[]): void {
  hide(array, SHORTEST, Infinity);
  hide(array, "push", push);
}

/** The first index that a `push` has filled since `watchPushes`. */
export function firstPushed(array: readonly unknown[]): number {
  return (array as Watched)[SHORTEST] ?? Infinity;
}

const COPYING = ["concat", "filter", "slice", "toReversed", "toSorted", "toSpliced", "with"];

/** Makes the methods that copy an array pass on its kept data, if it has any. */
export function keepInCopies(array: readonly unknown[]): void {
  for (const name of keptOf(array) ? COPYING : []) {
    const method = Reflect.get(Array.prototype, name) as Method | undefined;
    if (!method) continue;
    hide(array, name, function (this: unknown[], ...args: unknown[]) {
      const copy = method.apply(this, args);
      const kept = keptOf(this);
      if (kept) setKept(copy, kept);
      keepInCopies(copy);
      return copy;
    });
  }
}
