/** The children that have moved within a sequence, each as a change of its own. */
import type { Particle } from "../../runtime/linked/index.js";
import type { Pair } from "../change.js";
import type { Child } from "./children.js";

export interface Moved {
  readonly child: Pair<Child>;
  /** The furthest of those that it has passed. */
  readonly passed: Pair<Child>;
  readonly isForward: boolean;
}

/** `pairs` are in the old order. The child that has passed most others is taken to have moved, until none is left. */
export function findMoved(pairs: readonly Pair<Child>[]): Moved[] {
  const placed = pairs.filter(({ old, new: now }) => hasOnePlace(old) && hasOnePlace(now));
  if (placed.every((pair, at) => at === 0 || isEarlier((placed[at - 1] ?? pair).new.leaf, pair.new.leaf)))
    return [];
  const passedBy = new Map(
    placed.map((child) => [child, placed.filter((rival) => areSwapped(child, rival))]),
  );
  const moves: Moved[] = [];
  for (;;) {
    const [child, rivals = []] = [...passedBy].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
    const [first, last] = [rivals[0], rivals.at(-1)];
    if (!child || !first || !last) return moves;
    const isForward = precedes(first.old.leaf, child.old.leaf);
    moves.push({ child, passed: isForward ? first : last, isForward });
    passedBy.delete(child);
    for (const [each, others] of passedBy)
      passedBy.set(
        each,
        others.filter((rival) => rival !== child),
      );
  }
}

function hasOnePlace({ leaves, hasOwnLeaves }: Child): boolean {
  return leaves.length === 1 && hasOwnLeaves;
}

function areSwapped(a: Pair<Child>, b: Pair<Child>): boolean {
  return (
    (precedes(a.old.leaf, b.old.leaf) && precedes(b.new.leaf, a.new.leaf)) ||
    (precedes(b.old.leaf, a.old.leaf) && precedes(a.new.leaf, b.new.leaf))
  );
}

/** Whether some content has both, and all such content has them in this order. */
function precedes(a: Particle, b: Particle): boolean {
  const shared = a.path.filter((particle, at) => particle === b.path[at]);
  return isEarlier(a, b) && shared.at(-1)?.kind === "sequence" && shared.every(({ max }) => max === 1);
}

/** In the text of the schema. */
function isEarlier(a: Particle, b: Particle): boolean {
  const depth = a.path.findIndex((particle, at) => particle !== b.path[at]);
  return (a.path[depth]?.index ?? 0) < (b.path[depth]?.index ?? 0);
}
