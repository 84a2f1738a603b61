/** The members of an object: attributes, text and children, of generated classes and of users' own. */
import { groupBy } from "../base/records.js";
import type { ComplexType } from "../linked/complex-type.js";
import { ANY_LABEL, type Field, type Layout } from "../linked/content/layout.js";
import type { Particle } from "../linked/content/particle.js";
import type { Element } from "../linked/element.js";
import type { Mapping, MapShape, Member } from "../linked/own-shapes.js";
import { definitionOf } from "../table/derivation.js";
import type { Definitions } from "./definitions.js";
import { elementValue } from "./elements.js";
import { allOf, anyOf, arrayOf, described, type JsonSchema, objectOf, STRING } from "./keywords.js";
import { attributeList, carrying, KEPT, nodeValue } from "./nodes.js";
import { countOf, presenceRules } from "./presence.js";
import { simpleValue } from "./simple.js";

type Property = readonly [key: string, schema: JsonSchema];

interface Members {
  readonly properties: readonly Property[];
  readonly required: readonly string[];
}

export function objectValue(definitions: Definitions, type: ComplexType): JsonSchema {
  const { layout, model, mapping } = type;
  const parts = mapping
    ? [ownMembers(definitions, mapping, false)]
    : [
        attributesOf(definitions, type),
        textOf(definitions, type),
        childrenOf(definitions, layout, model.root, type),
        openContentOf(definitions, type),
      ];
  const object = objectOf(
    [...parts.flatMap(({ properties }) => properties), KEPT],
    parts.flatMap(({ required }) => required),
  );
  return mapping ? object : allOf([object, presenceRules(layout, model.root)]);
}

export function attributesOf(definitions: Definitions, type: ComplexType): Members {
  const { attributes, anyAttribute, anyAttributesKey } = type;
  const declared = attributes.map((each): Property => {
    const value = simpleValue(definitions, each.type, each.fixed);
    return [each.key, described(value, definitions.documentation.ofAttribute(type, each))];
  });
  return {
    properties: anyAttribute
      ? [...declared, [anyAttributesKey, attributeList(definitions, anyAttribute)]]
      : declared,
    required: attributes.filter(({ required }) => required).map(({ key }) => key),
  };
}

function textOf(definitions: Definitions, { key, text, textKey }: ComplexType): Members {
  const def = definitionOf(definitions.linker.table, key);
  const isSimple = def !== undefined && "complex" in def && def.complex === "simple";
  return {
    properties: text ? [[textKey, simpleValue(definitions, text)]] : [],
    required: isSimple ? [textKey] : [],
  };
}

function openContentOf(definitions: Definitions, { openContent }: ComplexType): Members {
  if (!openContent) return { properties: [], required: [] };
  const entry = objectOf(
    [["node", nodeValue(definitions, openContent.leaf.wildcard)], ["before", STRING], KEPT],
    ["node"],
  );
  return { properties: [[openContent.field.key, arrayOf(entry)]], required: [] };
}

function childrenOf(
  definitions: Definitions,
  layout: Layout,
  scope: Particle,
  owner: ComplexType | undefined,
): Members {
  const fields = layout.fields.filter((field) => field !== owner?.openContent?.field);
  const valueOf = (field: Field): JsonSchema => {
    if (field !== owner?.mixed) return fieldValue(definitions, field, scope);
    const wildcard = owner.model.leaves.find((leaf) => leaf.wildcard && !field.leaves.includes(leaf));
    return arrayOf(
      anyOf([
        STRING,
        itemValue(definitions, field),
        ...(wildcard ? [entryOf(definitions, [ANY_LABEL], nodeValue(definitions))] : []),
      ]),
      countOf(field, scope).min,
    );
  };
  return {
    properties: fields.map((field) => [
      field.key,
      described(valueOf(field), owner && definitions.documentation.ofField(owner, field)),
    ]),
    required: fields.filter((field) => countOf(field, scope).min > 0).map(({ key }) => key),
  };
}

/** `item` is that of a user's class, where it differs. */
export function fieldValue(
  definitions: Definitions,
  field: Field,
  scope: Particle,
  item = itemValue(definitions, field),
): JsonSchema {
  if (!field.many) return item;
  const { min, max } = countOf(field, scope);
  // An element that may be absent may still have to occur several times if it is there.
  const least = field.group ? 1 : Math.min(...field.leaves.map((leaf) => leaf.min));
  return allOf([
    arrayOf(item, min, max),
    min === 0 && least > 1 && least < Infinity ? anyOf([{ maxItems: 0 }, { minItems: least }]) : {},
  ]);
}

