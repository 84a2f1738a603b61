/** An element may have a member in one branch of a choice, and be among the entries of another. That is easily missed. */
import { lastOf } from "../../base/arrays.js";
import type { Finding } from "../../base/error.js";
import type { Field } from "../../linked/content/layout.js";
import type { Particle } from "../../linked/content/particle.js";
import type { Frame } from "./frame.js";

export interface Split {
  /** The member that was set, and the one whose entry it should have been. */
  readonly member: Field;
  readonly entries: Field;
  readonly finding: Finding;
}

/** For a value that breaks its model: a member that is set although the others choose the branch with the entries. */
export function findSplit({ type, owner, excused }: Frame): Split | undefined {
  const { fields } = type.layout;
  const set = fields.filter((field) => owner[field.key] !== undefined && !excused?.has(field));
  for (const member of set) {
    const name = member.element?.name;
    for (const entries of name ? fields.filter(({ tagged, many }) => tagged && many) : []) {
      const place = entries.leaves.find((leaf) => name && leaf.elements.has(name));
      const chooser = set.find(
        ({ leaves }) =>
          place &&
          leaves.every((leaf) => member.leaves.every((own) => areAlternatives(leaf, own))) &&
          leaves.some((leaf) => leaf.field === entries || !areAlternatives(leaf, place)),
      );
      if (!name || !chooser) continue;
      const entry = `{ name: "${name.label(entries.qualified)}", value }`;
      const text = `"${member.key}" cannot be set together with "${chooser.key}"`;
      const hint = `in that branch of the choice, <${name.local}> is an entry of "${entries.key}": ${entry}`;
      return { member, entries, finding: { text, hint } };
    }
  }
  return undefined;
}

function areAlternatives(a: Particle, b: Particle): boolean {
  const common = a.path.filter((particle) => b.path.includes(particle));
  return lastOf(common)?.kind === "choice" && common.every(({ max }) => max === 1);
}
