/** `xs:duration` (part 2, section 3.2.6). */
import { withoutTrailingZeros } from "./decimal.js";
import { compareSeconds, startOfMonth } from "./moment.js";

export interface Duration {
  readonly sign: 1 | -1;
  readonly months: bigint;
  readonly seconds: bigint;
  readonly fraction: string;
}

const DURATION =
  /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(?!S)(\d*)(?:\.(\d+))?S)?)?$/;

/** September 1696, February 1697, March and July 1903, in months: where lengths differ most (section 3.2.6.2). */
const REFERENCE_MONTHS = [20_360n, 20_365n, 22_838n, 22_842n];

export function isDuration(text: string): boolean {
  return DURATION.test(text);
}

export function parseDuration(text: string): Duration {
  const match = DURATION.exec(text) ?? [];
  const field = (index: number): bigint => BigInt(match[index] ?? 0);
  const months = field(2) * 12n + field(3);
  const seconds = ((field(4) * 24n + field(5)) * 60n + field(6)) * 60n + field(7);
  const fraction = withoutTrailingZeros(match[8] ?? "");
  return { sign: match[1] && (months || seconds || fraction) ? -1 : 1, months, seconds, fraction };
}

/** NaN where the order depends on the month from which both are counted, as for `P1M` and `P30D`. */
export function compareDurations(a: Duration, b: Duration): number {
  if (a.sign !== b.sign) return a.sign;
  const sign = BigInt(a.sign);
  const [first = NaN, ...others] = REFERENCE_MONTHS.map((start) => {
    const months = startOfMonth(start + sign * a.months) - startOfMonth(start + sign * b.months);
    return compareSeconds(sign * months + a.seconds - b.seconds, a.fraction, b.fraction);
  });
  return others.every((order) => order === first) ? first * a.sign : NaN;
}
