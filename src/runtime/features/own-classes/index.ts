/** What classes and interfaces that a user wrote need, and generated ones do not. */
import { own, type Owner } from "../../base/records.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Field } from "../../linked/content/layout.js";
import type { OwnClassLinker } from "../../linked/features.js";
import type { Linker } from "../../linked/linker.js";
import type { OwnClassReader } from "../../read/features.js";
import { createValue } from "../../read/store.js";
import type { OwnClassWriter } from "../../write/features.js";
import { linkMap, openEntry, writeEntry } from "./maps.js";
import { linkParents } from "./parents.js";

export const ownClasses: OwnClassLinker & OwnClassReader & OwnClassWriter = { link, openEntry, writeEntry };

function link(linker: Linker, type: ComplexType): void {
  const { key } = type;
  const binding = own(linker.table.bindings, key) ?? {};
  const neverAbsent = type.layout.fields.filter((field) => field.emptyIfAbsent);
  type.map = binding.map && linkMap(linker, binding.map);
  type.parents = linkParents(linker, key);
  type.complete = (value) => {
    for (const field of neverAbsent) if (value[field.key] === undefined) value[field.key] = emptyValue(field);
  };
  // The type of a fragment has no class.
  if (binding.construct && type.layout.prototype !== Object.prototype) {
    type.layout.construct = constructing(type, linker.classOf(key) as unknown as new () => Owner);
  }
  if (type.shape === "object" && !binding.class && linker.subtypes(key).length > 0) {
    type.subtypeOf = (value) => keyByMembers(linker, key, value);
  }
}

function emptyValue({ many, element }: Field): unknown {
  const type = element?.type;
  return !many && type instanceof ComplexType ? createValue(type) : [];
}

/** Runs the constructor, and clears what it put in the members that a document may lack. */
function constructing(type: ComplexType, Class: new () => Owner): () => Owner {
  const optional = [
    ...type.layout.fields.filter(({ many, leaves }) => many || leaves[0]?.min === 0),
    ...type.attributes.filter(({ required, preset }) => !required && preset === undefined),
  ];
  return () => {
    const instance = new Class();
    for (const { key } of optional) if (instance[key] !== undefined) instance[key] = undefined;
    // The array that an initialiser put there may be shared.
    if (type.anyAttribute && instance[type.anyAttributesKey] !== undefined)
      instance[type.anyAttributesKey] = [];
    return instance;
  };
}

/** The nearest of the interfaces that extend the declared one with a place for the most of a value's members. */
function keyByMembers(linker: Linker, declared: string, value: Owner): string | undefined {
  const placed = (key: string): number =>
    Object.keys(value).filter((member) => value[member] !== undefined && linker.complexType(key).has(member))
      .length;
  const interfaces = linker.concreteSubtypes(declared).filter((key) => !linker.classOf(key));
  const best = interfaces.reduce((a, b) => (placed(b) > placed(a) ? b : a), declared);
  return best === declared ? undefined : best;
}
