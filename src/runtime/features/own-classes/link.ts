/** Gives a type that has just been linked its mapping, and the rest of what a user's class needs. */
import { own, type Owner } from "../../base/records.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Field } from "../../linked/content/layout.js";
import type { Linker } from "../../linked/linker.js";
import type { Mapping, Member } from "../../linked/own-shapes.js";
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
  return {
    slots: byKey(slots),
    members: byKey(members),
    text: slots.find(({ traits }) => traits.text !== undefined),
    differs: slots.some(({ differs }) => differs),
    isReferable: slots.some(({ traits }) => traits.id) && isReferredTo(linker, type),
    recognised: slots.filter(({ field, traits }) => field && (traits.where ?? traits.aliases)),
    renamedAttribute: ({ namespace, local }) =>
      slots.find(
        ({ attribute, traits }) => attribute?.name.namespace === namespace && traits.aliases?.includes(local),
      )?.attribute?.name,
  };
}

function slotsOf(linker: Linker, type: ComplexType, whole: boolean): Member[] {
  const { table } = linker;
  const declared = new Map(
    lineage(table, type.key).flatMap(([key]) => Object.entries(own(table.bindings, key)?.traits ?? {})),
  );
  const slot = (key: string): Member => ({
    key,
    holder: type,
    traits: declared.get(key) ?? {},
    differs: declared.has(key),
  });
  const textSlot = slot(type.textKey);
  const mixedType = whole ? textSlot.traits.text : undefined;
  const text = mixedType === undefined ? type.text : linker.simpleType(mixedType);
  return [
    ...type.attributes.map((attribute) => ({ ...slot(attribute.key), attribute })),
    ...(type.anyAttribute ? [slot(type.anyAttributesKey)] : []),
    ...(text ? [{ ...textSlot, text }] : []),
    ...type.layout.fields.map((field) => {
      const member = slot(field.key);
      return { ...member, ...linkField(linker, type, field, member.traits) };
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
