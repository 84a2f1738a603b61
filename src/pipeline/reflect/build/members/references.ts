/** `XmlId` and `XmlRef`: objects that are written once, and referred to elsewhere. */
import type { ts } from "ts-morph";
import { builtin } from "../../../schema/builtins.js";
import type { ComplexType } from "../../../schema/components.js";
import type { Field } from "../../source/fields.js";
import { fail } from "../../source/places.js";
import { slotOf } from "../../source/shapes.js";
import { VALUE_OPTIONS } from "../../source/vocabulary.js";
import { type Attribute, attributeOf, attributeUse } from "./attributes.js";
import { type Context, lineageOf, type Site } from "../context.js";
import { bound, collectionTraits, refuseOptions } from "./traits.js";

export function idOf(context: Context, site: Site): Attribute {
  const { field } = site;
  const { label, node, shape, options } = field;
  refuseOptions(field, ["type", "list", "path"], "it is the xs:ID of its object");
  if (!options.converter && (shape.kind !== "primitive" || shape.of !== "string"))
    fail(node, `${label} is an xs:ID, which is a name such as "p1": declare it as a string`);
  return attributeOf(
    context,
    { ...site, field: { ...field, options: { ...options, type: "ID" } } },
    { id: true },
  );
}

export function referenceOf(context: Context, site: Site): Attribute {
  const { field } = site;
  const { label, node, shape, optional } = field;
  refuseOptions(field, [...VALUE_OPTIONS, "path"], "it is a reference");
  const isMany = shape.kind === "array";
  const target = isMany ? shape.item : field;
  if (field.nullable || target.nullable)
    fail(node, `${label} is an attribute, and only an element can be nil: use ? for | null`);
  if (!target.parts.every((part) => slotOf(context.source, part).shape.kind === "object"))
    fail(node, `${label} holds what it refers to: declare it with the class that has the XmlId`);

  // Which classes the schema has is known only at the end.
  const refers: ComplexType[] = [];
  context.finally.push(() => refers.push(...target.parts.map((part) => targetOf(context, field, part))));
  // An xs:IDREFS cannot be empty, so no references are no attribute.
  const lenient = { ...site, field: { ...field, optional: optional || isMany } };
  const use = attributeUse(context, lenient, builtin(isMany ? "IDREFS" : "IDREF"));
  const traits = {
    ...collectionTraits(shape),
    refers,
    ...(isMany && !optional && { emptyIfAbsent: true as const }),
  };
  return { field, use, binding: bound(field, traits) };
}

function targetOf({ classes, source }: Context, { label, node }: Field, type: ts.Type): ComplexType {
  const name = source.checker.typeToString(type);
  const entry = classes.get(type);
  if (!entry)
    fail(
      node,
      `${label} refers to a ${name}, but none is ever written: hold them in a field without XmlRef too`,
    );
  if (!lineageOf(entry).some(({ fields }) => fields.some(({ role }) => role === "id")))
    fail(node, `${label} refers to a ${name}, which has no id: give ${name} a field with @XmlId()`);
  return entry.type;
}
