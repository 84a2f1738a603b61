/** Between JavaScript's numbers and `Date`s, and the strings that hold XSD's decimals, days and times. */
import { isDate } from "../base/built-ins.js";
import { quote, XmlError } from "../base/error.js";
import { isObject } from "../base/records.js";
import { describeValue } from "../base/wording.js";
import { compiledBuiltin } from "../datatypes/builtins.js";
import { literalContext } from "../datatypes/codec.js";
import { formatDateTime, formatDay, parseDate } from "../datatypes/representations/dates.js";
import { roundDecimal } from "../datatypes/representations/numbers.js";
import { Refusal } from "../datatypes/refusals/refusal.js";
import { expandExponent, isDecimal } from "../datatypes/values/decimal.js";
import { parseMoment } from "../datatypes/values/moment.js";
import type * as xs from "../datatypes/xs.js";

/** The calendar day in an IANA time zone: `"2024-05-01"`. */
export function xsDate(date: Date, timeZone = "UTC"): xs.Date {
  return formatDay(timeOf(date), timeZone);
}

/** The instant, with the offset of an IANA time zone: `"2024-05-01T12:00:00+02:00"`. */
export function xsDateTime(date: Date, timeZone = "UTC"): xs.DateTime {
  return formatDateTime(timeOf(date), timeZone);
}

/** A value of decimal.js, big.js, bignumber.js or the like. Its `toString` gives all its digits. */
interface LibraryDecimal {
  toFixed(fractionDigits: number): string;
}

/** A number with so many digits after the point, rounded half away from zero: `1.005` gives `"1.01"`. */
export function xsDecimal(
  value: number | bigint | xs.Decimal | LibraryDecimal,
  fractionDigits: number,
): xs.Decimal {
  if (!Number.isInteger(fractionDigits) || fractionDigits < 0)
    throw new RangeError(
      `fractionDigits must be a whole number from 0, not ${describeValue(fractionDigits)}`,
    );
  const isNumeric = !isObject(value) || typeof value.toFixed === "function";
  const text = isNumeric ? expandExponent(String(value as unknown)) : "";
  if (!isDecimal(text)) throw new XmlError("value", `${describeValue(value)} is not an xs:decimal`);
  return roundDecimal(text, fractionDigits);
}

/** The `Date` of a day or a time. A day without a zone is midnight in `timeZone`, or UTC. A time without one needs it. */
export function jsDate(text: string, timeZone?: string): Date {
  if (typeof text !== "string")
    throw new XmlError("type", `expected a string, but found ${describeValue(text)}`);
  const name = /\d[T ]\d/.test(text) ? "dateTime" : "date";
  const literal = accepted(compiledBuiltin(name).syntax.scan(text, literalContext(true)));
  if (name === "dateTime" && timeZone === undefined && !parseMoment(name, literal).zoned)
    throw new XmlError("value", `${quote(text)} has no time zone: name one, as in jsDate(text, "UTC")`);
  return accepted(parseDate(name, literal, timeZone));
}

function timeOf(date: unknown): number {
  if (!isDate(date)) throw new XmlError("type", `expected a Date, but found ${describeValue(date)}`);
  if (Number.isNaN(date.getTime())) throw new XmlError("value", "the Date is invalid");
  return date.getTime();
}

function accepted<T>(result: T | Refusal): T {
  if (result instanceof Refusal) throw new XmlError("value", result.find());
  return result;
}
