import { convert, toLiteral, ValueError } from "../../../../runtime/datatypes/index.js";
import type { Type, ValueConstraint } from "../../../schema/components.js";
import type { Field } from "../../source/fields.js";
import { fail } from "../../source/places.js";
import type { Shape } from "../../source/shapes.js";
import type { Scalar } from "../../source/vocabulary.js";
import type { Context } from "../context.js";
import { enumValuesOf } from "./enums.js";
import { literalOf } from "./facets.js";

/** The one value of a field of literal type. A nil element can have none (cvc-elt 3.2.2), so that keeps its enumeration. */
function fixedValueOf({ shape, nullable, options }: Field): Scalar | undefined {
  if (shape.kind !== "literals" || shape.members.length > 1 || nullable || options.converter || options.flags)
    return undefined;
  return shape.declaration ? undefined : shape.members[0]?.value;
}

/** A field's shape, in which a literal type gives way to its primitive, since `fixed` says the rest. */
export function widenedShapeOf(field: Field): Shape {
  const { shape } = field;
  const value = fixedValueOf(field);
  if (value === undefined || (shape.kind === "literals" && shape.members[0]?.text !== String(value)))
    return shape;
  return { kind: "primitive", of: typeof value as "string" | "number" | "bigint" | "boolean" };
}

/** A literal type is a fixed value, and a literal initialiser a default. */
export function valueConstraintOf(context: Context, field: Field, type: Type): ValueConstraint {
  const fixed = fixedValueOf(field);
  const value = fixed ?? field.initial;
  if (type.kind === "complex" || value === undefined || field.options.converter) return {};
  // `= ""` is how a string is kept from being undefined, and an empty element reads as that anyway.
  if (fixed === undefined && value === "") return {};

  const datatype = context.datatypeOf(type);
  const values = (type.kind === "union" ? type.members : [type]).flatMap((each) =>
    enumValuesOf(context, each),
  );
  const conversion = context.conversions.get(type);
  const spell = (): string =>
    typeof conversion === "object" && "flags" in conversion
      ? convert(datatype, conversion).format(value, { facets: true, prefixFor: String })
      : (values.find(([, each]) => each === value)?.[0] ?? literalOf(value, datatype.builtin));
  const cannot = (reason: string): never =>
    fail(
      field.node,
      fixed === undefined
        ? `the initial value of ${field.label} becomes its default, but ${reason}: change it, or declare ${field.key}! without one`
        : `the literal type of ${field.label} becomes its fixed value, but ${reason}`,
    );
  if (datatype.builtin === "ID") cannot("an xs:ID can have none");
  try {
    const literal = toLiteral(datatype, spell(), { resolve: () => undefined });
    return fixed === undefined ? { default: literal } : { fixed: literal };
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    return cannot(error.message);
  }
}
