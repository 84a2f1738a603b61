/** JSON Schema as data, and the few things that its dialects spell differently. */
import { groupBy } from "../base/records.js";

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"] as const;
export type Target = (typeof TARGETS)[number];

export type JsonSchema = Record<string, unknown>;

export const STRING: JsonSchema = { type: "string" };
const NOTHING: JsonSchema = { not: {} };

/** Leaves out what is `undefined`. */
export function keywords(schema: JsonSchema): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  const flat = schemas.flatMap((each) => (isOnly(each, "anyOf") ? (each["anyOf"] as JsonSchema[]) : [each]));
  const possible = flat.filter((each) => each !== NOTHING);
  const distinct = [...groupBy(possible, (each) => JSON.stringify(each)).values()].flatMap((same) =>
    same.slice(0, 1),
  );
  if (distinct.some(isTrivial)) return {};
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? NOTHING);
}

/** Puts keywords side by side where they do not clash. Beside `$ref`, the older dialects would ignore them. */
export function allOf(schemas: readonly JsonSchema[]): JsonSchema {
  const parts = schemas.filter((each) => !isTrivial(each));
  if (parts.length <= 1) return parts[0] ?? {};
  const merged: JsonSchema = {};
  const apart: JsonSchema[] = [];
  for (const { allOf: nested = [], ...part } of parts) {
    if ("$ref" in part || Object.keys(part).some((key) => key in merged)) apart.push(part);
    else Object.assign(merged, part);
    apart.push(...(nested as JsonSchema[]));
  }
  return apart.length > 0 ? { ...merged, allOf: apart } : merged;
}

export function isTrivial(schema: JsonSchema): boolean {
  return Object.keys(schema).length === 0;
}

function isOnly(schema: JsonSchema, keyword: string): boolean {
  return keyword in schema && Object.keys(schema).length === 1;
}

/** An object with these properties and no others. */
export function objectOf(
  properties: Iterable<readonly [string, JsonSchema]>,
  required: readonly string[],
): JsonSchema {
  return keywords({
    type: "object",
    properties: Object.fromEntries(properties),
    required: required.length > 0 ? required : undefined,
    additionalProperties: false,
  });
}

export function arrayOf(items: JsonSchema, min = 0, max = Infinity): JsonSchema {
  return keywords({ type: "array", items, minItems: min || undefined, maxItems: finite(max) });
}

export function finite(number: number): number | undefined {
  return Number.isFinite(number) ? number : undefined;
}

export function described(schema: JsonSchema, description: string | undefined): JsonSchema {
  return description ? allOf([{ description }, schema]) : schema;
}

export class Dialect {
  readonly target: Target;
  /** The keyword that holds the definitions. */
  readonly definitions: string;
  readonly uri: string | undefined;
  /** OpenAPI 3.0 has no type for it. */
  readonly null: JsonSchema;

  constructor(target: Target) {
    this.target = target;
    this.definitions = target === "draft-2020-12" ? "$defs" : "definitions";
    this.uri = {
      "draft-2020-12": "https://json-schema.org/draft/2020-12/schema",
      "draft-07": "http://json-schema.org/draft-07/schema#",
      "openapi-3.0": undefined,
    }[target];
    this.null =
      target === "openapi-3.0" ? { type: "string", nullable: true, enum: [null] } : { type: "null" };
  }

  oneOfValues(values: readonly unknown[]): JsonSchema {
    const distinct = [...new Set(values)];
    if (distinct.length === 0) return NOTHING;
    return distinct.length === 1 && this.target !== "openapi-3.0"
      ? { const: distinct[0] }
      : { enum: distinct };
  }

  bound(end: "min" | "max", value: number, isInclusive: boolean): JsonSchema {
    const inclusive = { [`${end}imum`]: value };
    if (isInclusive) return inclusive;
    // The keyword is a flag in OpenAPI 3.0 and a number in the validators that most servers use. Both take this.
    if (this.target === "openapi-3.0") return { ...inclusive, not: { enum: [value] } };
    return { [end === "min" ? "exclusiveMinimum" : "exclusiveMaximum"]: value };
  }

  pairOf(first: JsonSchema, second: JsonSchema): JsonSchema {
    const items = {
      "draft-2020-12": { prefixItems: [first, second] },
      "draft-07": { items: [first, second] },
      "openapi-3.0": { items: anyOf([first, second]) },
    }[this.target];
    return { type: "array", ...items, minItems: 2, maxItems: 2 };
  }
}
