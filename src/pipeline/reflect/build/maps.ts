import { isNCName } from "../../../runtime/xml/index.js";
import { anyType, builtin } from "../../schema/builtins.js";
import type { AttributeUse, ComplexType, SimpleType, Type } from "../../schema/components.js";
import { annotationOf } from "../source/annotations.js";
import { fail, positionOf } from "../source/places.js";
import type { MapShape } from "../source/shapes.js";
import { complexType, type Context, type Draft, element, repeated, type Site } from "./context.js";
import { enumValuesOf } from "./enums.js";
import { spell, withName } from "./names.js";
import { simpleTypeOf } from "./simple.js";

const KEYED = '@XmlMap({ item: "entry", key: "key" })';

/** The type of the element around a map's entries. */
export function mapType(context: Context, shape: MapShape, value: Type, site: Site): ComplexType {
  const { item, key } = annotationOf(site.field, "XmlMap")?.options ?? {};
  const keyType = keyTypeOf(context, shape, site);
  const { nullable: nillable } = shape.value;
  const namespace = site.field.options.namespace ?? site.namespace;
  const binding = { as: shape.as, keyType, value: { type: value, nillable } };

  if (item === undefined && key === undefined) {
    checkKeysAreNames(context, keyType, site);
    const type = complexType(site.namespace, [
      repeated({ kind: "wildcard", namespaces: [namespace], negated: false, process: "skip" }),
    ]);
    context.maps.set(type, binding);
    return type;
  }

  const name = key ?? spell("key", context.xmlNames);
  const entry = complexType(site.namespace);
  const use = { declaration: { namespace: "", name, global: false, type: keyType }, required: true };
  context.finally.push(() => fillEntry(context, entry, value, use, site));
  const type = complexType(site.namespace, [
    repeated(element(namespace, item ?? spell("item", context.xmlNames), entry, nillable)),
  ]);
  context.maps.set(type, { ...binding, keyAttribute: name });
  return type;
}

function keyTypeOf(context: Context, { as, key }: MapShape, site: Site): SimpleType {
  const { label, node } = site.field;
  const type = key.nullable || key.optional ? undefined : simpleTypeOf(context, key.shape, {}, site);
  if (!type) fail(node, `the keys of ${label} must be strings, numbers or members of an enum`);
  const values = enumValuesOf(context, type);
  if (as === "Map" || values.every(([, value]) => typeof value === "string")) return type;
  // An object's keys are strings, even those that stand for the numbers of an enum.
  const own: SimpleType = { kind: "restriction", namespace: site.namespace, base: type, facets: {} };
  context.conversions.set(own, { values: Object.fromEntries(values.map(([text, n]) => [text, String(n)])) });
  return own;
}

function checkKeysAreNames(context: Context, keyType: SimpleType, { field }: Site): void {
  if (keyType === builtin("string") || context.datatypeOf(keyType).literals?.every(isNCName)) return;
  fail(
    field.node,
    `the keys of ${field.label} cannot be element names: put them in an attribute with ${KEYED}`,
  );
}

/** An entry's type is its value's, with the key beside that one's attributes. */
function fillEntry(
  context: Context,
  entry: Draft<ComplexType>,
  value: Type,
  key: AttributeUse,
  site: Site,
): void {
  const { label, node } = site.field;
  if (value.kind !== "complex") {
    const base = withName(context, value, site);
    Object.assign(entry, { base, derivation: "extension", simpleContent: base, attributes: [key] });
    return;
  }
  const { name } = key.declaration;
  if (value.attributes.some(({ declaration }) => declaration.name === name && declaration.namespace === "")) {
    fail(
      node,
      `the values of ${label} have an attribute "${name}" of their own: give the key another name in XmlMap`,
    );
  }
  // xsi:type must name a type that derives from the entry's (cvc-elt 4.3), and no subclass of the value's does.
  const wayOut = "make the key a field and use an array, or let the keys be element names with @XmlMap()";
  if (value.abstract)
    fail(node, `an entry of ${label} cannot have both a key attribute and a subclass: ${wayOut}`);
  if (value !== anyType && [...context.classes.values()].some(({ type }) => type.base === value)) {
    const message = `an entry of ${label} cannot hold a subclass of ${value.name}, as it has a key attribute: ${wayOut}`;
    context.warnings.push({ message, at: positionOf(node) });
  }
  const { mixed, simpleContent, attributeWildcard } = value;
  Object.assign(
    entry,
    { mixed, simpleContent, attributeWildcard, attributes: [...value.attributes, key] },
    // What has no name cannot be extended, so its content is said again.
    value.name !== undefined || simpleContent
      ? { base: withName(context, value, site), derivation: "extension" }
      : { particle: value.particle },
  );
}
