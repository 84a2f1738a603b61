/** Which type an object is written as. */
import { memo, own, type Owner } from "../base/records.js";
import { listed } from "../base/wording.js";
import { ComplexType } from "../linked/complex-type.js";
import type { Element } from "../linked/element.js";
import type { Linker } from "../linked/linker.js";
import { isNamed, lineage } from "../table/derivation.js";
import type { Writing } from "./writing.js";

/** The type of an instance's class, if that derives from the declared one. Anything else counts as a literal. */
export function keyOfSubtype(linker: Linker, element: Element, value: Owner): string | undefined {
  const bound = linker.keyOfInstance(value);
  if (bound === undefined)
    return element.type instanceof ComplexType ? element.type.subtypeOf?.(value) : undefined;
  // xsi:type cannot name an anonymous type, so that is written as its base, if it loses no member by it.
  const key = isNamed(bound)
    ? bound
    : lineage(linker.table, bound).find(([k]) => k === element.typeRef || isNamed(k))?.[0];
  return key === undefined || key === element.typeRef || element.admits(key) === "unrelated"
    ? undefined
    : key;
}

export function typeOfInstance(
  writing: Writing,
  element: Element,
  declared: ComplexType,
  value: Owner,
): ComplexType {
  const key = keyOfSubtype(writing.linker, element, value);
  if (key === undefined) return declared;
  const type = writing.linker.complexType(key);
  if (element.admits(key) !== "yes")
    writing.report("type", `the class ${type.label} ${element.describeRefusal(key)}`);
  return type;
}

export function reportAbstract(writing: Writing, type: ComplexType): void {
  const { linker } = writing;
  const classes = listed(linker.concreteSubtypes(type.key).map((key) => classLabel(linker, key)));
  const cure = classes
    ? `use an instance of ${classes}, made with new`
    : "the schema derives no type from it";
  writing.report("type", `the class ${type.label} is abstract: ${cure}`);
}

function classLabel(linker: Linker, key: string): string {
  return own(linker.table.bindings, key)?.class ?? linker.names.of(key).local;
}

/** Reports the keys that `type` has no place for but a related class has, which would otherwise be lost unnoticed. */
export function checkStrays(
  writing: Writing,
  type: ComplexType,
  value: Owner,
  strays: readonly string[],
): void {
  const { linker } = writing;
  const instanceKey = linker.keyOfInstance(value);
  for (const key of strays) {
    if (value[key] === undefined) continue;
    const { derived, base, follows } = relativesWith(linker, type, key);
    const isOwn =
      instanceKey && own(linker.table.types, instanceKey) && linker.complexType(instanceKey).has(key);
    if (follows !== undefined) {
      if (value[key] === false && own(value, follows) !== undefined) {
        writing.report("value", `"${key}" is false, but "${follows}" is set`, { key });
      }
    } else if (derived !== undefined && !isOwn) {
      const reason = `"${key}" is a member of ${derived}, not of ${type.label}: use new ${derived}({ ... })`;
      writing.report("type", reason, { key });
    } else if (base !== undefined || isOwn) {
      const holder = isOwn ? classLabel(linker, instanceKey) : base;
      writing.report("type", `"${key}" is a member of ${holder}, but ${type.label} has no place for it`, {
        key,
      });
    }
  }
}

interface Relatives {
  readonly derived: string | undefined;
  readonly base: string | undefined;
  /** The member that the key is the `xSpecified` of. */
  readonly follows: string | undefined;
}

const MOST_REMEMBERED = 1000;
const relatives = new WeakMap<ComplexType, Map<string, Relatives>>();

function relativesWith(linker: Linker, type: ComplexType, member: string): Relatives {
  const known = memo(relatives, type, () => new Map<string, Relatives>());
  if (known.size > MOST_REMEMBERED) known.clear();
  return memo(known, member, () => {
    const ancestors = lineage(linker.table, type.key).map(([key]) => key);
    const holder = (keys: string[]): string | undefined =>
      keys.map((key) => linker.complexType(key)).find((relative) => relative.has(member))?.label;
    return {
      derived: holder(linker.concreteSubtypes(type.key)),
      base: holder(ancestors.filter(isNamed).filter((key) => own(linker.table.types, key))),
      follows: ancestors.map((key) => own(own(linker.table.bindings, key)?.specified, member)).find(Boolean),
    };
  });
}
