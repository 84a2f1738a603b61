import { findLast } from "../../base/arrays.js";
import { memo, own } from "../../base/records.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Linker } from "../../linked/linker.js";
import type { Parents } from "../../linked/own-shapes.js";
import { lineage } from "../../table/derivation.js";

export function linkParents({ table }: Linker, typeKey: string): Parents | undefined {
  const members = lineage(table, typeKey).flatMap(([key]) =>
    Object.entries(own(table.bindings, key)?.parents ?? {}),
  );
  if (members.length === 0) return undefined;
  const ancestries = new Map<ComplexType, string[]>();
  const isOf = (type: ComplexType, wanted: string): boolean =>
    memo(ancestries, type, () => lineage(table, type.key).map(([key]) => key)).includes(wanted);
  return {
    keys: members.map(([member]) => member),
    set(value, enclosing, instanceOf) {
      for (const [member, wanted] of members) {
        const parent = findLast(enclosing, ({ complex }) => complex && isOf(complex, wanted));
        if (parent) value[member] = instanceOf(parent);
      }
    },
  };
}
