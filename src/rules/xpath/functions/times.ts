/** Functions and Operators, section 10, and XSLT's `format-date()`. */
import { raise } from "../error.js";
import { formatMoment, parsePicture, type Picture } from "../formats/moment.js";
import type { Frame } from "../run.js";
import { Decimal } from "../values/decimal.js";
import { describe } from "../values/items.js";
import { Duration, type Fields, implicitZone, minutesAsSeconds, Moment } from "../values/times.js";
import type { Definition, Definitions } from "./builtin.js";

type Entry = [name: string, Definition];

const DATE_FIELDS = ["year", "month", "day"] as const;
const TIME_FIELDS = ["hours", "minutes", "seconds"] as const;
const FIELDS = { date: DATE_FIELDS, time: TIME_FIELDS, dateTime: [...DATE_FIELDS, ...TIME_FIELDS] };

export const TIME_FUNCTIONS: Definitions = {
  ...Object.fromEntries((["date", "time", "dateTime"] as const).flatMap(functionsOf)),
  ...Object.fromEntries(
    FIELDS.dateTime.map((field) => [
      `${field.replace(/s?$/, "s")}-from-duration`,
      extractor("duration", field),
    ]),
  ),
  "implicit-timezone": ["-> item", () => durationOf(implicitZone())],
  dateTime: ["date? time? -> item", (date?: Moment, time?: Moment) => date && time && combine(date, time)],
};

/** Each of the three types has these. */
function functionsOf(type: keyof typeof FIELDS): Entry[] {
  return [
    ...FIELDS[type].map((field): Entry => [`${field}-from-${type}`, extractor(type, field)]),
    [`timezone-from-${type}`, [`${type}? -> item`, (moment?: Moment) => durationOf(moment?.zone)]],
    [`current-${type}`, ["frame -> item", ({ run }: Frame) => momentOf((run.now ??= new Date())).as(type)]],
    [
      `adjust-${type}-to-timezone`,
      [
        `${type}? [dayTimeDuration?] -> item`,
        (moment?: Moment, ...zones: (Duration | undefined)[]) =>
          moment && adjust(moment, zones.length === 0 ? implicitZone() : zones[0] && zoneOf(zones[0])),
      ],
    ],
    [`format-${type}`, formatter(type)],
  ];
}

/** The further arguments are a language, a calendar and a place. */
function formatter(type: keyof typeof FIELDS): Definition {
  const pictureOf = (picture: string, language = "en", calendar = "ISO"): Picture =>
    /^en\b/.test(language) && /^(?:ISO|AD)$/.test(calendar)
      ? parsePicture(picture, type)
      : raise("FOFD1340", "dates are formatted only in English, and by the calendar of ISO 8601");
  return [
    `${type}? string [string?] [string?] [string?] -> item`,
    (moment: Moment | undefined, picture: string, language?: string, calendar?: string) =>
      moment && formatMoment(moment, pictureOf(picture, language, calendar)),
    ([, picture = "", language, calendar]) => pictureOf(picture, language, calendar),
  ];
}

function extractor(type: string, field: keyof Fields): Definition {
  const extract = (value?: Moment | Duration): Decimal | bigint | undefined => {
    const part = value?.fields[field];
    return typeof part === "number" ? BigInt(part) : part;
  };
  return [`${type}? -> item`, extract];
}

function momentOf(date: Date): Moment {
  return adjust(new Moment("dateTime", new Decimal(BigInt(date.getTime()), 3), 0), implicitZone());
}

function durationOf(zone: number | undefined): Duration | undefined {
  return zone === undefined ? undefined : Duration.ofSeconds(minutesAsSeconds(zone));
}

function zoneOf(duration: Duration): number {
  const zone = duration.seconds.toNumber() / 60;
  return Number.isInteger(zone) && Math.abs(zone) <= 14 * 60
    ? zone
    : raise("FODT0003", `${describe(duration)} is not a time zone`);
}

function adjust({ type, clock, zone: from }: Moment, zone: number | undefined): Moment {
  const shift = from === undefined || zone === undefined ? 0 : zone - from;
  return new Moment("dateTime", clock.plus(minutesAsSeconds(shift)), zone).as(type);
}

function combine(date: Moment, time: Moment): Moment {
  const zone = date.zone ?? time.zone;
  if (zone !== (time.zone ?? zone))
    raise("FORG0008", `${describe(date)} and ${describe(time)} differ in their zones`);
  return new Moment("dateTime", date.clock.plus(time.timeOfDay), zone);
}
