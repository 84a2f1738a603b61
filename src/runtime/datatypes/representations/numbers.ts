/** The representations of numbers. None of them rounds unasked: what does not fit is refused. */
import { type Refusal, refuseText, wrongType } from "../refusals/refusal.js";
import type { Representation } from "./representation.js";
import { canonicalDecimal, expandExponent, isInteger, splitDecimal } from "../values/decimal.js";
import { formatDouble, parseDouble } from "../values/float.js";

/** A double keeps any decimal of so many significant digits. */
const EXACT_DIGITS = 15;

export function floats(label: string): Representation {
  return {
    decode: parseDouble,
    encode: (value) =>
      typeof value === "number" ? formatDouble(value) : wrongType("a number", label, value),
  };
}

export function integers(label: string): Representation {
  return {
    decode(literal) {
      const value = Number(literal);
      // An integer has no negative zero.
      return Number.isSafeInteger(value) ? value || 0 : wouldRound(literal, "number");
    },
    encode(value) {
      if (typeof value === "bigint" && !Number.isSafeInteger(Number(value)))
        return wouldRound(String(value), "number");
      return encodeInteger("a number", label, value);
    },
  };
}

export function bigints(label: string): Representation {
  return {
    decode(literal) {
      const whole = isInteger(literal) ? literal : canonicalDecimal(literal);
      return isInteger(whole) ? BigInt(whole) : wouldRound(literal, "bigint");
    },
    encode: (value) => encodeInteger("a bigint", label, value),
  };
}

function encodeInteger(kind: string, label: string, value: unknown): string | Refusal {
  if (typeof value !== "number" && typeof value !== "bigint") return wrongType(kind, label, value);
  const unsafe = Number.isInteger(value) && !Number.isSafeInteger(value);
  return unsafe ? wrongType(kind, label, value, () => "it is beyond the safe integers") : String(value);
}

export function wouldRound(literal: string, kind: string): Refusal {
  return refuseText("lexical", literal, () => ({ text: `does not fit a ${kind} without rounding` }));
}

/** The decimal that a number was written as. Nothing if it has so many digits that it may have been rounded. */
export function exactDecimal(value: number): string | undefined {
  const isShort =
    Math.abs(value) < Number.MAX_SAFE_INTEGER && Number(value.toPrecision(EXACT_DIGITS)) === value;
  return isShort || Number.isSafeInteger(value) ? expandExponent(String(value)) : undefined;
}

/** A decimal with exactly so many places, rounded half away from zero. */
export function roundDecimal(text: string, places: number): string {
  const { sign, whole, fraction } = splitDecimal(text);
  const kept = BigInt(whole + fraction.slice(0, places).padEnd(places, "0"));
  const units = (fraction[places] ?? "0") < "5" ? kept : kept + 1n;
  const digits = String(units).padStart(places + 1, "0");
  const point = digits.length - places;
  return `${units ? sign : ""}${digits.slice(0, point)}${places ? "." : ""}${digits.slice(point)}`;
}
