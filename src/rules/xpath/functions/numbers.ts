/** Functions and Operators, sections 6.4 and 15.4. */
import { raise } from "../error.js";
import { checkStyle, formatInteger } from "../formats/integer.js";
import { formatNumber, parsePicture } from "../formats/number.js";
import { calculate, isAmount, negate, operandOf, round } from "../values/arithmetic.js";
import { cast, numberOf, toDouble } from "../values/cast.js";
import { compareValues, isNaNValue } from "../values/compare.js";
import { Decimal, type Rounding } from "../values/decimal.js";
import { type Atomic, describe, isNumeric, type Numeric, plain, typeOf, Untyped } from "../values/items.js";
import type { Definition, Definitions } from "./builtin.js";
import { collated } from "./collation.js";

export const NUMBER_FUNCTIONS: Definitions = {
  number: ["atomic? -> item", numberOf],
  abs: [
    "numeric? -> item",
    (value?: Numeric) => (value !== undefined && isNegative(value) ? negate(value) : value),
  ],
  floor: rounder("numeric? -> item", "floor"),
  ceiling: rounder("numeric? -> item", "ceiling"),
  round: rounder("numeric? [integer] -> item", "half-ceiling"),
  "round-half-to-even": rounder("numeric? [integer] -> item", "half-even"),
  sum: [
    "atomic* [atomic?] -> item",
    (values: Atomic[], ...zero: Atomic[]) => sum(values) ?? (zero.length > 0 ? zero[0] : 0n),
  ],
  avg: [
    "atomic* -> item",
    (values: Atomic[]) =>
      values.length === 0 ? undefined : calculate("div", sum(values)!, BigInt(values.length)),
  ],
  min: collated("atomic* -> item", (values: Atomic[]) => extreme(values, -1)),
  max: collated("atomic* -> item", (values: Atomic[]) => extreme(values, 1)),
  "format-number": [
    "numeric? string -> string",
    (value: Numeric = NaN, picture: string) => formatNumber(value, parsePicture(picture)),
    ([, picture]) => picture === undefined || parsePicture(picture),
  ],
  "format-integer": [
    "integer? string -> string",
    (value: bigint | undefined, style: string) =>
      value === undefined ? "" : formatInteger(value, checkStyle(style)),
    ([, style]) => style === undefined || checkStyle(style),
  ],
  "math:pi": ["-> item", () => Math.PI],
  "math:pow": [
    "double? double -> item",
    (base: number | undefined, power: number) => (base === undefined ? base : pow(base, power)),
  ],
  ...Object.fromEntries(
    (["sqrt", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan"] as const).map((name) => [
      `math:${name}`,
      ["double? -> item", (value?: number) => (value === undefined ? value : Math[name](value))],
    ]),
  ),
};

/** IEEE 754 has 1 in two cases where JavaScript has NaN. */
function pow(base: number, power: number): number {
  return base === 1 || (base === -1 && Math.abs(power) === Infinity) ? 1 : base ** power;
}

function isNegative(value: Numeric): boolean {
  return value instanceof Decimal ? value.units < 0n : toDouble(value) < 0 || Object.is(toDouble(value), -0);
}

function rounder(signature: string, rounding: Rounding): Definition {
  return [
    signature,
    (value?: Numeric, places = 0n) => (value === undefined ? value : round(value, Number(places), rounding)),
  ];
}

function sum(values: readonly Atomic[]): Atomic | undefined {
  let total: Atomic | undefined;
  for (const value of values) {
    const term = operandOf(value);
    if (!isNumeric(term) && !isAmount(term)) raise("FORG0006", `${describe(term)} cannot be added up`);
    total = total === undefined ? (value instanceof Untyped ? term : value) : calculate("+", total, term);
  }
  return total;
}

/** @param sign 1 for the greatest value, and -1 for the least. */
function extreme(atomics: readonly Atomic[], sign: number): Atomic | undefined {
  const values = atomics.map((value) => (value instanceof Untyped ? operandOf(value) : value));
  let best = values[0];
  if (best === undefined) return undefined;
  for (const value of values)
    if (compareValues(value, best, true) * sign > 0 || isNaNValue(value)) best = value;
  const common = ["double", "float", "string"].find((type) => values.some((value) => typeOf(value) === type));
  return common && (typeof plain(best) !== "string" || typeOf(best) === "anyURI") ? cast(best, common) : best;
}
