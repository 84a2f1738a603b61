/** The representations of numbers. None of them rounds: what does not fit is refused. */
import { quote } from "../base/error.js";
import { Refusal, wrongType } from "./refusal.js";
import type { Representation } from "./representation.js";
import { canonicalDecimal, isInteger } from "./values/decimal.js";
import { formatDouble, parseDouble } from "./values/float.js";

export function floats(label: string): Representation {
  return {
    decode: parseDouble,
    encode: (value) =>
      typeof value === "number" ? formatDouble(value) : wrongType(`a number for ${label}`, value),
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
      return encodeInteger(`a number for ${label}`, value);
    },
  };
}

export function bigints(label: string): Representation {
  return {
    decode(literal) {
      const whole = isInteger(literal) ? literal : canonicalDecimal(literal);
      return isInteger(whole) ? BigInt(whole) : wouldRound(literal, "bigint");
    },
    encode: (value) => encodeInteger(`a bigint for ${label}`, value),
  };
}

function encodeInteger(expected: string, value: unknown): string | Refusal {
  if (typeof value !== "number" && typeof value !== "bigint") return wrongType(expected, value);
  const unsafe = Number.isInteger(value) && !Number.isSafeInteger(value);
  return unsafe ? wrongType(expected, value, ", which is beyond the safe integers") : String(value);
}

export function wouldRound(literal: string, kind: string): Refusal {
  return new Refusal("lexical", () => `${quote(literal)} does not fit a ${kind} without rounding`);
}
