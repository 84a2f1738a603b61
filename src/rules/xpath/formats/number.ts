/** `format-number()` with the default decimal format (XSLT 2.0, section 16.4). */
import { quote } from "../../../runtime/base/index.js";
import { raise } from "../error.js";
import { isFloating, shortestDecimal } from "../values/arithmetic.js";
import { toDecimal, toDouble } from "../values/cast.js";
import { Decimal } from "../values/decimal.js";
import { Float } from "../values/floats.js";
import type { Numeric } from "../values/items.js";

/** One half of a picture. `whole` and `fraction` are its digit signs and commas. */
interface Layout {
  readonly prefix: string;
  readonly whole: string;
  readonly fraction: string;
  readonly suffix: string;
}

type Picture = readonly [positive: Layout, negative: Layout];

const LAYOUT = /^([^\d#,.]*)([#,]*(?:\d[\d,]*)?)(?:\.([\d,]*(?:#[#,]*)?))?([^\d#,.]*)$/;

export function parsePicture(picture: string): Picture {
  const refuse = (): never => raise("FODF1310", `${quote(picture)} is not a picture for a number`);
  const [positive, negative, surplus] = picture.split(";").map((half): Layout => {
    const [, prefix = "", whole = "", fraction = "", suffix = ""] = LAYOUT.exec(half) ?? [];
    const isValid =
      /[\d#]/.test(whole + fraction) &&
      !/,[,.]|\.,/.test(`${whole}.${fraction}`) &&
      !/[%‰].*[%‰]/s.test(half);
    return isValid ? { prefix, whole, fraction, suffix } : refuse();
  });
  return positive && !surplus
    ? [positive, negative ?? { ...positive, prefix: `-${positive.prefix}` }]
    : refuse();
}

export function formatNumber(value: Numeric, [positive, negative]: Picture): string {
  const double = value instanceof Float ? value.shortest : toDouble(value);
  if (Number.isNaN(double)) return "NaN";
  const layout = double < 0 || Object.is(double, -0) ? negative : positive;
  const { prefix, suffix } = layout;
  if (isFloating(value) && !Number.isFinite(double)) return `${prefix}Infinity${suffix}`;
  const factor = (prefix + suffix).includes("%") ? 100n : (prefix + suffix).includes("‰") ? 1000n : 1n;
  const decimal = isFloating(value) ? shortestDecimal(double) : toDecimal(value);
  return prefix + digitsOf(decimal.times(new Decimal(factor)), layout) + suffix;
}

function digitsOf(value: Decimal, layout: Layout): string {
  const count = (signs: string, kind: RegExp): number => signs.match(kind)?.length ?? 0;
  const rounded = value.rounded(count(layout.fraction, /[\d#]/g), "half-even");
  const [before = "", after = ""] = rounded.toString().replace(/^-?0?/, "").split(".");
  const fraction = after.padEnd(count(layout.fraction, /\d/g), "0");
  const whole = before.padStart(count(layout.whole, /\d/g), "0") || (fraction ? "" : "0");
  const reversed = (text: string): string => Array.from(text).reverse().join("");
  const groupedWhole = reversed(grouped(reversed(whole), reversed(layout.whole), true));
  return fraction ? `${groupedWhole}.${grouped(fraction, layout.fraction, false)}` : groupedWhole;
}

/** Puts commas where the signs have them, counting from the point. Evenly spaced ones may go on. */
function grouped(digits: string, signs: string, mayRepeat: boolean): string {
  const places = [...signs.matchAll(/,/g)].map(({ index }, earlier) => index - earlier);
  const [step = 0] = places;
  const repeats = mayRepeat && step > 0 && places.every((place, index) => place === step * (index + 1));
  const hasComma = (place: number): boolean =>
    repeats ? place > 0 && place % step === 0 : places.includes(place);
  return Array.from(digits, (digit, place) => (hasComma(place) ? `,${digit}` : digit)).join("");
}
