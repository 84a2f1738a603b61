/** Which type an object is written as. */
import { withCure } from "../../base/error.js";
import { own, type Owner } from "../../base/records.js";
import { listed } from "../../base/wording.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import type { Linker } from "../../linked/linker.js";
import { isNamed, lineage } from "../../table/derivation.js";
import type { Writing } from "../writing.js";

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
    writing.report("type", {
      text: `the class ${type.label} ${element.describeRefusal(key)}`,
      constraint: "type",
      expected: declared.label,
      found: type.label,
    });
  return type;
}

export function reportAbstract(writing: Writing, element: Element, type: ComplexType): void {
  const { linker } = writing;
  const derived = linker.concreteSubtypes(type.key);
  const admitted = derived.filter((key) => element.admits(key) === "yes");
  const expected = admitted.map((key) => classLabel(linker, key));
  const classes = listed(expected);
  const cure =
    derived.length === 0
      ? "the schema derives no type from it"
      : admitted.length === 0
        ? `<${element.name.local}> blocks the types that derive from it`
        : admitted.every((key) => linker.classOf(key))
          ? `use an instance of ${classes}, made with new`
          : `use a value of ${classes}`;
  const text = `the class ${type.label} is abstract`;
  writing.report("type", withCure({ text, constraint: "abstract", expected, found: type.label }, cure));
}

/** How to make a value that is written as this type. Nothing for a user's interface, which has no class. */
export function describeMaking(linker: Linker, key: string): string | undefined {
  const isUsers = linker.imports.features?.ownClasses !== undefined;
  const label = classLabel(linker, key);
  return linker.classOf(key) && (isUsers ? `an instance of ${label}` : `new ${label}({ ... })`);
}

export function classLabel(linker: Linker, key: string): string {
  return own(linker.table.bindings, key)?.class ?? linker.names.of(key).local;
}
