import { quote } from "../../../../runtime/base/index.js";
import { builtin } from "../../../schema/builtins.js";
import type { LiteralAnnotation, RestrictionType, SimpleType } from "../../../schema/components.js";
import { annotationOf, remarksOn } from "../../source/annotations.js";
import type { Literal, Literals } from "../../source/literals.js";
import { fail, positionOf } from "../../source/places.js";
import type { Shape } from "../../source/shapes.js";
import { FACETS, type Options, VALUE_OPTIONS } from "../../source/vocabulary.js";
import type { Context, Draft, Site } from "../context.js";
import { refuseOptions } from "../members/traits.js";
import { facetsOf, literalOf, restriction } from "./facets.js";
import { checkedName } from "../names.js";

/** The type of an enum or a union of literals. One with a name is shared, unless the field's options alter it. */
export function enumType(context: Context, shape: Literals, options: Options, site: Site): SimpleType {
  const { declaration } = shape;
  const isAltered = options.type !== undefined || FACETS.some((facet) => options[facet] !== undefined);
  if (!declaration || isAltered) return enumeration(context, shape, options, site);

  const known = context.enums.get(declaration);
  if (known) return known;
  const remarks = remarksOn(context.source, [declaration], "enum");
  const { name, namespace = site.namespace } = annotationOf(remarks, "XmlType")?.options ?? {};
  const type = enumeration(context, shape, {}, { ...site, namespace });
  type.name = name ?? checkedName(declaration.name.text, declaration.name, "XmlType");
  type.documentation = remarks.documentation;
  type.at = positionOf(declaration.name);
  context.enums.set(declaration, type);
  context.named.push({ type, chosen: true, node: declaration.name });
  return type;
}

/** A list of a numeric enum's names, for a field that holds their sum. Each item of an array is a sum of its own. */
export function flagsType(
  context: Context,
  shape: Shape,
  options: Options,
  site: Site,
): SimpleType | undefined {
  const { label, node } = site.field;
  refuseOptions(
    site.field,
    VALUE_OPTIONS.filter((name) => name !== "flags"),
    "flags are written as a list of names",
  );
  if (shape.kind === "array") return undefined;
  const isFlag = ({ value, text }: Literal): boolean => Number.isSafeInteger(value) && text !== String(value);
  if (shape.kind !== "literals" || !shape.members.every(isFlag))
    fail(node, `${label} must be an enum of whole numbers to hold flags: declare it as one, or remove flags`);
  const spaced = shape.members.find(({ text }) => !/^[^ \t\n\r]+$/.test(text));
  if (spaced)
    fail(
      node,
      `white space separates the flags of ${label}, so none can be ${quote(spaced.text)}: give it another name with @XmlEnum`,
    );

  const list: SimpleType = {
    kind: "list",
    namespace: site.namespace,
    item: enumType(context, shape, options, site),
  };
  const flags = Object.fromEntries(shape.members.map(({ text, value }) => [text, Number(value)]));
  context.conversions.set(list, { flags });
  return list;
}

function enumeration(
  context: Context,
  shape: Literals,
  options: Options,
  site: Site,
): Draft<RestrictionType> {
  const { label, node } = site.field;
  const { members } = shape;
  if (members.length === 0)
    fail(node, `${label} is an enum without members: add one, or leave it out with @XmlIgnore()`);
  const isBigint = members.every(({ value }) => typeof value === "bigint");
  const name = options.type ?? (isBigint ? "integer" : "string");
  const base = builtin(name);
  const { kind } = context.datatypeOf(base);
  const byNumber = kind === "number" || kind === "bigint" || name === "decimal";

  // Several members may share a number. They may not share a spelling.
  const byText = new Map<string, Literal>();
  for (const member of members) {
    const text = byNumber ? literalOf(member.value, name) : member.text;
    const other = byText.get(text);
    if (!other) byText.set(text, member);
    else if (other.value !== member.value) {
      fail(node, `two members of ${label} are spelled ${quote(text)}: give one another name with @XmlEnum`);
    }
  }

  const own = facetsOf(options, name);
  if (own.enumeration)
    fail(node, `${label} has its values from its type: narrow that, and remove enumeration`);
  const type: Draft<RestrictionType> = {
    ...restriction(context, base, { ...own, enumeration: [...byText.keys()] }, site),
    literals: new Map([...byText].flatMap(([text, member]) => annotate(text, member, byNumber))),
  };
  const usual = context.datatypeOf(type).kind;
  const isUsual = [...byText].every(([text, { value }]) => typeof value === usual && String(value) === text);
  if (isUsual) return type;
  const values = [...byText].map(([text, { value }]) => [text, value] as const);
  if (isBigint) context.conversions.set(type, "bigint");
  else if (values.every(isEnumValue)) context.conversions.set(type, { values: Object.fromEntries(values) });
  else fail(node, `${label} mixes bigint literals with others: use one kind`);
  return type;
}

/** An enum's values by literal, where they are not the literals themselves. */
export function enumValuesOf({ conversions }: Context, type: SimpleType): [string, string | number][] {
  const conversion = conversions.get(type);
  return typeof conversion === "object" && "values" in conversion ? Object.entries(conversion.values) : [];
}

function isEnumValue(entry: readonly [string, unknown]): entry is readonly [string, string | number] {
  return typeof entry[1] === "string" || typeof entry[1] === "number";
}

function annotate(
  text: string,
  { value, documentation }: Literal,
  byNumber: boolean,
): [string, LiteralAnnotation][] {
  const number = !byNumber && Number.isInteger(value) ? BigInt(value) : undefined;
  return number === undefined && documentation === undefined ? [] : [[text, { documentation, number }]];
}
