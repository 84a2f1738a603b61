import { memo } from "../../runtime/base/index.js";

type Edges<T> = ReadonlyMap<T, ReadonlySet<T>>;

/**
 * Splits the items of some lists into groups that keep one order in every list. Items that come before each other
 * share a group. These are the strongly connected components of "is followed by", found as Kosaraju does.
 * Where the lists leave a choice, what was seen first comes first.
 */
export function orderedGroups<T>(lists: readonly (readonly T[])[]): T[][] {
  const after = new Map<T, Set<T>>();
  const before = new Map<T, Set<T>>();
  for (const list of lists) {
    let previous: T | undefined;
    for (const item of list) {
      after.set(item, after.get(item) ?? new Set());
      if (previous !== undefined) {
        after.get(previous)?.add(item);
        memo(before, item, () => new Set<T>()).add(previous);
      }
      previous = item;
    }
  }
  const items = [...after.keys()];
  const rank = new Map(items.map((item, index) => [item, index]));
  const finished = searches(items.toReversed(), after).flat();
  return searches(finished.toReversed(), before).map((group) =>
    group.toSorted((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0)),
  );
}

/** For each start that is still unvisited, what a depth-first search finds from it, in the order that it finishes. */
function searches<T>(starts: readonly T[], edges: Edges<T>): T[][] {
  const visited = new Set<T>();
  const visit = (item: T): { item: T; next: T[] } => {
    visited.add(item);
    return { item, next: [...(edges.get(item) ?? [])] };
  };
  return starts.flatMap((start) => {
    if (visited.has(start)) return [];
    const found: T[] = [];
    const path = [visit(start)];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const next = step.next.pop();
      if (next === undefined) {
        found.push(step.item);
        path.pop();
      } else if (!visited.has(next)) path.push(visit(next));
    }
    return [found];
  });
}
