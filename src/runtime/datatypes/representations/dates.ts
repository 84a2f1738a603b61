/** `xs:date` and `xs:dateTime` as JavaScript's `Date`. */
import { isDate } from "../../base/built-ins.js";
import type { Facets } from "../facets/facet-definitions.js";
import { Refusal, refuseText, wrongType } from "../refusals/refusal.js";
import type { Representation } from "./representation.js";
import { DAY, instantOf, MINUTE, offsetAt, sinceMidnight } from "./time-zones.js";
import { parseMoment } from "../values/moment.js";

export type DateName = "date" | "dateTime";

const ZONE = /Z$|[-+]\d\d:\d\d$/;
const WIDEST_OFFSET = 14 * 60 * MINUTE;

/** Not enumerable, so that a `Date` which has it equals one which does not. */
const SPELLING: unique symbol = Symbol.for("xsdgen.spelling");

/** A document can say more than a `Date` holds: a zone or none, and any number of digits. */
interface SpelledDate extends Date {
  readonly [SPELLING]?: { readonly name: DateName; readonly literal: string; readonly time: number };
}

/** `zone` is the type's `explicitTimezone`. */
export function dates(label: string, name: DateName, zone: Facets["explicitTimezone"]): Representation {
  return {
    decode(literal, timeZone) {
      const date = parseDate(name, literal, timeZone);
      if (date instanceof Refusal) return date;
      return Object.defineProperty(date, SPELLING, { value: { name, literal, time: date.getTime() } });
    },
    encode(value, timeZone) {
      if (!isDate(value)) {
        const advice = typeof value === "string" ? "convert it with jsDate(text, timeZone)" : "";
        return wrongType("a Date", label, value, () => advice);
      }
      const time = value.getTime();
      if (Number.isNaN(time)) return wrongType("a valid Date", label, value, () => "it is invalid");
      const spelling = (value as SpelledDate)[SPELLING];
      if (spelling?.time === time && spelling.name === name) return spelling.literal;
      const text = formatDateTime(time, timeZone);
      if (name === "dateTime") return zone === "prohibited" ? text.replace(ZONE, "") : text;
      if (timeZone === undefined && zone !== "prohibited") return dayStartingAt(time);
      return formatDay(time, timeZone) + (zone === "required" ? ZONE.exec(text)?.[0] : "");
    },
  };
}

/** The instant of a valid literal, to the millisecond. A day is its first instant. */
export function parseDate(name: DateName, literal: string, timeZone = "UTC"): Date | Refusal {
  const { seconds, fraction, zoned } = parseMoment(name, literal);
  const time = Number(seconds) * 1000 + Number(fraction.slice(0, 3).padEnd(3, "0"));
  const date = new Date(zoned ? time : instantOf(time, timeZone));
  if (!Number.isNaN(date.getTime())) return date;
  return refuseText("lexical", literal, () => ({ text: "does not fit a Date: its year is out of range" }));
}

/** The calendar day in a zone, with no suffix. */
export function formatDay(time: number, timeZone = "UTC"): string {
  return clockText(time + offsetAt(time, timeZone)).replace(/T.*/, "");
}

export function formatDateTime(time: number, timeZone = "UTC"): string {
  // Local mean times, which held until about 1900, have offsets that XSD cannot spell.
  const nearest = Math.round(offsetAt(time, timeZone) / MINUTE) * MINUTE;
  const offset = Math.abs(nearest) > WIDEST_OFFSET ? 0 : nearest;
  return clockText(time + offset) + zoneText(offset);
}

/** Without a zone to go by, a day is written in the zone in which the instant is midnight. */
function dayStartingAt(time: number): string | Refusal {
  const elapsed = sinceMidnight(time);
  // Two zones a day apart both fit. Far more people live at +13:00 than at -11:00, and at -10:00 than at +14:00.
  const offset = elapsed < 11 * 60 * MINUTE ? -elapsed : DAY - elapsed;
  if (time % MINUTE === 0) return formatDay(time + offset) + zoneText(offset);
  return new Refusal("lexical", () => ({
    text: `${formatDateTime(time)} is not an xs:date: it is midnight in no time zone`,
    constraint: "type",
    expected: "xs:date",
    found: formatDateTime(time),
    hint: 'to write its day, name the zone, as in { timeZone: "UTC" }',
  }));
}

/** XSD neither pads a year beyond four digits nor signs a positive one. */
function clockText(time: number): string {
  const iso = new Date(time).toISOString();
  return iso.replace(/^(?:\+|(-))0{0,2}/, "$1").replace(/(?:\.000)?Z$/, "");
}

function zoneText(offset: number): string {
  return offset ? (offset < 0 ? "-" : "+") + clockText(Math.abs(offset)).slice(11, 16) : "Z";
}
