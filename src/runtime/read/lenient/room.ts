/** Whether a member has room for a child that is out of place, which tells a wrong order from a child too many. */
import type { Finding } from "../../base/error.js";
import { isArray } from "../../base/records.js";
import type { Step } from "../../linked/content/automaton.js";
import { describeMaximum, describeRivals } from "../../linked/content/describe.js";
import type { Field } from "../../linked/content/layout.js";
import type { Particle } from "../../linked/content/particle.js";
import type { Frame } from "../elements/frame.js";

/** Why no order of the children so far would admit this one, if that is plain. */
export function describeNoRoom(
  parent: Frame,
  { field, leaf, groups }: Step,
  local: string,
): Finding | undefined {
  // A new round always has room.
  if (groups.length > 0) return undefined;
  const capacity = field.many ? field.leaves.reduce((sum, each) => sum + mostOf(each), 0) : 1;
  if (countOf(parent, field) >= capacity)
    return describeMaximum(leaf.path.find(({ max }) => max > 1) ?? leaf, local);
  const rival = leaf.path.flatMap(rivalsOf).find((other) => countOf(parent, other.field as Field) > 0);
  return rival?.name && describeRivals(local, rival);
}

/** Whether a step that had room once always will. */
export function isBoundless({ field, leaf, groups }: Step): boolean {
  return groups.length > 0 || (field.many && mostOf(leaf) === Infinity);
}

function mostOf(particle: Particle): number {
  return particle.path.reduce((product, { max }) => product * max, 1);
}

function countOf(parent: Frame, field: Field): number {
  if (!field.many) return Number(parent.holds(field));
  const list = isArray(parent.value) ? parent.value : parent.value?.[field.key];
  return isArray(list) ? list.length : 0;
}

/** If a particle is a branch of a choice that is made once: the leaves whose members only the other branches fill. */
function rivalsOf(branch: Particle): Particle[] {
  const choice = branch.parent;
  if (!choice || !branch.isBranch || mostOf(choice) > 1) return [];
  const isRival = ({ path }: Particle): boolean => path.includes(choice) && !path.includes(branch);
  return choice.leaves.filter(
    (leaf) => !leaf.path.some(({ field }) => field?.group) && leaf.field?.leaves.every(isRival),
  );
}
