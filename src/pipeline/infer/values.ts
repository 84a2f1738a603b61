import type { BuiltinName } from "../../runtime/datatypes/index.js";

interface Candidate {
  readonly type: BuiltinName;
  readonly fits: (text: string) => boolean;
}

// A leading zero or plus sign is part of a code such as 00420 or +49123, and a number would lose it.
const INTEGER = /^(?:0|-?[1-9]\d*)$/;
const DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
/** 12E3 may as well be a code, so an exponent counts only with a sign or after a fraction. */
const SCIENTIFIC = /^-?(?:0|[1-9]\d*)(?:\.\d+[eE][+-]?|[eE][+-])\d{1,3}$/;
const DURATION =
  /^-?P(?=\d|T)(?:\d{1,6}Y)?(?:\d{1,6}M)?(?:\d{1,6}D)?(?:T(?=\d)(?:\d{1,6}H)?(?:\d{1,9}M)?(?:\d{1,9}(?:\.\d{1,9})?S)?)?$/;

const DAY = String.raw`(?!0000)\d{4}-\d\d-\d\d`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,12})?`;
const ZONE = String.raw`(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;
const DATE = new RegExp(`^${DAY}${ZONE}$`);
const DATE_TIME = new RegExp(`^${DAY}T${CLOCK}${ZONE}$`);
const TIME = new RegExp(`^${CLOCK}${ZONE}$`);

/** Many releases of libxml2 refuse a longer number. */
const PORTABLE_DIGITS = 24;
/** A double holds this many decimal digits exactly. */
const DOUBLE_DIGITS = 15;
const SMALLEST_NORMAL_DOUBLE = 2 ** -1022;

/** Narrowest first. Each is stricter than its type's lexical space: it takes only what no validator disputes. */
const CANDIDATES: readonly Candidate[] = [
  { type: "boolean", fits: (text) => text === "true" || text === "false" },
  { type: "int", fits: (text) => isInteger(text) && BigInt.asIntN(32, BigInt(text)) === BigInt(text) },
  { type: "long", fits: (text) => isInteger(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text) },
  { type: "integer", fits: isInteger },
  { type: "decimal", fits: (text) => DECIMAL.test(text) && digitCount(text) <= PORTABLE_DIGITS },
  { type: "double", fits: isDouble },
  { type: "date", fits: (text) => DATE.test(text) && isOnCalendar(text) },
  { type: "dateTime", fits: (text) => DATE_TIME.test(text) && isOnCalendar(text) },
  { type: "time", fits: (text) => TIME.test(text) },
  { type: "duration", fits: (text) => DURATION.test(text) },
];

/** The values seen in one place, remembered as the types that fit them all. */
export class Values {
  private candidates = CANDIDATES;

  get type(): BuiltinName {
    return this.candidates === CANDIDATES ? "string" : (this.candidates[0]?.type ?? "string");
  }

  add(text: string): void {
    this.candidates = this.candidates.filter(({ fits }) => fits(text));
  }

  absorb({ candidates }: Values): void {
    if (candidates !== CANDIDATES)
      this.candidates = this.candidates.filter((each) => candidates.includes(each));
  }
}

function isInteger(text: string): boolean {
  return INTEGER.test(text) && digitCount(text) <= PORTABLE_DIGITS;
}

function isDouble(text: string): boolean {
  if (!DECIMAL.test(text) && !SCIENTIFIC.test(text)) return false;
  const mantissa = text.replace(/e.*/i, "");
  const size = Math.abs(Number(text));
  const inRange = Number(mantissa) === 0 || (size >= SMALLEST_NORMAL_DOUBLE && size < Infinity);
  return inRange && digitCount(mantissa) <= DOUBLE_DIGITS;
}

function digitCount(text: string): number {
  return text.replace(/\D/g, "").length;
}

function isOnCalendar(text: string): boolean {
  const day = text.slice(0, 10);
  const date = new Date(`${day}T00:00:00Z`);
  return !Number.isNaN(date.getTime()) && date.toISOString().startsWith(day);
}
