import type { ComplexType, ElementDeclaration, ModelGroup, Particle, Wildcard } from "./components.js";

export function isGroup(term: Particle["term"]): term is ModelGroup {
  return term.kind !== "element" && term.kind !== "wildcard";
}

/** A type's whole content, in order: what it inherits by extension, then its own particle. */
export function particlesOf(type: ComplexType): Particle[] {
  const particles: Particle[] = [];
  for (let step = type; ; step = step.base) {
    if (step.particle) particles.unshift(step.particle);
    if (step.derivation !== "extension" || step.base?.kind !== "complex") return particles;
  }
}

/** The elements and wildcards under a particle, in order. */
export function leavesOf(particle: Particle): (ElementDeclaration | Wildcard)[] {
  const leaves: (ElementDeclaration | Wildcard)[] = [];
  const visit = ({ term }: Particle): void => {
    if (isGroup(term)) term.particles.forEach(visit);
    else leaves.push(term);
  };
  visit(particle);
  return leaves;
}
