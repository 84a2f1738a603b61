/** The ways onward from a place in a content model. Occurrences are counted, never unrolled. */
import type { Counter, Particle } from "./particle.js";

/** A place in the model: a particle, the round that it is in, and the same for the groups around it. */
export interface Cursor {
  readonly particle: Particle;
  readonly round: number;
  /** In an `xs:all`, how often each child has occurred, in the bits of its `counter`. */
  readonly seen: bigint;
  readonly up: Cursor | undefined;
}

export interface Move {
  /** The leaf that it ends on; missing for the move that ends the content. */
  readonly to: Cursor | undefined;
  /** The outermost particle that it enters or repeats. */
  readonly pivot: Particle;
  readonly repeats: boolean;
  /** The required particles that it passes over. A valid move has none. */
  readonly skipped: readonly Particle[];
}

export interface Search {
  readonly wants: (leaf: Particle) => boolean;
  /** Whether to find the moves that skip something required too. */
  readonly skipping: boolean;
  /** Particles whose maximum someone else enforces. */
  readonly tallied: ReadonlySet<Particle>;
}

/** The moves from a leaf, or from the start of `root`, innermost first. */
export function movesFrom(root: Particle, from: Cursor | undefined, search: Search): Move[] {
  const moves: Move[] = [];
  const skipped: Particle[] = [];
  // A child of an `xs:all` has no rounds of its own: each time that it occurs, the group enters it anew.
  const maxOf = (particle: Particle): number =>
    particle.counter ? 1 : search.tallied.has(particle) ? Infinity : particle.max;
  const minOf = (particle: Particle): number => (particle.hollow || particle.counter ? 0 : particle.min);

  const skip = (particle: Particle): boolean => search.skipping && skipped.push(particle) > 0;
  const pass = (particle: Particle): boolean => particle.emptiable || skip(particle);

  function enter(
    particle: Particle,
    round: number,
    up: Cursor | undefined,
    pivot: Particle,
    repeats: boolean,
  ): void {
    if (particle.kind === "leaf" && !search.wants(particle)) return;
    // Without a maximum, all rounds from the minimum on are alike.
    if (maxOf(particle) === Infinity) round = Math.min(round, Math.max(minOf(particle), 1));
    const cursor: Cursor = { particle, round, seen: 0n, up };
    if (particle.kind === "leaf") moves.push({ to: cursor, pivot, repeats, skipped: [...skipped] });
    const before = skipped.length;
    for (const child of particle.children) {
      enter(child, 1, particle.kind === "all" ? withSeen(cursor, child) : cursor, pivot, repeats);
      if (particle.kind === "sequence" && !pass(child)) break;
    }
    skipped.length = before;
  }

  /** Tries what may follow a child within its group's round, and says whether the round may end there. */
  function finishRound(child: Particle, up: Cursor): boolean {
    const { kind, children } = up.particle;
    if (kind === "choice") return true;
    if (kind === "sequence") {
      return children.slice(child.index + 1).every((next) => (enter(next, 1, up, next, false), pass(next)));
    }
    const open = children.filter((next) => countIn(up, next) < next.max);
    for (const next of open) enter(next, 1, withSeen(up, next), next, false);
    return open.every((next) => next.emptiable || countIn(up, next) >= next.min || skip(next));
  }

  if (from === undefined) {
    enter(root, 1, undefined, root, false);
    if (!pass(root)) return moves;
  }
  for (let at = from; at !== undefined; at = at.up) {
    const { particle, round, up } = at;
    if (round < maxOf(particle)) enter(particle, round + 1, up, particle, true);
    if (round < minOf(particle) && !skip(particle)) return moves;
    if (up && !finishRound(particle, up)) return moves;
  }
  moves.push({ to: undefined, pivot: root, repeats: false, skipped });
  return moves;
}

function countIn({ seen }: Cursor, child: Particle): number {
  const { shift, mask } = child.counter as Counter;
  return Number((seen >> shift) & mask);
}

function withSeen(all: Cursor, child: Particle): Cursor {
  const { shift, most } = child.counter as Counter;
  return countIn(all, child) < most ? { ...all, seen: all.seen + (1n << shift) } : all;
}

/** Whether everything that may follow `b` may follow `a`: it is at the same place, with no fewer rounds left and no more owed. */
export function covers(a: Cursor | undefined, b: Cursor | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  const { particle } = a;
  const satisfied = particle.hollow || a.round >= particle.min;
  return (
    particle === b.particle &&
    a.seen === b.seen &&
    (a.round === b.round || (a.round < b.round ? satisfied : particle.max === Infinity)) &&
    covers(a.up, b.up)
  );
}

export function cursorKey(cursor: Cursor | undefined): string {
  return cursor ? `${cursorKey(cursor.up)}/${cursor.particle.index}:${cursor.round}:${cursor.seen}` : "";
}
