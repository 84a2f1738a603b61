/** Dates, times and durations that can be calculated with. The runtime's datatypes read their literals. */
import {
  MOMENT_FORMS,
  type MomentName,
  parseDuration,
  parseMoment,
  startOfMonth,
} from "../../../runtime/datatypes/index.js";
import { raise } from "../error.js";
import { Decimal } from "./decimal.js";

export type DurationName = "duration" | "yearMonthDuration" | "dayTimeDuration";

const ZERO = new Decimal(0n);
const MINUTE = new Decimal(60n);
const DAY = new Decimal(86_400n);
const DAYS_IN_400_YEARS = 146_097n;

/** Far beyond any calendar, and small enough that each field fits a double. */
const MAX_MONTHS = 2n ** 31n;
const MAX_SECONDS = new Decimal(2n ** 63n);

export interface Fields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: Decimal;
}

/** The machine's offset from UTC in minutes, which stands in for a missing zone. */
export function implicitZone(): number {
  return 0 - new Date().getTimezoneOffset();
}

export function minutesAsSeconds(minutes: number): Decimal {
  return new Decimal(BigInt(minutes * 60));
}

export class Moment {
  readonly type: MomentName;
  /** The seconds since 1970 by its own clock. The parts that its type lacks are those of 2000-01-01T00:00:00. */
  readonly clock: Decimal;
  /** In minutes east of UTC. */
  readonly zone: number | undefined;

  constructor(type: MomentName, clock: Decimal, zone: number | undefined) {
    if (exceeds(clock, MAX_SECONDS)) raise("FODT0001", "a date is out of range");
    this.type = type;
    this.clock = clock;
    this.zone = zone;
  }

  /** The text must be a valid literal. */
  static parse(type: MomentName, text: string): Moment {
    const { seconds, fraction, zoned } = parseMoment(
      type,
      type === "time" ? text.replace(/^24/, "00") : text,
    );
    const [, sign = "", hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)$/.exec(text) ?? [];
    const zone = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) || 0;
    const clock = new Decimal(seconds + BigInt(zone * 60)).plus(Decimal.parse(`0.${fraction}`));
    return new Moment(type, clock, zoned ? zone : undefined);
  }

  get fields(): Fields {
    const days = this.clock.quotient(DAY, "floor");
    // The calendar repeats every 400 years, which brings any day into the range of `Date`.
    const date = new Date(Number(days % DAYS_IN_400_YEARS) * 86_400_000);
    return {
      year: date.getUTCFullYear() + Number(days / DAYS_IN_400_YEARS) * 400,
      month: date.getUTCMonth() + 1,
      day: date.getUTCDate(),
      ...clockFields(this.timeOfDay),
    };
  }

  get timeOfDay(): Decimal {
    return this.clock.remainder(DAY, "floor");
  }

  /** The seconds since 1970 in UTC. */
  get instant(): Decimal {
    return this.clock.minus(minutesAsSeconds(this.zone ?? implicitZone()));
  }

  /** The seconds from another moment to this one. */
  since(other: Moment): Decimal {
    return this.zone === other.zone ? this.clock.minus(other.clock) : this.instant.minus(other.instant);
  }

  /** The parts of it that a type has. */
  as(type: MomentName): Moment {
    const form = MOMENT_FORMS[type];
    const { year, month, day } = this.fields;
    const months = (form.includes("Y") ? year : 2000) * 12 + (form.includes("M") ? month - 1 : 0);
    const midnight = startOfDay(BigInt(months), form.includes("D") ? day : 1);
    return new Moment(type, form.includes("h") ? midnight.plus(this.timeOfDay) : midnight, this.zone);
  }

  /** A day that the month reached does not have becomes its last. */
  plus({ months, seconds }: Duration): Moment {
    const { year, month, day } = this.fields;
    const reached = BigInt(year * 12 + month - 1) + months;
    const length = Number(startOfMonth(reached + 1n) - startOfMonth(reached)) / 86_400;
    const clock = startOfDay(reached, Math.min(day, length)).plus(this.timeOfDay).plus(seconds);
    return new Moment("dateTime", clock, this.zone).as(this.type);
  }

  toString(): string {
    const { year, month, day, hours, minutes, seconds } = this.fields;
    const time = `${pad(hours)}:${pad(minutes)}:${seconds.toString().replace(/^\d(?!\d)/, "0$&")}`;
    const text = MOMENT_FORMS[this.type]
      .replace("YYYY", (year < 0 ? "-" : "") + pad(Math.abs(year), 4))
      .replace("MM", pad(month))
      .replace("DD", pad(day))
      .replace("hh:mm:ss", time);
    return text + (this.zone === undefined ? "" : this.zone === 0 ? "Z" : formatZone(this.zone));
  }
}

export class Duration {
  readonly type: DurationName;
  /** Both have the duration's sign. */
  readonly months: bigint;
  readonly seconds: Decimal;

  /** Keeps only what its type has. */
  constructor(type: DurationName, months: bigint, seconds: Decimal) {
    if (months >= MAX_MONTHS || months <= -MAX_MONTHS || exceeds(seconds, MAX_SECONDS)) {
      raise("FODT0002", "a duration is out of range");
    }
    this.type = type;
    this.months = type === "dayTimeDuration" ? 0n : months;
    this.seconds = type === "yearMonthDuration" ? ZERO : seconds;
  }

  /** The text must be a valid literal. */
  static parse(type: DurationName, text: string): Duration {
    const { sign, months, seconds, fraction } = parseDuration(text);
    const duration = new Duration(type, months, Decimal.parse(`${seconds}.${fraction}`));
    return sign < 0 ? duration.negated() : duration;
  }

  static ofSeconds(seconds: Decimal): Duration {
    return new Duration("dayTimeDuration", 0n, seconds);
  }

  /** Each has the duration's sign. */
  get fields(): Fields {
    const months = Number(this.months);
    const day = Number(this.seconds.quotient(DAY));
    return {
      year: Math.trunc(months / 12),
      month: months % 12,
      day,
      ...clockFields(this.seconds.remainder(DAY)),
    };
  }

  negated(): Duration {
    return new Duration(this.type, -this.months, this.seconds.negated());
  }

  toString(): string {
    if (this.months < 0n || this.seconds.units < 0n) return `-${this.negated().toString()}`;
    const { year, month, day, hours, minutes, seconds } = this.fields;
    const part = (count: number | Decimal, unit: string): string =>
      `${count.toString()}${unit}`.replace(/^0.$/, "");
    const date = part(year, "Y") + part(month, "M") + part(day, "D");
    const time = part(hours, "H") + part(minutes, "M") + part(seconds, "S");
    if (date || time) return `P${date}${time && "T"}${time}`;
    return this.type === "yearMonthDuration" ? "P0M" : "PT0S";
  }
}

function formatZone(zone: number): string {
  return `${zone < 0 ? "-" : "+"}${pad(Math.floor(Math.abs(zone) / 60))}:${pad(Math.abs(zone) % 60)}`;
}

function startOfDay(monthsSinceYearZero: bigint, day: number): Decimal {
  return new Decimal(startOfMonth(monthsSinceYearZero) + BigInt((day - 1) * 86_400));
}

function clockFields(withinDay: Decimal): Pick<Fields, "hours" | "minutes" | "seconds"> {
  const minutes = Number(withinDay.quotient(MINUTE));
  return { hours: Math.trunc(minutes / 60), minutes: minutes % 60, seconds: withinDay.remainder(MINUTE) };
}

function exceeds(value: Decimal, limit: Decimal): boolean {
  return (value.units < 0n ? value.negated() : value).compare(limit) >= 0;
}

function pad(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}
