/** `format-date()` and its kin, in digits and English names (XSLT 2.0, section 16.5). */
import { quote } from "../../../runtime/base/index.js";
import { raise } from "../error.js";
import { Decimal } from "../values/decimal.js";
import { formatZone, type Moment } from "../values/times.js";

/** What stands in brackets: `[MNn,*-3]` has the component `M`, the style `Nn` and at most three letters. */
interface Marker {
  readonly component: string;
  readonly style: string;
  readonly least: number;
  readonly most: number;
}

export type Picture = readonly (string | Marker)[];

const COMPONENTS = { date: "YMDFZ", time: "HhPmsfZ", dateTime: "YMDFHhPmsfZ" };
const DEFAULT_STYLES: Partial<Record<string, string>> = { F: "Nn", P: "n", m: "01", s: "01" };
const MARKER = /^\[(\w)(\d*|Nn?|n)(?:,(\d{1,2}|\*)(?:-(\d{1,2}|\*))?)?\]$/;

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

export function parsePicture(picture: string, type: keyof typeof COMPONENTS): Picture {
  return (picture.match(/\[\[|\]\]|\[[^[\]]*\]|[^]/g) ?? []).map((piece) => {
    if (/^(?:\[\[|\]\]|[^[\]])$/.test(piece)) return piece.charAt(0);
    const [, component = "?", written, least, most] = MARKER.exec(piece.replace(/\s/g, "")) ?? [];
    const style = written || (DEFAULT_STYLES[component] ?? "1");
    const isKnown =
      COMPONENTS[type].includes(component) &&
      (/\d/.test(style) ? component !== "P" : "MFP".includes(component));
    if (!isKnown) raise("FOFD1340", `${quote(piece)} is not supported in the picture of an xs:${type}`);
    const digits = /\d\d/.test(style) ? style.length : 0;
    const isCut = digits > 0 && (component === "f" || (component === "Y" && digits === 2));
    return {
      component,
      style,
      least: Number(least) || digits,
      most: Number(most) || (isCut ? digits : Infinity),
    };
  });
}

export function formatMoment(moment: Moment, picture: Picture): string {
  return picture
    .map((piece) => (typeof piece === "string" ? piece : formatComponent(moment, piece)))
    .join("");
}

function formatComponent(moment: Moment, { component, style, least, most }: Marker): string {
  const { year, month, day, hours, minutes, seconds } = moment.fields;
  const [second = "", fraction = "0"] = seconds.toString().split(".");
  if (component === "Z") return moment.zone === undefined ? "" : formatZone(moment.zone);
  if (component === "f") return fraction.slice(0, most).padEnd(least, "0");
  // The first of January 1970 was a Thursday.
  const weekday = Number(((moment.clock.quotient(new Decimal(86_400n), "floor") % 7n) + 10n) % 7n);
  if (/\d/.test(style)) {
    const numbers: Partial<Record<string, number>> = {
      M: month,
      D: day,
      F: weekday + 1,
      H: hours,
      h: hours % 12 || 12,
      m: minutes,
    };
    const digits =
      component === "Y" ? String(Math.abs(year)).slice(-most) : String(numbers[component] ?? second);
    return digits.padStart(least, "0");
  }
  const name =
    component === "M"
      ? MONTHS[month - 1]!
      : component === "F"
        ? DAYS[weekday]!
        : hours < 12
          ? "A.m."
          : "P.m.";
  return (style === "N" ? name.toUpperCase() : style === "n" ? name.toLowerCase() : name)
    .slice(0, most)
    .padEnd(least);
}
