/** The value of an element: of any type that it may have, or nil. */
import { ComplexType } from "../linked/complex-type.js";
import type { Field } from "../linked/content/layout.js";
import type { Element } from "../linked/element.js";
import { isNamed } from "../table/derivation.js";
import { expandedName } from "../xml/qname.js";
import type { Definitions } from "./definitions.js";
import { allOf, anyOf, described, type JsonSchema, objectOf } from "./keywords.js";
import { attributesOf, fieldValue, objectValue, ownMemberValue, pairsOf } from "./members.js";
import { carrying, KEPT, nodeValue } from "./nodes.js";
import { simpleValue } from "./simple.js";

/** A root, or an item of an array, has no owner to keep what its element said beyond its value. */
export function elementValue(definitions: Definitions, element: Element, hasOwner: boolean): JsonSchema {
  const variants = element.alternatives?.variants ?? [element];
  return anyOf(
    variants.flatMap((variant) => [
      typedValue(definitions, variant, hasOwner, variant !== element),
      ...nilValues(definitions, variant),
    ]),
  );
}

/** One of several type alternatives may say which it is. */
function typedValue(
  definitions: Definitions,
  element: Element,
  hasOwner: boolean,
  isVariant: boolean,
): JsonSchema {
  const { type, fixed } = element;
  if (!(type instanceof ComplexType)) return simpleValue(definitions, type, fixed);
  if (type.shape === "array" || type.shape === "map") {
    const items = definitions.refer(type, type.label, () =>
      described(collectionOf(definitions, type), definitions.documentation.ofType(type)),
    );
    return hasOwner && !type.map ? items : anyOf([items, carrying(items)]);
  }
  const derived = derivedTypes(definitions, element);
  const either = (): JsonSchema =>
    anyOf([
      ...(type.abstract
        ? []
        : [type.shape === "node" ? nodeValue(definitions) : instanceOf(definitions, type, isVariant)]),
      ...derived.map((each) =>
        allOf([{ type: "object", required: ["$type"] }, instanceOf(definitions, each, true)]),
      ),
    ]);
  const isShared = derived.length > 0 && !element.def.block && !isVariant;
  const text = fixed !== undefined && type.text ? simpleValue(definitions, type.text, fixed) : undefined;
  return allOf([
    isShared ? definitions.refer(`derived ${type.key}`, `${type.label}.any`, either) : either(),
    text ? { type: "object", properties: Object.fromEntries([[type.textKey, text]]) } : {},
  ]);
}

/** A wrapper's array, or a user's map. */
function collectionOf(definitions: Definitions, type: ComplexType): JsonSchema {
  if (type.map) return pairsOf(definitions, type.map);
  const field = type.layout.fields[0] as Field;
  const member = type.mapping?.members.get(field.key);
  return member ? ownMemberValue(definitions, member) : fieldValue(definitions, field, type.model.root);
}

/** Every class derives from `xs:anyType`. */
function derivedTypes({ linker }: Definitions, element: Element): ComplexType[] {
  const { type } = element;
  if (!(type instanceof ComplexType)) return [];
  const keys =
    type.shape === "node"
      ? Object.keys(linker.table.types).filter(isNamed)
      : linker.concreteSubtypes(type.key);
  return keys
    .map((key) => linker.type(key))
    .filter((each) => each instanceof ComplexType)
    .filter(({ key, shape, abstract }) => shape === "object" && !abstract && element.admits(key) === "yes");
}

/** A value names its type where that stands in for another. */
function instanceOf(definitions: Definitions, type: ComplexType, standsIn: boolean): JsonSchema {
  const make = (): JsonSchema =>
    described(objectValue(definitions, type), definitions.documentation.ofType(type));
  return definitions.refer(type, type.label, make, standsIn ? { $type: nameOf(definitions, type) } : {});
}

function nameOf({ linker, dialect }: Definitions, { key }: ComplexType): JsonSchema {
  return dialect.oneOfValues([expandedName(linker.names.of(key))]);
}

/** `null`, unless the element has attributes to hold. */
function nilValues(definitions: Definitions, element: Element): JsonSchema[] {
  const { type, nillable, fixed } = element;
  const { dialect } = definitions;
  if (!nillable || fixed !== undefined) return [];
  if (!(type instanceof ComplexType)) return [dialect.null];
  const types = [type, ...derivedTypes(definitions, element)];
  const nilOf = (each: ComplexType): JsonSchema =>
    definitions.refer(`nil ${each.key}`, `${each.label}.nil`, () => {
      const { properties, required } = attributesOf(definitions, each);
      return objectOf(
        [["$nil", dialect.oneOfValues([true])], ["$type", nameOf(definitions, each)], ...properties, KEPT],
        ["$nil", ...required],
      );
    });
  return [
    ...(types.some(({ requiredAttributes }) => requiredAttributes === 0) ? [dialect.null] : []),
    ...types.filter(({ attributes, anyAttribute }) => attributes.length > 0 || anyAttribute).map(nilOf),
  ];
}