function itemValue(definitions: Definitions, field: Field): JsonSchema {
  const { group, leaves, tagged, many, qualified } = field;
  if (group)
    return definitions.refer(
      group,
      group.prototype === Object.prototype ? field.key : group.prototype.constructor.name,
      () => roundValue(definitions, field, group),
    );
  const ofLeaf = ({ wildcard, elements, name }: Particle): JsonSchema => {
    if (wildcard)
      return tagged
        ? entryOf(definitions, [ANY_LABEL], nodeValue(definitions, wildcard))
        : nodeValue(definitions, wildcard);
    const all = [...elements.values()];
    if (!tagged) return anyOf(all.map((element) => elementValue(definitions, element, !many)));
    const entries = (): JsonSchema => entriesOf(definitions, all, (element) => element.name.label(qualified));
    // A substitution group may be large, and many types may refer to it.
    return name && all.length > 1
      ? definitions.refer(
          `group ${name.tablePrefix}:${name.local} ${qualified?.join()}`,
          `${name.local}.entry`,
          entries,
        )
      : entries();
  };
  return anyOf(leaves.map(ofLeaf));
}

function roundValue(definitions: Definitions, field: Field, layout: Layout): JsonSchema {
  const sequences = new Set(
    leavesOf(layout).flatMap(({ path }) => path.filter((particle) => particle.field === field)),
  );
  return anyOf(
    [...sequences].map((sequence) => {
      const { properties, required } = childrenOf(definitions, layout, sequence, undefined);
      return allOf([objectOf([...properties, KEPT], required), presenceRules(layout, sequence)]);
    }),
  );
}

function leavesOf({ fields }: Layout): Particle[] {
  return fields.flatMap(({ group, leaves }) => (group ? leavesOf(group) : leaves));
}

/** `{ name, value }`, with one schema for the elements that have the same values. */
function entriesOf(
  definitions: Definitions,
  elements: readonly Element[],
  labelOf: (element: Element) => string,
): JsonSchema {
  const entries = elements.map((element) => ({
    label: labelOf(element),
    value: described(elementValue(definitions, element, false), element.def.doc),
  }));
  const alike = [...groupBy(entries, ({ value }) => JSON.stringify(value)).values()];
  return anyOf(
    alike.map((same) =>
      entryOf(
        definitions,
        same.map(({ label }) => label),
        same[0]?.value ?? {},
      ),
    ),
  );
}

function entryOf({ dialect }: Definitions, labels: readonly string[], value: JsonSchema): JsonSchema {
  return objectOf([["name", dialect.oneOfValues(labels)], ["value", value], KEPT], ["name", "value"]);
}

/** The members inside a step of a path are those of the object itself. */
function ownMembers(definitions: Definitions, { slots }: Mapping, isOptional: boolean): Members {
  const parts = [...slots.values()].map((member): Members => {
    const { key, step, optional, holder, attribute, field, map, traits } = member;
    if (step) return ownMembers(definitions, step, isOptional || optional);
    const { documentation } = definitions;
    const doc = attribute
      ? documentation.ofAttribute(holder, attribute)
      : field && documentation.ofField(holder, field);
    const isRequired =
      !isOptional && (field && !map ? countOf(field, holder.model.root).min > 0 : !optional && !traits.map);
    return {
      properties: [[key, described(ownMemberValue(definitions, member), doc)]],
      required: isRequired ? [key] : [],
    };
  });
  return {
    properties: parts.flatMap(({ properties }) => properties),
    required: parts.flatMap(({ required }) => required),
  };
}

export function ownMemberValue(
  definitions: Definitions,
  { holder, traits, field, attribute, text, map }: Member,
): JsonSchema {
  if (traits.refers) return attribute?.type.item ? arrayOf(STRING) : STRING;
  if (map) {
    const pairs = pairsOf(definitions, map);
    return anyOf([pairs, carrying(pairs)]);
  }
  if (field) {
    const branches =
      traits.choice &&
      entriesOf(
        definitions,
        field.leaves.flatMap(({ elements }) => [...elements.values()]),
        ({ name }) => name.local,
      );
    return fieldValue(definitions, field, holder.model.root, branches);
  }
  if (attribute) return simpleValue(definitions, attribute.type, attribute.fixed);
  return text ? simpleValue(definitions, text) : attributeList(definitions, holder.anyAttribute);
}

export function pairsOf(definitions: Definitions, { key, entry }: MapShape): JsonSchema {
  return arrayOf(
    definitions.dialect.pairOf(simpleValue(definitions, key), elementValue(definitions, entry, false)),
  );
}
