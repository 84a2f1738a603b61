import { anyType } from "../../schema/builtins.js";
import type { ComplexType, Type } from "../../schema/components.js";
import { annotationOf } from "../source/annotations.js";
import { fail } from "../source/places.js";
import type { Shape, Slot } from "../source/shapes.js";
import { VALUE_OPTIONS } from "../source/vocabulary.js";
import { complexType, type Context, element, repeated, type Site } from "./context.js";
import { mapType } from "./maps.js";
import { spell } from "./names.js";
import { classEntryOf } from "./registry.js";
import { simpleTypeOf } from "./simple.js";

/** The type of an element that holds one value. The field's `type`, facets and converter go to its innermost values. */
export function contentTypeOf(context: Context, shape: Shape, site: Site): Type {
  const { field } = site;
  // A converter stands for a whole map, unless XmlMap says that the map has entries.
  if (shape.kind === "map" && (!field.options.converter || annotationOf(field, "XmlMap"))) {
    const valueSite = { ...site, hint: `${site.hint}Value` };
    return mapType(context, shape, contentTypeOf(context, shape.value.shape, valueSite), valueSite);
  }
  if (shape.kind === "array" && shape.item.shape.kind === "array" && field.options.list) {
    return wrapperType(context, shape.item, site);
  }
  const simple = simpleTypeOf(context, shape, field.options, site);
  if (simple) return simple;
  if (shape.kind === "array") return wrapperType(context, shape.item, site);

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

/** An element around the items of an array. */
export function wrapperType(context: Context, item: Slot, site: Site, itemName?: string): ComplexType {
  const type = contentTypeOf(context, item.shape, site);
  const className = item.shape.kind === "object" && type.kind === "complex" ? type.name : undefined;
  const name = itemName ?? spell(className ?? "item", context.xmlNames);
  const namespace = site.field.options.namespace ?? site.namespace;
  return complexType(site.namespace, [repeated(element(namespace, name, type, item.nullable))]);
}
