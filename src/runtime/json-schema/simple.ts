/** A simple value as `toJson` spells it. */
import { literalContext } from "../datatypes/codec.js";
import { compiled, type CompiledType } from "../datatypes/compiled-type.js";
import { basicMembersOf, type Datatype } from "../datatypes/datatype.js";
import {
  admits,
  boundsOf,
  facetOf,
  isIntegerType,
  isTextual,
  lengthsOf,
} from "../datatypes/facets/effective.js";
import { Refusal } from "../datatypes/refusals/refusal.js";
import { integerRange } from "../datatypes/representations/kind.js";
import { parseDouble } from "../datatypes/values/float.js";
import { restrict } from "../datatypes/varieties/derive.js";
import type { Definitions } from "./definitions.js";
import {
  allOf,
  anyOf,
  arrayOf,
  described,
  type Dialect,
  finite,
  type JsonSchema,
  keywords,
  objectOf,
  STRING,
} from "./keywords.js";
import { textOf } from "./text.js";

/** The numbers that JSON lacks. */
const SPELLED_NUMBERS = ["NaN", "INF", "-INF", "-0"];
/** How far a number may be beyond a bound of `xs:float`, as a share of it, and still be rounded to that bound. */
const FLOAT_ROUNDING = 2 ** -24;

export function simpleValue(definitions: Definitions, datatype: Datatype, fixed?: string): JsonSchema {
  const type = compiled(datatype);
  // An enumeration could make a number of what is a bigint, so the kind stays that of the declared type.
  if (fixed !== undefined)
    return valueOf(definitions, compiled(restrict(type, { enumeration: [fixed] })), type.kind);
  const make = (): JsonSchema =>
    described(valueOf(definitions, type), definitions.documentation.ofType(type));
  if (type.name === undefined) return make();
  const isPlain =
    type.name.startsWith("xs:") &&
    (type.kind === "boolean" || type.builtin === "string" || type.builtin === "anySimpleType");
  return isPlain ? make() : definitions.refer(type, type.name.replace(":", "."), make);
}

function valueOf(definitions: Definitions, type: CompiledType, kind = type.kind): JsonSchema {
  const { dialect } = definitions;
  const values = valuesOf(type);
  switch (kind) {
    case "boolean":
      return allOf([{ type: "boolean" }, values ? dialect.oneOfValues(values) : {}]);
    case "number":
      return numberOf(type, values, dialect);
    case "bytes":
      return bytesOf(type, dialect);
    case "qname": {
      const name = objectOf(Object.entries({ namespace: STRING, local: STRING }), ["namespace", "local"]);
      return allOf([name, values ? dialect.oneOfValues(values) : {}]);
    }
    case "list": {
      const { min, max } = lengthsOf(type);
      return arrayOf(
        simpleValue(definitions, type.item as CompiledType),
        Math.max(min, admits(type, "") ? 0 : 1),
        max,
      );
    }
    case "union":
      return unionOf(definitions, type, values);
    case "bigint":
      return values ? allOf([STRING, dialect.oneOfValues(values.map(String))]) : textOf(type, dialect);
    case "string":
    case "date":
    case "custom":
      return textOf(type, dialect);
  }
}

/** Those of its enumeration. A user's converter is not called for them. */
function valuesOf(type: CompiledType): unknown[] | undefined {
  if (basicMembersOf(type).some(({ kind, item }) => kind === "custom" || item)) return undefined;
  return type.enumeration
    ?.map((text) => type.binding.read(text, literalContext(true)))
    .filter((value) => !(value instanceof Refusal));
}

function numberOf(type: CompiledType, values: readonly unknown[] | undefined, dialect: Dialect): JsonSchema {
  const isFloat = type.primitive.name !== "decimal";
  const spelled = isFloat
    ? allOf([STRING, dialect.oneOfValues(SPELLED_NUMBERS.filter((text) => admits(type, text)))])
    : undefined;
  // Many numbers are rounded to one `xs:float`.
  const listed =
    values && type.builtin !== "float"
      ? dialect.oneOfValues(values.filter(Number.isFinite).map((each) => each || 0))
      : undefined;
  const number = allOf([
    { type: isIntegerType(type) ? "integer" : "number" },
    ...(listed ? [listed] : rangeOf(type, dialect)),
  ]);
  return spelled && !("not" in spelled) ? anyOf([number, spelled]) : number;
}

function rangeOf(type: CompiledType, dialect: Dialect): JsonSchema[] {
  const range = integerRange(type);
  if (range) return [keywords({ minimum: finite(range.min), maximum: finite(range.max) })];
  const digits = type.primitive.name === "decimal" ? facetOf(type, "totalDigits") : undefined;
  return (["min", "max"] as const).flatMap((end) => {
    const outward = end === "min" ? -1 : 1;
    const widest = digits === undefined ? [] : [{ value: `${outward}e${digits}`, isInclusive: false }];
    const bounds = [...boundsOf(type, end), ...widest].map(({ value, isInclusive }) => ({
      limit: parseDouble(value),
      isInclusive,
    }));
    const [bound] = bounds
      .filter(({ limit }) => Number.isFinite(limit))
      .sort((a, b) => outward * (a.limit - b.limit));
    if (!bound) return [];
    const { limit, isInclusive } = bound;
    const isRounded = type.builtin === "float" && isInclusive;
    return [
      dialect.bound(
        end,
        isRounded ? Math.fround(limit) + outward * Math.abs(limit) * FLOAT_ROUNDING : limit,
        isInclusive,
      ),
    ];
  });
}

/** Base64, whatever the XML has. Padding tells a few lengths of one size apart, which is left aside. */
function bytesOf(type: CompiledType, { target }: Dialect): JsonSchema {
  const { min, max } = lengthsOf(type);
  return keywords({
    type: "string",
    ...(target === "openapi-3.0" ? {} : { contentEncoding: "base64" }),
    pattern: "^[A-Za-z0-9+/]*={0,2}$",
    minLength: 4 * Math.ceil(min / 3) || undefined,
    maxLength: finite(4 * Math.ceil(max / 3)),
  });
}

/** In a union, only strings, booleans, numbers and QNames keep their form. All else is its XML text. */
function unionOf(
  definitions: Definitions,
  type: CompiledType,
  values: readonly unknown[] | undefined,
): JsonSchema {
  const { dialect } = definitions;
  const hasOneForm = (value: unknown): boolean =>
    typeof value === "string"
      ? basicMembersOf(type).every(
          (member) => member.kind !== "string" || isTextual(member) || !admits(member, value),
        )
      : typeof value === "boolean" ||
        (Number.isSafeInteger(value) &&
          basicMembersOf(type).every((member) => member.kind !== "number" || isIntegerType(member)));
  if (values?.every(hasOneForm)) return dialect.oneOfValues(values);
  return anyOf(
    (type.members ?? []).map((member) => {
      // A converter may make anything of its text.
      if (member.kind === "custom") return anyOf([STRING, { type: "number" }, { type: "boolean" }]);
      if (member.kind === "list" && member.qualified)
        return anyOf([STRING, simpleValue(definitions, member)]);
      return member.kind === "list" || member.kind === "bytes"
        ? textOf(member, dialect)
        : simpleValue(definitions, member);
    }),
  );
}
