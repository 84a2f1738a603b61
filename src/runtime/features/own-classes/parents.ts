import { findLast } from "../../base/arrays.js";
import { own } from "../../base/records.js";
import type { Linker } from "../../linked/linker.js";
import type { Parents } from "../../linked/own-shapes.js";
import { lineage } from "../../table/derivation.js";

export function linkParents({ table }: Linker, typeKey: string): Parents | undefined {
  const members = lineage(table, typeKey).flatMap(([key]) =>
    Object.entries(own(table.bindings, key)?.parents ?? {}),
  );
  if (members.length === 0) return undefined;
  return {
    keys: members.map(([member]) => member),
    set(value, enclosing) {
      for (const [member, wanted] of members) {
        const parent = findLast(
          enclosing,
          ({ complex }) => complex && lineage(table, complex.key).some(([key]) => key === wanted),
        );
        if (parent) value[member] = parent.value;
      }
    },
  };
}
