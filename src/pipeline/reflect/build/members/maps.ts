import { isNCName } from "../../../../runtime/xml/index.js";
import { anyType, builtin } from "../../../schema/builtins.js";
import type { AttributeUse, ComplexType, Particle, SimpleType, Type } from "../../../schema/components.js";
import type { SourceMap } from "../../bindings.js";
import { fail, positionOf } from "../../source/places.js";
import type { MapShape } from "../../source/shapes.js";
import { itemTypeOf } from "../types/content.js";
import { complexType, type Context, type Draft, element, repeated, type Site } from "../context.js";
import { enumValuesOf } from "../types/enums.js";
import { withAttributes } from "../types/extensions.js";
import { spell } from "../names.js";
import { simpleTypeOf } from "../types/simple.js";

export const KEYED = '@XmlMap({ item: "entry", key: "key" })';

/** The type of the element around a map's entries. */
export function mapType(context: Context, shape: MapShape, site: Site): ComplexType {
  const { term, map } = mapEntries(context, shape, site);
  const type = complexType(site.namespace, [repeated(term)]);
  context.maps.set(type, map);
  return type;
}

/** The element of an entry or, where keys are names, a wildcard. */
export function mapEntries(
  context: Context,
  shape: MapShape,
  outer: Site,
): { term: Particle["term"]; map: SourceMap } {
  const site = { ...outer, hint: `${outer.hint}Value` };
  const value = itemTypeOf(context, shape.value.shape, site);
  const { item, key, namespace = site.namespace } = site.field.options;
  const keyType = keyTypeOf(context, shape, site);
  const { nullable: nillable } = shape.value;
  const map = { as: shape.as, keyType, value: { type: value, nillable } };

  if (item === undefined && key === undefined) {
    checkKeysAreNames(context, keyType, site);
    return { map, term: { kind: "wildcard", namespaces: [namespace], negated: false, process: "skip" } };
  }
  const name = key ?? spell("key", context.xmlNames);
  const entry = complexType(site.namespace);
  const use = { declaration: { namespace: "", name, global: false, type: keyType }, required: true };
  context.finally.push(() => fillEntry(context, entry, value, use, site));
  const term = element(namespace, item ?? spell("item", context.xmlNames), entry, nillable);
  return { map: { ...map, keyAttribute: name }, term };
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
  if (value.kind === "complex") checkEntry(context, value, key, site);
  Object.assign(entry, withAttributes(context, value, [key], site));
}

function checkEntry(context: Context, value: ComplexType, key: AttributeUse, { field }: Site): void {
  const { label, node } = field;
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
}
