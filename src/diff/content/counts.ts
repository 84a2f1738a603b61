/** How often an element can occur in some content. */
import type { Particle } from "../../runtime/linked/index.js";

export interface Count {
  readonly min: number;
  readonly max: number;
}

export type LeafTest = (leaf: Particle) => boolean;

/** How many children the leaves that pass a test can take. */
export function countIn(particle: Particle, test: LeafTest): Count {
  const { min, max } = countInRound(particle, test);
  return { min: min * particle.min, max: max === 0 || particle.max === 0 ? 0 : max * particle.max };
}

function countInRound(particle: Particle, test: LeafTest): Count {
  if (particle.kind === "leaf") return test(particle) ? { min: 1, max: 1 } : { min: 0, max: 0 };
  const [first = { min: 0, max: 0 }, ...others] = particle.children.map((child) => countIn(child, test));
  return others.reduce(
    particle.kind === "choice"
      ? (a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) })
      : (a, b) => ({ min: a.min + b.min, max: a.max + b.max }),
    first,
  );
}

/** What has changed of two counts, as the end of a sentence about the element. */
export function describeCounts(old: Count, now: Count): string {
  const times = (count: number): string => (count === 1 ? "once" : `${count} times`);
  const was = (count: number): string => `(was ${count === Infinity ? "unbounded" : count})`;
  const least =
    now.min === 0
      ? "is now optional"
      : now.min === 1 && old.min === 0
        ? "is now required"
        : `must now occur at least ${times(now.min)} ${was(old.min)}`;
  const most =
    now.max === Infinity ? "may now occur any number of times" : `may now occur at most ${times(now.max)}`;
  return [
    ...(old.min === now.min ? [] : [least]),
    ...(old.max === now.max ? [] : [`${most} ${was(old.max)}`]),
  ].join(" and ");
}
