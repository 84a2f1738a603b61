import { runInNewContext } from "node:vm";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { jsDate, xsDate, xsDateTime, xsDecimal } from "xsdgen/runtime";
import { faultOf } from "../write/support.js";

describe("xsDate and xsDateTime", () => {
  it.each([
    ["2024-05-01T10:00:00Z", undefined, "2024-05-01T10:00:00Z"],
    ["2024-05-01T10:00:00.120Z", "Europe/Berlin", "2024-05-01T12:00:00.120+02:00"],
    ["2024-01-01T02:00:00Z", "America/St_Johns", "2023-12-31T22:30:00-03:30"],
    ["2024-05-04T10:00:00Z", "Pacific/Kiritimati", "2024-05-05T00:00:00+14:00"],
    ["2024-01-01T00:00:00Z", "Europe/London", "2024-01-01T00:00:00Z"],
    ["2024-01-01T00:00:00Z", "-05:00", "2023-12-31T19:00:00-05:00"],
    ["1800-01-01T00:00:00Z", "Europe/Berlin", "1800-01-01T00:53:00+00:53"],
  ])("spell %s in %s", (instant, timeZone, text) => {
    expect(xsDateTime(new Date(instant), timeZone)).toBe(text);
    expect(xsDate(new Date(instant), timeZone)).toBe(text.slice(0, 10));
  });

  it("take a Date of another realm", () => {
    expect(xsDate(runInNewContext("new Date(0)"))).toBe("1970-01-01");
  });

  it("name what is wrong", () => {
    expect(faultOf(() => xsDate(new Date(NaN)))).toBe("value the Date is invalid");
    expect(faultOf(() => xsDateTime(5))).toBe("type expected a Date, but found the number 5");
    expect(() => xsDate(new Date(0), "Berlin")).toThrow('"Berlin" is not a time zone');
  });
});

describe("jsDate", () => {
  it.each([
    ["2024-05-01", undefined, "2024-05-01T00:00:00Z"],
    ["2024-05-01", "Europe/Berlin", "2024-04-30T22:00:00Z"],
    ["2024-05-01-05:00", "Europe/Berlin", "2024-05-01T05:00:00Z"],
    ["2024-05-01T10:00:00.1239999+01:00", undefined, "2024-05-01T09:00:00.123Z"],
    ["2024-03-31T02:30:00", "Europe/Berlin", "2024-03-31T01:30:00Z"],
    ["2024-03-31T03:30:00", "Europe/Berlin", "2024-03-31T01:30:00Z"],
    ["2024-10-27T02:30:00", "Europe/Berlin", "2024-10-27T00:30:00Z"],
    ["2018-11-04", "America/Sao_Paulo", "2018-11-04T03:00:00Z"],
  ])("reads %s in %s", (text, timeZone, instant) => {
    expect(jsDate(text, timeZone)).toEqual(new Date(instant));
  });

  it("does not guess the zone of a time, nor a day that does not exist", () => {
    expect(faultOf(() => jsDate("2024-05-01T10:00:00"))).toMatch(/has no time zone: name one/);
    expect(faultOf(() => jsDate("2023-02-29"))).toMatch(/is not an xs:date/);
  });

  it("undoes xsDateTime and xsDate in any zone", () => {
    const dates = fc.date({ min: new Date("1700-01-01"), max: new Date("2200-01-01"), noInvalidDate: true });
    const zones = fc.constantFrom("Asia/Manila", "America/Juneau", "Australia/Lord_Howe", "Pacific/Apia");
    const property = fc.property(dates, zones, (date, zone) => {
      expect(jsDate(xsDateTime(date, zone))).toEqual(date);
      expect(xsDate(jsDate(xsDate(date, zone), zone), zone)).toBe(xsDate(date, zone));
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("xsDecimal", () => {
  it.each([
    [1.1 * 3, 2, "3.30"],
    [1.005, 2, "1.01"],
    [-2.5, 0, "-3"],
    [9.999, 2, "10.00"],
    [-0.001, 2, "0.00"],
    [0, 0, "0"],
    [1e21, 1, "1000000000000000000000.0"],
    [1.5e-7, 7, "0.0000002"],
    [5n, 2, "5.00"],
    ["12345678901234567890.125", 2, "12345678901234567890.13"],
  ])("spells %s to %i places as %s", (value, places, text) => {
    expect(xsDecimal(value, places)).toBe(text);
  });

  it("takes the values of a decimal library, so that no product is a cent off", () => {
    expect(xsDecimal(new Decimal(1.5).times(0.15), 2)).toBe("0.23");
    expect(xsDecimal(new Decimal("9.50").times(21).div(100), 2)).toBe("2.00");
    expect(xsDecimal(new Decimal("1.5e-9"), 9)).toBe("0.000000002");
    expect(xsDecimal(new Decimal("1.25e+22"), 0)).toBe("12500000000000000000000");
  });

  it("refuses what is no number", () => {
    expect(faultOf(() => xsDecimal([1], 2))).toBe("value an array is not an xs:decimal");
    expect(faultOf(() => xsDecimal(new Decimal(1).div(0), 2))).toMatch(/is not an xs:decimal/);
    expect(faultOf(() => xsDecimal(NaN, 2))).toBe("value the number NaN is not an xs:decimal");
    expect(() => xsDecimal(1, undefined)).toThrow("fractionDigits must be a whole number from 0");
  });
});
