/** Gives a type that has just been linked its mapping, and the rest of what a user's class needs. */
import { own, type Owner } from "../../base/records.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Field } from "../../linked/content/layout.js";
import type { Linker } from "../../linked/linker.js";
import { type Mapping, type Member, recordConstructor } from "../../linked/own-shapes.js";
import { lineage } from "../../table/derivation.js";
import type { Traits } from "../../table/table.js";
import { keyByMembers } from "./branches.js";
import { linkMap } from "./maps.js";
import { linkParents } from "./parents.js";
import { markElement } from "./where.js";

/** The type of a fragment is not `whole`: it has one member, and no class. */
export function link(linker: Linker, type: ComplexType, whole: boolean): void {
  const { key, shape } = type;
  if (shape === "node") return;
  const binding = own(linker.table.bindings, key) ?? {};
  type.map = binding.map && linkMap(linker, binding.map);
  type.parents = linkParents(linker, key);
  type.mapping = mappingOf(linker, type, whole);
  type.members = new Map(
    [...type.mapping.members].map(([name, { field, attribute }]) => [name, field ?? attribute]),
  );
  if (binding.construct && whole) {
    const Class = linker.classOf(key) as unknown as new () => Owner;
    type.layout.construct = () => new Class();
  }
  if (shape === "object" && !binding.class && linker.subtypes(key).length > 0)
    type.subtypeOf = (value) => keyByMembers(linker, key, value);
}

function mappingOf(linker: Linker, type: ComplexType, whole: boolean): Mapping {
  const slots = slotsOf(linker, type, whole);
  const members = slots.flatMap((slot) =>
    slot.step ? [...slot.step.members.values()].map((member) => ({ ...member, differs: true })) : [slot],
  );
  const byKey = (list: readonly Member[]): Map<string, Member> =>
    new Map(list.map((each) => [each.key, each]));
  const isContent = ({ field, text }: Member): boolean => (field ?? text) !== undefined;
  return {
    slots: byKey(slots),
    members: byKey(members),
    attributes: slots.filter((slot) => !isContent(slot)),
    content: slots.filter(isContent),
    specials: slots.filter(({ field }) => field).map((slot) => (slot.differs || slot.map ? slot : undefined)),
    text: slots.find(({ traits }) => traits.text !== undefined),
    differs: slots.some(({ differs }) => differs),
    isReferable: slots.some(({ traits }) => traits.id) && isReferredTo(linker, type),
    recognised: slots.filter(({ field, traits }) => field && (traits.where ?? traits.aliases)),
    Record: recordConstructor(),
  };
}

function slotsOf(linker: Linker, type: ComplexType, whole: boolean): Member[] {
  const { table } = linker;
  const declared = new Map(
    lineage(table, type.key).flatMap(([key]) => Object.entries(own(table.bindings, key)?.traits ?? {})),
  );
  // All slots have the same properties in the same order, which makes the loops over them fast.
  const slot = (key: string, optional: boolean, parts: Partial<Member> = {}): Member => {
    const { field, attribute, text, map, step } = parts;
    const traits = declared.get(key) ?? {};
    return {
      key,
      holder: type,
      traits,
      optional,
      differs: declared.has(key),
      field,
      attribute,
      text,
      map,
      step,
    };
  };
  const mixedType = whole ? declared.get(type.textKey)?.text : undefined;
  const text = mixedType === undefined ? type.text : linker.simpleType(mixedType);
  for (const attribute of type.attributes) attribute.aliases = declared.get(attribute.key)?.aliases;
  return [
    ...type.attributes.map((attribute) => slot(attribute.key, !attribute.required, { attribute })),
    ...(type.anyAttribute ? [slot(type.anyAttributesKey, true)] : []),
    ...(text ? [slot(type.textKey, mixedType !== undefined, { text })] : []),
    ...type.layout.fields.map((field) => {
      const optional = field.leaves[0]?.path.some(({ min }) => min === 0) ?? false;
      return slot(field.key, optional, linkField(linker, type, field, declared.get(field.key) ?? {}));
    }),
  ];
}

function linkField(linker: Linker, type: ComplexType, field: Field, traits: Traits): Partial<Member> {
  if (traits.where) markElement(linker, field, traits.where);
  return {
    field,
    map: traits.map ? linkMap(linker, traits.map) : type.map,
    step: traits.path && (field.element?.type as ComplexType | undefined)?.mapping,
  };
}

function isReferredTo({ table }: Linker, type: ComplexType): boolean {
  const targets = Object.values(table.bindings)
    .flatMap(({ traits }) => Object.values(traits ?? {}))
    .flatMap(({ refers }) => refers ?? []);
  return lineage(table, type.key).some(([key]) => targets.includes(key));
}
