/** What to do with a JavaScript value that was given where a type's values are strings. */
import { isDate } from "../../base/built-ins.js";
import { quote } from "../../base/error.js";
import { literalContext } from "../codec.js";
import type { CompiledType } from "../compiled-type.js";
import { INTEGER_RANGES } from "../lexical.js";
import { exactDecimal, roundDecimal } from "../representations/numbers.js";
import { isMoment } from "../primitives.js";
import { expandExponent, splitDecimal } from "../values/decimal.js";
import { MOMENT_FORMS } from "../values/moment.js";

const DATE_FUNCTIONS: Readonly<Record<string, string>> = { date: "xsDate", dateTime: "xsDateTime" };
/** Beyond so many decimal places, a computed amount is taken to have only noise. */
const NOISY_PLACES = 8;

/** `""` if no way is known to work. */
export function adviceFor(type: CompiledType, value: unknown): string {
  const { name } = type.primitive;
  if (isDate(value)) {
    const converter = [type, ...(type.members ?? [])]
      .map(({ primitive }) => DATE_FUNCTIONS[primitive.name])
      .find(Boolean);
    if (converter) return `convert it with ${converter}(date, timeZone)`;
  } else if (typeof value === "number" && name === "decimal") {
    return decimalAdvice(type, value);
  } else if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") {
    const text = typeof value === "number" ? exactDecimal(value) : String(value);
    if (text !== undefined && accepts(type, text)) return `pass a string, such as ${quote(text)}`;
  }
  return isMoment(name) ? `pass a string of the form ${MOMENT_FORMS[name]}` : "";
}

function decimalAdvice(type: CompiledType, value: number): string {
  if (!Number.isFinite(value)) return "";
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return "a number this large lacks digits, so keep it as a string";
  const exact = exactDecimal(value);
  const { fraction } = splitDecimal(exact ?? withoutNoise(value));
  const limits = type.restrictions().map(({ fractionDigits = Infinity }) => fractionDigits);
  // Two places suit money, and more are taken where the number has them and the type allows them.
  const digits = INTEGER_RANGES[type.builtin] ? 0 : Math.min(Math.max(fraction.length, 2), ...limits);
  const rounded = roundDecimal(expandExponent(String(value)), digits);
  const rounding = accepts(type, rounded) ? `xsDecimal(value, ${digits}), which gives ${quote(rounded)}` : "";
  if (exact === undefined || !accepts(type, exact)) return rounding && `round it with ${rounding}`;
  return `pass a string, such as ${quote(exact)}${rounding && `, or use ${rounding}`}`;
}

/** Subtraction leaves noise in far more than the last digit: 1234.56 - 1200 is 34.559999999999945. */
function withoutNoise(value: number): string {
  const rounded = value.toFixed(NOISY_PLACES);
  return splitDecimal(rounded).fraction.length < NOISY_PLACES - 1 ? rounded : value.toFixed(2);
}

function accepts({ syntax }: CompiledType, text: string): boolean {
  return syntax.scan(text, literalContext(true)) === text;
}
