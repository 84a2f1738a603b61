/** The offsets of time zones, from the platform's own database. Times and offsets are in milliseconds. */
import { quote } from "../../base/error.js";
import { memo } from "../../base/records.js";
import { describeValue } from "../../base/wording.js";

export const MINUTE = 60_000;
export const DAY = 86_400_000;

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const FIXED_OFFSET = /^([+-])([01]\d):([0-5]\d)$/;

const clocks = new Map<string, Intl.DateTimeFormat>();

/** How far a zone's clocks are ahead of UTC at an instant. The zone is an IANA name, or an offset such as `+02:00`. */
export function offsetAt(time: number, timeZone: string): number {
  if (timeZone === "UTC") return 0;
  // As in `dates.map(xsDate)`, which passes an index.
  if (typeof timeZone !== "string")
    throw new TypeError(`expected a time zone, but found ${describeValue(timeZone)}`);
  const [, sign, hours, minutes] = FIXED_OFFSET.exec(timeZone) ?? [];
  if (sign) return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * MINUTE;

  const instant = new Date(Math.floor(time / 1000) * 1000);
  if (Number.isNaN(instant.getTime())) return NaN;
  const parts = clockOf(timeZone).formatToParts(instant);
  const { weekday = "", hour, minute, second } = Object.fromEntries(parts.map((p) => [p.type, p.value]));
  // The weekday tells whether the zone is a day ahead or behind, in any year and era.
  const days = ((WEEKDAYS.indexOf(weekday) - instant.getUTCDay() + 8) % 7) - 1;
  const clock = ((Number(hour) * 60 + Number(minute)) * 60 + Number(second)) * 1000;
  return days * DAY + clock - sinceMidnight(instant.getTime());
}

/**
 * The instant at which a zone's clocks show a time. As in JavaScript, a time that they show twice is the earlier
 * instant, and one that they skip moves forward by the gap.
 */
export function instantOf(clockTime: number, timeZone: string): number {
  const before = offsetAt(clockTime - DAY, timeZone);
  const fits = (offset: number): boolean => offsetAt(clockTime - offset, timeZone) === offset;
  if (fits(before)) return clockTime - before;
  const after = offsetAt(clockTime + DAY, timeZone);
  return clockTime - (fits(after) ? after : before);
}

export function sinceMidnight(time: number): number {
  return ((time % DAY) + DAY) % DAY;
}

function clockOf(timeZone: string): Intl.DateTimeFormat {
  return memo(clocks, timeZone.toLowerCase(), () => {
    const fields = { weekday: "short", hour: "numeric", minute: "numeric", second: "numeric" } as const;
    try {
      return new Intl.DateTimeFormat("en-US", { timeZone, hourCycle: "h23", ...fields });
    } catch {
      throw new RangeError(`${quote(timeZone)} is not a time zone: use a name such as "Europe/Berlin"`);
    }
  });
}
