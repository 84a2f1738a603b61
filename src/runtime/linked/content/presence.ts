/** Whether a member has to be there, and whether it may be. */
import type { Owner } from "../../base/records.js";
import type { Field } from "./layout.js";
import type { Particle } from "./particle.js";

/** The particles from a member's leaf up to, but without, the sequence whose round or element owns it. */
function ancestry(field: Field): Particle[] {
  const path = field.leaves[0]?.path ?? [];
  return path.slice(path.map(({ field }) => Boolean(field?.group)).lastIndexOf(true) + 1).reverse();
}

export function isRequired(field: Field): boolean {
  return ancestry(field).every((particle) => particle.min > 0 && !particle.isBranch);
}

/** Whether setting an unset member keeps the content valid, and picks no branch of a choice for the user. */
export function mayAdd(field: Field, owner: Owner): boolean {
  const isSet = (particle: Particle): boolean =>
    particle.field ? owner[particle.field.key] !== undefined : particle.children.some(isSet);
  for (const particle of ancestry(field)) {
    if (particle.isBranch) return false;
    const siblings = particle.parent?.children.filter((sibling) => sibling !== particle) ?? [];
    if (siblings.some(isSet)) return true;
    if (!siblings.every((sibling) => sibling.emptiable) && particle.parent?.min === 0) return false;
  }
  return true;
}
