import { anyType } from "../../../schema/builtins.js";
import type { ComplexType, Particle, Type } from "../../../schema/components.js";
import type { SourceTraits } from "../../bindings.js";
import { annotationOf } from "../../source/annotations.js";
import { fail } from "../../source/places.js";
import type { ArrayShape, Shape } from "../../source/shapes.js";
import { VALUE_OPTIONS } from "../../source/vocabulary.js";
import { complexType, type Context, element, repeated, type Site } from "../context.js";
import { mapType } from "../members/maps.js";
import { spell } from "../names.js";
import { classEntryOf } from "../registry.js";
import { simpleTypeOf } from "./simple.js";
import { collectionTraits, listTraits } from "../members/traits.js";

/** The type of an element that holds one value. The field's `type`, facets and converter go to its innermost values. */
export function contentTypeOf(context: Context, shape: Shape, site: Site): Type {
  const { field } = site;
  // A converter stands for a whole map, unless XmlMap says that the map has entries.
  if (shape.kind === "map" && (!field.options.converter || annotationOf(field, "XmlMap")))
    return mapType(context, shape, site);
  if (shape.kind === "array" && shape.item.shape.kind === "array" && field.options.list)
    return wrapperType(context, shape, site);
  const simple = simpleTypeOf(context, shape, field.options, site);
  if (simple) return simple;
  if (shape.kind === "array") return wrapperType(context, shape, site);

  const option = VALUE_OPTIONS.find((name) => field.options[name]);
  if (option)
    fail(
      field.node,
      `${option} applies to text, and ${field.label} holds an object: remove it, or add a converter`,
    );
  if (shape.kind !== "object") return anyType;
  const entry = classEntryOf(context, shape.type, { ...site, node: field.node });
  site.owner.holds.add(entry);
  return entry.type;
}

/** The same for an item of an array, or a value of a map. */
export function itemTypeOf(context: Context, shape: Shape, site: Site): Type {
  const type = contentTypeOf(context, shape, site);
  const { label, node, options } = site.field;
  if (type.kind !== "complex" && listTraits({ shape, options }).as)
    fail(node, `a list inside ${label} must be an array: declare it as one, or remove list`);
  return type;
}

/** An element around the items of an array. */
export function wrapperType(context: Context, array: ArrayShape, site: Site, itemName?: string): ComplexType {
  const { shape, nullable } = array.item;
  const type = itemTypeOf(context, shape, site);
  const className = shape.kind === "object" && type.kind === "complex" ? type.name : undefined;
  const name = itemName ?? spell(className ?? "item", context.xmlNames);
  const namespace = site.field.options.namespace ?? site.namespace;
  return wrapperOf(context, site, element(namespace, name, type, nullable), collectionTraits(array));
}

export function wrapperOf(
  context: Context,
  site: Site,
  item: Particle["term"],
  traits: SourceTraits,
): ComplexType {
  const type = complexType(site.namespace, [repeated(item)]);
  context.wrappers.set(type, traits);
  return type;
}
