import { own, type Owner } from "../../base/records.js";
import { lineage } from "../../linked/attributes.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Linker } from "../../linked/linker.js";

/** An object that is being filled. */
export interface Enclosing {
  readonly complex: ComplexType | undefined;
  readonly value: Owner | undefined;
}

/** The `XmlParent` members of a class. */
export interface Parents {
  readonly keys: readonly string[];
  /** Points each at the nearest instance of its type. `enclosing` has the outermost first. */
  set(value: Owner, enclosing: readonly Enclosing[]): void;
}

export function linkParents({ table }: Linker, typeKey: string): Parents | undefined {
  const members = lineage(table, typeKey).flatMap(([key]) =>
    Object.entries(own(table.bindings, key)?.parents ?? {}),
  );
  if (members.length === 0) return undefined;
  return {
    keys: members.map(([member]) => member),
    set(value, enclosing) {
      for (const [member, wanted] of members) {
        const parent = enclosing.findLast(
          ({ complex }) => complex && lineage(table, complex.key).some(([key]) => key === wanted),
        );
        if (parent) value[member] = parent.value;
      }
    },
  };
}
