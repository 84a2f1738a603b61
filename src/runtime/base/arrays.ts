/** What arrays lack in ES2021, at which projects must be able to compile the inline runtime. */

export function lastOf<T>(items: readonly T[] | undefined): T | undefined {
  return items?.length ? items[items.length - 1] : undefined;
}

export function reversed<T>(items: Iterable<T>): T[] {
  return [...items].reverse();
}

export function findLast<T>(items: readonly T[], matches: (item: T) => unknown): T | undefined {
  for (let at = items.length - 1; at >= 0; at--) if (matches(items[at] as T)) return items[at];
  return undefined;
}

/** One item for each key: the last that has it, in the place of the first. */
export function distinctBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
