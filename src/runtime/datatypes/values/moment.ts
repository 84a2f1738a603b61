/** The eight date and time types, as points on one time line (part 2, section 3.2.7). */
import type { XsdVersion } from "../datatype.js";
import { withoutTrailingZeros } from "./decimal.js";

export const MOMENT_FORMS = {
  dateTime: "YYYY-MM-DDThh:mm:ss",
  date: "YYYY-MM-DD",
  time: "hh:mm:ss",
  gYearMonth: "YYYY-MM",
  gYear: "YYYY",
  gMonthDay: "--MM-DD",
  gDay: "---DD",
  gMonth: "--MM",
} as const;

export type MomentName = keyof typeof MOMENT_FORMS;

export interface Moment {
  /** Since 1970: in UTC if it is zoned, else by its own clock. */
  readonly seconds: bigint;
  /** The digits after the point, without trailing zeros. */
  readonly fraction: string;
  readonly zoned: boolean;
}

const YEAR = "(?<year>-?(?:\\d{4}|[1-9]\\d{4}\\d*))";
const MONTH = "(?<month>0[1-9]|1[0-2])";
const DAY = "(?<day>0[1-9]|[12]\\d|3[01])";
const TIME = "(?<time>(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)";
const ZONE = "(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?";

const SECONDS_IN_400_YEARS = 12_622_780_800n;
const WIDEST_ZONE = 50_400n;

const grammars: Partial<Record<MomentName, RegExp>> = {};

function grammar(name: MomentName): RegExp {
  return (grammars[name] ??= new RegExp(
    `^${MOMENT_FORMS[name]
      .replace("YYYY", YEAR)
      // The first edition of XSD spelled a gMonth --MM--, and validators still take that.
      .replace("MM", name === "gMonth" ? `${MONTH}(?:--)?` : MONTH)
      .replace("DD", DAY)
      .replace("hh:mm:ss", TIME)}${ZONE}$`,
  ));
}

/** What each version refuses of the grammar: 1.0 has no year zero, and 1.1 no gMonth of the first edition. */
const REFUSED: Record<XsdVersion, string> = { "1.0": "-?0000", "1.1": "--\\d\\d--" };

/** The grammar without its anchors, and without captures, which slow a test down. */
export function momentPattern(name: MomentName, zone = "optional"): string {
  const wanted = zone === "optional" ? ZONE : zone === "required" ? ZONE.slice(0, -1) : "";
  return grammar(name)
    .source.slice(1, -1)
    .replace(ZONE, wanted)
    .replace(/\?<\w+>/g, "?:");
}

export function momentTest(name: MomentName, version: XsdVersion): (text: string) => boolean {
  const form = new RegExp(`^(?!${REFUSED[version]})${momentPattern(name)}$`);
  const hasDayOfMonth = MOMENT_FORMS[name].includes("MM-DD");
  return (text) => form.test(text) && (!hasDayOfMonth || dayExists(text));
}

/** Whether a valid literal of any of these types ends in a time zone. */
export function hasZone(literal: string): boolean {
  return /(?:Z|[+-]\d\d:\d\d)$/.test(literal);
}

function dayExists(text: string): boolean {
  const dash = text.indexOf("-", 1);
  const day = (text.charCodeAt(dash + 4) - 48) * 10 + text.charCodeAt(dash + 5) - 48;
  if (day < 29) return true;
  // Four digits settle whether a year is a leap year. A gMonthDay has none and may fall in one.
  const year = dash < 4 ? 0 : Number(text.slice(dash - 4, dash)) % 400;
  return (
    new Date(Date.UTC(2000 + year, Number(text.slice(dash + 1, dash + 3)) - 1, day)).getUTCDate() === day
  );
}

/** The start of a month, in seconds since 1970. The calendar repeats every 400 years, so any year will do. */
export function startOfMonth(monthsSinceYearZero: bigint): bigint {
  const withinCycle = Date.UTC(2000, Number(monthsSinceYearZero % 4800n)) / 1000;
  return (monthsSinceYearZero / 4800n - 5n) * SECONDS_IN_400_YEARS + BigInt(withinCycle);
}

function clockSeconds(clock: string): number {
  return Number(clock.slice(0, 2)) * 3600 + Number(clock.slice(3, 5)) * 60 + Number(clock.slice(6, 8));
}

export function parseMoment(name: MomentName, text: string): Moment {
  const { year = 2000, month = 1, day = 1, time = "", zone = "" } = grammar(name).exec(text)?.groups ?? {};
  const offset = clockSeconds(zone.slice(1)) * (zone.startsWith("-") ? -1 : 1);
  const withinMonth = (Number(day) - 1) * 86_400 + clockSeconds(time) - offset;
  return {
    seconds: startOfMonth(BigInt(year) * 12n + BigInt(month) - 1n) + BigInt(withinMonth),
    fraction: withoutTrailingZeros(time.slice(9)),
    zoned: zone !== "",
  };
}

/** Orders two counts of seconds, each with the digits of its fraction. */
export function compareSeconds(difference: bigint, fraction: string, other: string): number {
  if (difference) return difference < 0n ? -1 : 1;
  return fraction === other ? 0 : fraction < other ? -1 : 1;
}

/** NaN where only one has a zone and the order depends on the zone of the other (section 3.2.7.4). */
export function compareMoments(a: Moment, b: Moment): number {
  const slack = a.zoned === b.zoned ? 0n : WIDEST_ZONE;
  const earliest = compareSeconds(a.seconds - b.seconds - slack, a.fraction, b.fraction);
  return earliest === compareSeconds(a.seconds - b.seconds + slack, a.fraction, b.fraction) ? earliest : NaN;
}
