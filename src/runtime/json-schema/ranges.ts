/**
 * Decimals, long integers and dates are strings in JSON, to which `minimum` does not apply. So their bounds become
 * patterns. These have no lookahead, which some validators lack, and take for granted that the text is of its type.
 */
import type { Bound } from "../datatypes/facets/effective.js";
import { splitDecimal } from "../datatypes/values/decimal.js";
import type { JsonSchema } from "./keywords.js";

const DAY = 86_400_000;
/** Two time zones are at most 28 hours apart. */
const DAYS_BETWEEN_ZONES = 2;

export function decimalBound({ value, isInclusive }: Bound, end: "min" | "max"): JsonSchema {
  const { sign, whole, fraction } = splitDecimal(value);
  const [greater, equal] = [greaterThan(whole, fraction), equalTo(whole, fraction)];
  const isZero = whole + fraction === "";
  // A bound either keeps numbers away from zero, on one side of it, or keeps those of one side near it.
  const keepsAway = isZero ? !isInclusive : (sign === "") === (end === "min");
  const side = (keepsAway ? end === "max" : end === "min") ? "-" : "\\+?";
  const pattern = `^${side}0*(?:${[...greater, ...(keepsAway === isInclusive ? [equal] : [])].join("|")})$`;
  return keepsAway ? { pattern } : { not: { pattern } };
}

/** Every spelling of some decimals. */
export function decimalValues(values: readonly string[]): JsonSchema {
  const spellings = values.map((value) => {
    const { sign, whole, fraction } = splitDecimal(value);
    return `${whole + fraction === "" ? "[-+]?" : sign || "\\+?"}0*${equalTo(whole, fraction)}`;
  });
  return { pattern: `^(?:${spellings.join("|")})$` };
}

/** Zeros before the whole part and after the fraction do not count. */
export function atMostDigits(digits: number): JsonSchema {
  return { not: { pattern: `^[-+]?0*(?:[1-9]\\d{${digits}}|[1-9.][\\d.]{${digits},}[1-9])` } };
}

/** For `xs:date` and `xs:dateTime`, by the day. Where a time or a zone comes in, it lets the nearest days pass. */
export function dayBound({ value, isInclusive }: Bound, end: "min" | "max"): JsonSchema {
  const day = value.slice(0, 10);
  const time = /^\d{4}-\d\d-\d\d$/.test(day)
    ? Date.parse(day) + (end === "min" ? -1 : 1) * DAYS_BETWEEN_ZONES * DAY
    : NaN;
  const widened = Number.isNaN(time) ? "" : new Date(time).toISOString().slice(0, 10);
  if (!/^\d{4}-/.test(widened)) return {};
  const beyond = (limit: string): string[] =>
    departures(limit, end === "min" ? "below" : "above", (rest) => rest.replace(/\d/g, "\\d"));
  const exactly =
    value === day ? [...beyond(day), ...(isInclusive ? [] : [day])].map((each) => `${each}$`) : [];
  const refused = [
    ...new Set([
      ...beyond(widened),
      ...exactly.filter((each) => !beyond(widened).includes(each.slice(0, -1))),
    ]),
  ];
  return refused.length > 0 ? { not: { pattern: `^(?:${refused.join("|")})` } } : {};
}

function equalTo(whole: string, fraction: string): string {
  return fraction ? `${whole}\\.${fraction}0*` : `${whole}(?:\\.0*)?`;
}

function greaterThan(whole: string, fraction: string): string[] {
  const anyDigits = ({ length }: string): string => (length > 1 ? `\\d{${length}}` : "\\d".repeat(length));
  const wholes = [`[1-9]\\d${whole ? `{${whole.length},}` : "*"}`, ...departures(whole, "above", anyDigits)];
  const fractions = [...departures(fraction, "above", () => ""), `${fraction}0*[1-9]`];
  return [`${either(wholes)}(?:\\.\\d*)?`, `${whole}\\.${either(fractions)}\\d*`];
}

/** For each digit of a text: the same up to there, then a greater or a smaller digit, then what `rest` makes of the rest. */
function departures(text: string, way: "above" | "below", rest: (text: string) => string): string[] {
  return text.split("").flatMap((character, at) => {
    const [from, to] = way === "above" ? [Number(character) + 1, 9] : [0, Number(character) - 1];
    return from <= to
      ? text.slice(0, at) + (from === to ? from : `[${from}-${to}]`) + rest(text.slice(at + 1))
      : [];
  });
}

function either(patterns: readonly string[]): string {
  return patterns.length > 1 ? `(?:${patterns.join("|")})` : patterns.join();
}
