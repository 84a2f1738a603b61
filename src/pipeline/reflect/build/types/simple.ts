import { type BuiltinName, canConvert } from "../../../../runtime/datatypes/index.js";
import { builtin } from "../../../schema/builtins.js";
import type { SimpleType } from "../../../schema/components.js";
import type { SourceConversion } from "../../bindings.js";
import { fail } from "../../source/places.js";
import { isSimple, type Primitive, type PrimitiveKind, type Shape, type Union } from "../../source/shapes.js";
import { FACETS, type Options } from "../../source/vocabulary.js";
import type { Context, Site } from "../context.js";
import { enumType, flagsType } from "./enums.js";
import { facetsOf, restricted } from "./facets.js";

const PRIMITIVES: Readonly<
  Record<PrimitiveKind, { xsd: BuiltinName; ts: string; conversion?: Extract<SourceConversion, string> }>
> = {
  boolean: { xsd: "boolean", ts: "boolean" },
  bigint: { xsd: "integer", ts: "bigint", conversion: "bigint" },
  number: { xsd: "double", ts: "number", conversion: "number" },
  date: { xsd: "dateTime", ts: "Date", conversion: "Date" },
  bytes: { xsd: "base64Binary", ts: "Uint8Array" },
  qname: { xsd: "QName", ts: "QName" },
  string: { xsd: "string", ts: "string", conversion: "string" },
};

/** Whether the array in a field is written as one value, and not as an element for each item. */
export function isOneValue({ list, type, converter }: Options): boolean {
  return list === true || converter?.makesArray === true || /^(NMTOKENS|IDREFS|ENTITIES)$/.test(type ?? "");
}

/** The type of a value that is written as text, if this is one. */
export function simpleTypeOf(
  context: Context,
  shape: Shape,
  options: Options,
  site: Site,
): SimpleType | undefined {
  if (options.flags) return flagsType(context, shape, options, site);
  if (options.list) return listType(context, shape, options, site);
  if (options.converter) {
    if (shape.kind === "array" && !options.converter.makesArray) return undefined;
    const type = declaredType(context, options.type ?? "string", options, site);
    return converted(context, type, { converter: options.converter.export }, site);
  }
  if (shape.kind === "unsupported") fail(site.field.node, `${site.field.label} ${shape.problem}`);
  if (shape.kind === "array" && options.type && isOneValue(options)) {
    const { shape: item } = shape.item;
    if (item.kind === "primitive" && item.of === "string")
      return declaredType(context, options.type, options, site);
    fail(site.field.node, `${site.field.label} must be a string[] to hold an xs:${options.type}`);
  }
  if (!isSimple(shape)) return undefined;
  if (shape.kind === "primitive") return primitiveType(context, shape, options, site);
  if (shape.kind === "union") return unionType(context, shape, options, site);
  const isBoolean = typeof shape.members[0]?.value === "boolean";
  if (isBoolean) return primitiveType(context, { kind: "primitive", of: "boolean" }, options, site);
  return enumType(context, shape, options, site);
}

function declaredType(context: Context, name: BuiltinName, options: Options, site: Site): SimpleType {
  if (name === "NOTATION")
    fail(site.field.node, `${site.field.label}: xs:NOTATION needs declared notations: use QName`);
  return restricted(context, builtin(name), facetsOf(options, name), site);
}

/** A conversion belongs to one use of a type, so a built-in one gets a restriction of its own to carry it. */
function converted(context: Context, base: SimpleType, conversion: SourceConversion, site: Site): SimpleType {
  const type: SimpleType =
    base.kind === "builtin" ? { kind: "restriction", namespace: site.namespace, base, facets: {} } : base;
  context.conversions.set(type, conversion);
  return type;
}

function primitiveType(context: Context, { of, xsd }: Primitive, options: Options, site: Site): SimpleType {
  const primitive = PRIMITIVES[of];
  const name = options.type ?? xsd ?? primitive.xsd;
  const type = declaredType(context, name, options, site);
  const datatype = context.datatypeOf(type);
  if (datatype.kind === of) return type;
  const { conversion } = primitive;
  if (!conversion || canConvert(datatype, conversion) !== undefined) {
    const pattern = options.pattern ? " with a pattern" : "";
    fail(
      site.field.node,
      `${site.field.label} is a ${primitive.ts}, which cannot hold an xs:${name}${pattern}: change one of the two, or give it a converter`,
    );
  }
  return converted(context, type, conversion, site);
}

function unionType(context: Context, { members }: Union, options: Options, site: Site): SimpleType {
  if (options.type !== undefined || FACETS.some((facet) => options[facet] !== undefined)) {
    fail(
      site.field.node,
      `${site.field.label} is a union, so type and facets would fit only a part: give it a converter`,
    );
  }
  // Text belongs to the first member that accepts it (part 2, section 2.5.1.3), so the choosiest go first.
  const order = ["literals", "bigint", "number", "boolean", "date", "bytes", "qname", "string"];
  const rank = (member: Union["members"][number]): number =>
    order.indexOf(member.kind === "literals" ? member.kind : member.of);
  const types = members
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap((member) => simpleTypeOf(context, member, {}, site) ?? []);
  return { kind: "union", namespace: site.namespace, members: types };
}

/** The length facets of a list count its items (part 2, section 4.3.1). The others go to each item. */
function listType(context: Context, shape: Shape, options: Options, site: Site): SimpleType {
  const { label, node } = site.field;
  if (shape.kind !== "array") fail(node, `${label} is not an array: declare it as one, or remove list`);
  if (shape.item.nullable)
    fail(node, `the items of the list ${label} cannot be null: remove | null, or remove list`);
  const { list: _, length, minLength, maxLength, ...itemOptions } = options;
  const item = simpleTypeOf(context, shape.item.shape, itemOptions, site);
  if (!item || context.datatypeOf(item).variety === "list") {
    fail(node, `the items of the list ${label} must be simple values: give them a converter, or remove list`);
  }
  const list: SimpleType = { kind: "list", namespace: site.namespace, item };
  return restricted(context, list, facetsOf({ length, minLength, maxLength }, "string"), site);
}
