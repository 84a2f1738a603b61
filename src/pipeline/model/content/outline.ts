/** A content model as a tree whose leaves are the sites that members are bound to. */
import type { Particle } from "../../schema/components.js";
import { isGroup } from "../../schema/particles.js";
import type { Site } from "./shapes.js";

export interface Outline {
  readonly particle: Particle;
  /** Set on a leaf of the tree. That may be a repeating group, if one member holds all that is in it. */
  readonly site: Site | undefined;
  readonly children: readonly Outline[];
}

/** `sites` are those of the particles' shape. */
export function outlineOf(particles: readonly Particle[], sites: readonly Site[]): Outline[] {
  let taken = 0;
  function outline(particle: Particle): Outline {
    const inner = isGroup(particle.term) ? particle.term.particles : undefined;
    if (inner && particle.max === 1) return { particle, site: undefined, children: inner.map(outline) };
    const site = sites[taken++];
    return inner && site?.parts
      ? { particle, site: undefined, children: outlineOf(inner, site.parts) }
      : { particle, site, children: [] };
  }
  return particles.map(outline);
}

export function sitesIn({ site, children }: Outline): Site[] {
  return site ? [site] : children.flatMap(sitesIn);
}
