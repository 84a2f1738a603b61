/** `notQName` (XSD 1.1 part 1, section 3.10.4). */
import { own } from "../../base/records.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Particle } from "../../linked/content/particle.js";
import type { Linker } from "../../linked/linker.js";
import type { Name } from "../../linked/names.js";

export function linkExclusions(linker: Linker, type: ComplexType): void {
  const { names, table } = linker;
  const { leaves } = type.model;
  for (const leaf of leaves) {
    const notNames = leaf.wildcard?.notNames;
    if (notNames) leaf.excluded = new Set(notNames.flatMap((name) => elementsMeant(linker, name, leaves)));
  }

  const notNames = type.anyAttribute?.notNames;
  if (!notNames) return;
  type.excludesAttribute = (name) => {
    const key = names.keyOf(name);
    return (
      notNames.includes(key) || (notNames.includes("##defined") && own(table.attributes, key) !== undefined)
    );
  };
}

function elementsMeant({ names, table }: Linker, name: string, leaves: readonly Particle[]): Name[] {
  if (name === "##defined") return Object.keys(table.elements).map((key) => names.of(key));
  if (name !== "##definedSibling") return [names.of(name)];
  return leaves.flatMap((leaf) => (leaf.name ? [leaf.name, ...leaf.elements.keys()] : []));
}
