/** Pairs the entries of two lists, a rule at a time. An entry that has a partner is left alone by later rules. */
import { lastOf } from "../../base/arrays.js";
import { groupBy } from "../../base/records.js";

export const FREE = -1;

/** Indexes into both lists. */
export interface Indexes {
  readonly left: readonly number[];
  readonly right: readonly number[];
}

export class Pairing<T> {
  readonly left: readonly T[];
  readonly right: readonly T[];
  /** For each entry, the index of its partner in the other list. */
  readonly ofLeft: number[];
  readonly ofRight: number[];

  constructor(left: readonly T[], right: readonly T[]) {
    this.left = left;
    this.right = right;
    this.ofLeft = left.map(() => FREE);
    this.ofRight = right.map(() => FREE);
  }

  /** Pairs two entries if both exist and are free, and says whether it did. */
  pair(left: number, right: number): boolean {
    if (this.ofLeft[left] !== FREE || this.ofRight[right] !== FREE) return false;
    this.ofLeft[left] = right;
    this.ofRight[right] = left;
    return true;
  }

  /** The entries that are still free, of all or of some. */
  free(among?: Indexes): Indexes {
    return {
      left: (among?.left ?? [...this.left.keys()]).filter((at) => this.ofLeft[at] === FREE),
      right: (among?.right ?? [...this.right.keys()]).filter((at) => this.ofRight[at] === FREE),
    };
  }

  /**
   * Pairs the free entries that have the same key, first with first and second with second. `accepts` hears how many
   * have the key on each side. An entry whose key is `undefined` stays free.
   */
  pairBy(
    keyOf: (entry: T) => unknown,
    accepts?: (left: number, right: number) => boolean,
    among?: Indexes,
  ): void {
    const free = this.free(among);
    if (free.left.length === 0 || free.right.length === 0) return;
    const lefts = groupBy(free.left, (at) => keyOf(this.left[at] as T));
    lefts.delete(undefined);
    for (const [key, rights] of groupBy(free.right, (at) => keyOf(this.right[at] as T))) {
      const partners = lefts.get(key) ?? [];
      if (accepts?.(partners.length, rights.length) === false) continue;
      for (const [nth, right] of rights.entries()) this.pair(partners[nth] ?? FREE, right);
    }
  }
}

/** The places of a longest rising subsequence, in order, by patience sorting. `FREE` is in none. */
export function longestRising(numbers: readonly number[]): number[] {
  const ends: number[] = [];
  const before = numbers.map(() => FREE);
  for (const [at, number] of numbers.entries()) {
    if (number === FREE) continue;
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((numbers[ends[middle] as number] as number) < number) low = middle + 1;
      else high = middle;
    }
    before[at] = ends[low - 1] ?? FREE;
    ends[low] = at;
  }
  const places: number[] = [];
  for (let at = lastOf(ends) ?? FREE; at !== FREE; at = before[at] as number) places.push(at);
  return places.reverse();
}

/** How many entries two lists share at the start, and how many others at the end. */
export function commonEnds<T>(a: ArrayLike<T>, b: ArrayLike<T>): { head: number; tail: number } {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return { head, tail };
}
