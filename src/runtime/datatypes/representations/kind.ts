/** Chooses the JavaScript type of a simple type's values: the plainest one that loses nothing. */
import { lastOf } from "../../base/arrays.js";
import type { CompiledType } from "../compiled-type.js";
import type { ValueKind } from "../datatype.js";
import { INTEGER_RANGES } from "../lexical.js";
import { isDecimal, isInteger } from "../values/decimal.js";
import { collapse } from "../facets/white-space.js";

export function kindOf(type: CompiledType): ValueKind {
  const { conversion, primitive } = type;
  if (conversion)
    return typeof conversion === "object" ? "custom" : conversion === "Date" ? "date" : conversion;
  if (type.item) return "list";
  if (type.union) return type.patterned || type.union.isAmbiguous ? "string" : "union";
  if (type.patterned && primitive.kind !== "boolean" && primitive.kind !== "qname") return "string";
  const range = integerRange(type);
  if (!range) return primitive.kind;
  return range.min >= Number.MIN_SAFE_INTEGER && range.max <= Number.MAX_SAFE_INTEGER ? "number" : "bigint";
}

/** The span of an integer type's values, exact wherever its ends are safe integers. */
export function integerRange(type: CompiledType): { min: number; max: number } | undefined {
  const range = INTEGER_RANGES[type.builtin];
  if (!range) return undefined;
  let min = Number(range[0] || -Infinity);
  let max = Number(range[1] || Infinity);
  for (const facets of type.restrictions()) {
    const largest = Number(`1e${facets.totalDigits ?? 999}`) - 1;
    min = Math.max(min, -largest, end(facets.minInclusive, -1, 0n), end(facets.minExclusive, -1, 1n));
    max = Math.min(max, largest, end(facets.maxInclusive, 1, 0n), end(facets.maxExclusive, 1, -1n));
  }
  const listed = type.enumeration?.map(Number).filter((value) => !Number.isNaN(value));
  const sorted = [...(listed ?? [])].sort((a, b) => a - b);
  return { min: Math.max(min, sorted[0] ?? min), max: Math.min(max, lastOf(sorted) ?? max) };
}

/** The last integer that a bound allows on its side; `step` moves in from an exclusive one. */
function end(bound: string | undefined, side: 1 | -1, step: bigint): number {
  const text = collapse(bound ?? "");
  if (isInteger(text)) return Number(BigInt(text) + step);
  if (!isDecimal(text)) return side * Infinity;
  const outward = side * Number(text);
  return side * (step ? Math.ceil(outward) - 1 : Math.floor(outward));
}
