import type { AttributeUse, Particle, SimpleType, Type } from "../../schema/components.js";
import { annotationOf } from "../source/annotations.js";
import type { Field } from "../source/fields.js";
import { fail, positionOf } from "../source/places.js";
import type { Slot } from "../source/shapes.js";
import { contentTypeOf, wrapperType } from "./content.js";
import { type Context, element, type Site } from "./context.js";
import { declareGlobal } from "./globals.js";
import { checkedName, spell } from "./names.js";
import { isOneValue, simpleTypeOf } from "./simple.js";
import { valueConstraintOf, widenedShapeOf } from "./values.js";

/** Elements are in the namespace of their class. One in another is a reference, since a file has one target. */
export function elementParticle(
  context: Context,
  site: Site,
): { particle: Particle; emptyIfAbsent: boolean } {
  const { field, owner } = site;
  const { namespace = site.namespace } = field.options;
  const { type, nillable, max, isCollection } = occurrenceOf(context, {
    ...site,
    namespace: namespace || site.namespace,
  });
  const local = {
    ...element(namespace, nameOf(context, field, "XmlElement"), type, nillable),
    ...(max === 1 && valueConstraintOf(context, field, type)),
  };
  const { documentation } = field;
  const at = positionOf(field.node);
  const min = field.optional || (isCollection && !field.nullable) ? 0 : 1;
  const particle =
    namespace === "" || namespace === owner.type.namespace
      ? { min, max, at, term: { ...local, documentation, at } }
      : { min, max, at, documentation, term: declareGlobal(context, context.elements, local, field.node) };
  return { particle, emptyIfAbsent: min === 0 && !field.optional };
}

interface Occurrence {
  readonly type: Type;
  readonly nillable: boolean;
  readonly max: number;
  /** An array or a map, which is empty where the XML has nothing. */
  readonly isCollection: boolean;
}

function occurrenceOf(context: Context, site: Site): Occurrence {
  const { field } = site;
  const { label, node, options, nullable } = field;
  const item = repeatedItemOf(field);
  const once = (type: Type, isCollection: boolean): Occurrence => ({
    type,
    nillable: nullable,
    max: 1,
    isCollection,
  });
  if (field.shape.kind === "unsupported" && !options.converter) fail(node, `${label} ${field.shape.problem}`);

  if (annotationOf(field, "XmlMap") && field.shape.kind !== "map") {
    fail(node, `${label} is neither a Map nor a Record: declare it as one, or remove XmlMap`);
  }
  if (annotationOf(field, "XmlArray")) {
    if (!item) fail(node, `${label} is not an array of elements: declare it as one, or remove XmlArray`);
    return once(wrapperType(context, item, site, options.item), true);
  }
  if (!item) {
    const type = contentTypeOf(context, widenedShapeOf(field), site);
    return once(type, type.kind === "complex" && context.maps.has(type));
  }
  if (nullable) {
    fail(
      node,
      `${label} has no element that could be nil: put one around its items with @XmlArray(), or use ? for | null`,
    );
  }
  return {
    type: contentTypeOf(context, item.shape, site),
    nillable: item.nullable,
    max: Infinity,
    isCollection: true,
  };
}

/** The item of an array that takes an element for each. Of an array of arrays, only the inner can be a list. */
function repeatedItemOf({ shape, options }: Field): Slot | undefined {
  if (shape.kind !== "array") return undefined;
  return !isOneValue(options) || shape.item.shape.kind === "array" ? shape.item : undefined;
}

export function attributeUse(context: Context, site: Site): AttributeUse {
  const { field, owner } = site;
  const { namespace = "" } = field.options;
  const name = nameOf(context, field, "XmlAttribute");
  if (name === "xmlns")
    fail(field.node, "xmlns is not an attribute: give the class a namespace with @XmlRoot or @XmlType");
  const type = textTypeOf(context, { ...site, namespace: namespace || site.namespace }, "an attribute");
  const constraint = valueConstraintOf(context, field, type);
  // An attribute with a default must be optional (src-attribute 2).
  const required = !field.optional && constraint.default === undefined;
  const { documentation } = field;
  const local = { namespace, name, type, global: false };
  if (namespace === "" || namespace === owner.type.namespace) {
    const declaration = { ...local, ...constraint, documentation, at: positionOf(field.node) };
    return { declaration, required, ...constraint };
  }
  const declaration = declareGlobal(context, context.attributes, local, field.node);
  return { declaration, required, documentation, ...constraint };
}

/** The type of an attribute, or of a class's text. */
export function textTypeOf(context: Context, site: Site, place: "an attribute" | "the text"): SimpleType {
  const { field } = site;
  const { label, node, shape } = field;
  if (field.nullable)
    fail(
      node,
      `${label} is ${place}, and only an element can be nil: use ? for | null, or make it an element`,
    );
  const type = simpleTypeOf(
    context,
    place === "the text" ? shape : widenedShapeOf(field),
    field.options,
    site,
  );
  if (type) return type;
  const wayOut = shape.kind === "array" ? "add list: true" : "give it a converter";
  const held = shape.kind === "array" ? "an array" : "an object";
  return fail(
    node,
    `${label} is ${place}, which holds text and not ${held}: ${wayOut}, or make it an element`,
  );
}

function nameOf(context: Context, { options, key, node }: Field, annotation: string): string {
  return options.name ?? checkedName(spell(key, context.xmlNames), node, annotation);
}
