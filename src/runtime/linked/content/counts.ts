/** How often parts of a content model can occur in all of it. */
import type { Particle } from "./particle.js";

export interface Count {
  readonly min: number;
  readonly max: number;
}

export type ParticleTest = (particle: Particle) => boolean;

/** Of the particles that pass a test, together. */
export function countIn(particle: Particle, test: ParticleTest): Count {
  const { min, max } = test(particle)
    ? { min: particle.hollow ? 0 : 1, max: 1 }
    : countInRound(particle, test);
  return { min: min * particle.min, max: max === 0 || particle.max === 0 ? 0 : max * particle.max };
}

/** The same within one round of a group. */
export function countInRound({ kind, children }: Particle, test: ParticleTest): Count {
  const [first = { min: 0, max: 0 }, ...others] = children.map((child) => countIn(child, test));
  return others.reduce(
    kind === "choice"
      ? (a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) })
      : (a, b) => ({ min: a.min + b.min, max: a.max + b.max }),
    first,
  );
}
