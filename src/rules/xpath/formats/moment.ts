/** `format-date()` and its kin, in digits and English names (XSLT 2.0, section 16.5). */
import { quote } from "../../../runtime/base/index.js";
import { raise } from "../error.js";
import { Decimal } from "../values/decimal.js";
import type { Moment } from "../values/times.js";
import { formatInteger, INTEGER_STYLE } from "./integer.js";

/** What stands in brackets: `[MNn,*-3]` has the component `M`, the style `Nn` and at most three letters. */
interface Marker {
  readonly component: string;
  readonly style: string;
  readonly least: number;
  readonly most: number;
}

export type Picture = readonly (string | Marker)[];

const COMPONENTS = { date: "YMDdFWZz", time: "HhPmsfZz", dateTime: "YMDdFWHhPmsfZz" };
const DEFAULT_STYLES: Partial<Record<string, string>> = {
  F: "Nn",
  P: "n",
  m: "01",
  s: "01",
  Z: "01:01",
  z: "01:01",
};
const MARKER = /^\[(\w)([^,]*)(?:,(\d{1,2}|\*)(?:-(\d{1,2}|\*))?)?\]$/;
const NAME_STYLE = /^(?:Nn?|n)$/;
const ZONE_STYLE = /^(?:\d{1,4}|\d\d?:\d\d)t?$/;

// prettier-ignore
const MONTHS = "January February March April May June July August September October November December".split(" ");
const DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

export function parsePicture(picture: string, type: keyof typeof COMPONENTS): Picture {
  return (picture.match(/\[\[|\]\]|\[[^[\]]*\]|[^]/g) ?? []).map((piece) => {
    if (/^(?:\[\[|\]\]|[^[\]])$/.test(piece)) return piece.charAt(0);
    const [, component = "?", written, least, most] = MARKER.exec(piece.replace(/\s/g, "")) ?? [];
    const style = written || (DEFAULT_STYLES[component] ?? "1");
    if (!COMPONENTS[type].includes(component) || !suits(style, component))
      raise("FOFD1340", `${quote(piece)} is not supported in the picture of an xs:${type}`);
    const digits = /^\d\d+$/.test(style) ? style.length : 0;
    const isCut = digits > 0 && (component === "f" || (component === "Y" && digits === 2));
    return {
      component,
      style,
      least: Number(least) || digits,
      most: Number(most) || (isCut ? digits : Infinity),
    };
  });
}

function suits(style: string, component: string): boolean {
  if (/z/i.test(component)) return ZONE_STYLE.test(style);
  if (component === "f") return /^\d+$/.test(style);
  return NAME_STYLE.test(style) ? "MFP".includes(component) : component !== "P" && INTEGER_STYLE.test(style);
}

export function formatMoment(moment: Moment, picture: Picture): string {
  return picture
    .map((piece) => (typeof piece === "string" ? piece : formatComponent(moment, piece)))
    .join("");
}

function formatComponent(moment: Moment, { component, style, least, most }: Marker): string {
  const { zone, fields } = moment;
  if (/z/i.test(component))
    return zone === undefined ? "" : (component === "z" ? "GMT" : "") + formatOffset(zone, style);
  if (component === "f")
    return (fields.seconds.toString().split(".")[1] ?? "0").slice(0, most).padEnd(least, "0");
  const number = numbersOf(moment)[component]!;
  if (!NAME_STYLE.test(style)) {
    const text = formatInteger(BigInt(number), style);
    return /\d$/.test(text)
      ? text.slice(component === "Y" ? -most : 0).padStart(least, "0")
      : text.padEnd(least);
  }
  const halves = most < 4 ? ["Am", "Pm"] : ["A.M.", "P.M."];
  const name = (component === "M" ? MONTHS : component === "F" ? DAYS : halves)[number - 1]!;
  return (style === "N" ? name.toUpperCase() : style === "n" ? name.toLowerCase() : name)
    .slice(0, most)
    .padEnd(least);
}

/** By component. Weeks are those of ISO 8601. */
function numbersOf({ fields, clock }: Moment): Partial<Record<string, number>> {
  const { year, month, day, hours, minutes, seconds } = fields;
  // The first of January 1970 was a Thursday.
  const weekday = Number(((clock.quotient(new Decimal(86_400n), "floor") % 7n) + 10n) % 7n) + 1;
  return {
    Y: Math.abs(year),
    M: month,
    D: day,
    d: dayOfYear(year, month, day),
    F: weekday,
    // A week belongs to the year of its Thursday.
    W: Math.ceil(dayOfYear(year, month, day + 4 - weekday) / 7),
    H: hours,
    h: hours % 12 || 12,
    P: hours < 12 ? 1 : 2,
    m: minutes,
    s: Number(seconds.quotient(new Decimal(1n), "floor")),
  };
}

/** `day` may lie outside its month. The calendar repeats after 400 years, which keeps any year in the range of a `Date`. */
function dayOfYear(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(2000 + (year % 400), month - 1, day));
  return (date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 0)) / 86_400_000;
}

/** One or two digits ask for minutes only if there are some, and `t` for `Z` in place of zero. */
function formatOffset(zone: number, style: string): string {
  if (zone === 0 && style.endsWith("t")) return "Z";
  const signs = style.replace("t", "");
  const width = signs.length > 2 ? signs.replace(":", "").length - 2 : signs.length;
  const hours = String(Math.floor(Math.abs(zone) / 60)).padStart(width, "0");
  const minutes = (/^\d{3}/.test(signs) ? "" : ":") + String(Math.abs(zone) % 60).padStart(2, "0");
  return (zone < 0 ? "-" : "+") + hours + (signs.length > 2 || zone % 60 !== 0 ? minutes : "");
}
