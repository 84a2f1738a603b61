/** The styles of `format-integer()`, which the numbers in a date have too (Functions and Operators 3.1, section 4.6). */
import { quote } from "../../../runtime/base/index.js";
import { raise } from "../error.js";

/** Digits, perhaps as an English ordinal; or letters; or Roman numerals. */
export const INTEGER_STYLE = /^(?:#*\d+(?:;?o)?|[AaIi])$/;

// prettier-ignore
const NUMERALS = Object.entries({
  M: 1000, CM: 900, D: 500, CD: 400, C: 100, XC: 90, L: 50, XL: 40, X: 10, IX: 9, V: 5, IV: 4, I: 1,
});

export function checkStyle(style: string): string {
  return INTEGER_STYLE.test(style)
    ? style
    : raise("FODF1310", `${quote(style)} is not supported as the picture of an integer`);
}

export function formatInteger(value: bigint, style: string): string {
  if (value < 0n) return `-${formatInteger(-value, style)}`;
  const isRoman = /i/i.test(style) && value < 4000n;
  if (value > 0n && (isRoman || /a/i.test(style))) {
    const letters = isRoman ? roman(Number(value)) : alphabetic(value);
    return /[ai]/.test(style) ? letters.toLowerCase() : letters;
  }
  const digits = String(value).padStart(style.replace(/\D/g, "").length, "0");
  const isTeen = (value / 10n) % 10n === 1n;
  const suffix = (!isTeen && ["", "st", "nd", "rd"][Number(value % 10n)]) || "th";
  return style.endsWith("o") ? digits + suffix : digits;
}

function roman(value: number): string {
  const numeral = NUMERALS.find(([, worth]) => worth <= value);
  return numeral ? numeral[0] + roman(value - numeral[1]) : "";
}

/** A to Z, and then AA. */
function alphabetic(value: bigint): string {
  if (value === 0n) return "";
  return alphabetic((value - 1n) / 26n) + String.fromCharCode(65 + Number((value - 1n) % 26n));
}
