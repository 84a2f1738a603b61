/** Decimals of any length, handled as text so that nothing is rounded. */

/** A double spans 10^-324 to 10^308; a larger exponent is not worth the memory that it asks for. */
const MAX_EXPONENT = 1000;

const [PLUS, MINUS, POINT, ZERO, NINE] = [0x2b, 0x2d, 0x2e, 0x30, 0x39];

export function isDecimal(text: string): boolean {
  // Amounts are so short and so many that a regular expression's start-up shows.
  let digits = 0;
  let points = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= NINE) digits++;
    else if (code === POINT) points++;
    else if (at > 0 || (code !== PLUS && code !== MINUS)) return false;
  }
  return digits > 0 && points <= 1;
}

export function isInteger(text: string): boolean {
  return /^[+-]?\d+$/.test(text);
}

export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

/** The significant digits before and after the point. Zero has none, and no sign. */
export function splitDecimal(text: string): { sign: "" | "-"; whole: string; fraction: string } {
  const point = text.indexOf(".");
  const whole = (point < 0 ? text : text.slice(0, point)).replace(/^[+-]?0*/, "");
  const fraction = point < 0 ? "" : withoutTrailingZeros(text.slice(point + 1));
  return { sign: text.startsWith("-") && (whole || fraction) ? "-" : "", whole, fraction };
}

export function canonicalDecimal(text: string): string {
  const { sign, whole, fraction } = splitDecimal(text);
  return `${sign}${whole || 0}${fraction && "."}${fraction}`;
}

/** Orders decimals against a bound: below zero for a smaller one, zero for an equal one. */
export function decimalOrder(bound: string): (text: string) => number {
  const nearest = Number(bound);
  const other = splitDecimal(bound);
  return (text) => {
    // Rounding never swaps two numbers, so the digits matter only where the doubles are the same.
    const difference = Number(text) - nearest;
    if (difference || text === bound) return difference || 0;
    const { sign, whole, fraction } = splitDecimal(text);
    const digits = whole + fraction;
    const others = other.whole + other.fraction;
    const size = whole.length - other.whole.length || (digits === others ? 0 : digits < others ? -1 : 1);
    return (sign === other.sign ? size : 1) * (sign ? -1 : 1);
  };
}

/** `-9.7E-05` as `-0.000097`, exactly. Other text comes back as it is. */
export function expandExponent(text: string): string {
  const [, sign, whole = "", fraction = "", exponent] =
    /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?e([+-]?\d+)$/i.exec(text) ?? [];
  const shift = Number(exponent);
  if (!(Math.abs(shift) <= MAX_EXPONENT)) return text;
  const zeros = "0".repeat(Math.abs(shift));
  const digits = zeros + whole + fraction + zeros;
  const point = zeros.length + whole.length + shift;
  return canonicalDecimal(`${sign}${digits.slice(0, point)}.${digits.slice(point)}`);
}
