/** The fields that are attributes. */
import type { AttributeUse, SimpleType } from "../../../schema/components.js";
import type { SourceTraits } from "../../bindings.js";
import { fail, positionOf } from "../../source/places.js";
import type { Context, Holder, Site } from "../context.js";
import { declareGlobal } from "../globals.js";
import { nameOf } from "../names.js";
import { simpleTypeOf } from "../types/simple.js";
import { bound, listTraits } from "./traits.js";
import { valueConstraintOf, widenedShapeOf } from "../types/values.js";

export type Attribute = Holder["attributes"][number];

export function attributeOf(context: Context, site: Site, traits: SourceTraits = {}): Attribute {
  const { field } = site;
  const namespace = field.options.namespace || site.namespace;
  const type = textTypeOf(context, { ...site, namespace }, "an attribute");
  const use = attributeUse(context, site, type);
  return { field, use, binding: bound(field, { ...listTraits(field), ...traits }) };
}

export function attributeUse(context: Context, { field, owner }: Site, type: SimpleType): AttributeUse {
  const { namespace = "" } = field.options;
  const name = nameOf(context, field, "XmlAttribute");
  if (name === "xmlns")
    fail(field.node, "xmlns is not an attribute: give the class a namespace with @XmlRoot or @XmlType");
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
