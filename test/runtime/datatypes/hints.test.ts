import { describe, expect, it } from "vitest";
import { unionOf } from "../../../src/runtime/datatypes/index.js";
import { accepts, failure, read, restrict, write, xs } from "./support.js";

const hintOf = (action) => failure(action).split(": ").slice(2).join(": ");

describe("the hint for text", () => {
  it.each([
    ["date", "2024-05-01T10:00:00", 'drop the time, as in "2024-05-01"'],
    [
      "date",
      "2024-04-30T22:00:00.000Z",
      'drop the time, as in "2024-04-30", or take the day in your own zone with xsDate(date, timeZone)',
    ],
    ["time", "2024-05-01T10:00:00Z", 'drop the day, as in "10:00:00Z"'],
    ["dateTime", "2024-05-01", 'add a time, as in "2024-05-01T00:00:00"'],
    ["dateTime", "2024-05-01T10:00", 'use "2024-05-01T10:00:00"'],
    ["dateTime", "2024-05-01 10:00:00+0200", 'use "2024-05-01T10:00:00+02:00"'],
    ["dateTime", "2024-05-01 10:00:00+02", 'use "2024-05-01T10:00:00+02:00"'],
    ["time", "10:30", 'use "10:30:00"'],
    ["int", "5.0", 'use "5"'],
    ["language", "en_US", 'use "en-US"'],
  ])("offers an xs:%s for %j that is valid", (name, text, hint) => {
    expect(hintOf(() => read(xs(name), text))).toBe(hint);
    expect(accepts(xs(name), hint.split('"')[1])).toBe(true);
  });

  it.each([
    ["ID", "1a", "it cannot start with a digit"],
    ["Name", "-a", 'it cannot start with "-"'],
    ["NCName", "a b", "it cannot contain a space"],
    ["IDREF", "a:b", 'it cannot contain ":"'],
    ["NMTOKEN", "a/b", 'it cannot contain "/"'],
    ["int", "5.000", "use a whole number, without a separator"],
    ["date", "2023-02-29T10:00:00", "a field of YYYY-MM-DD or the zone is out of range or malformed"],
  ])("says why an xs:%s cannot be %j", (name, text, hint) => {
    expect(hintOf(() => read(xs(name), text))).toBe(hint);
  });
});

describe("the hint for a value that is not a string", () => {
  const cents = xs("decimal", { fractionDigits: 2 });

  it.each([
    [1.1 * 3, xs("decimal"), 'round it with xsDecimal(value, 2), which gives "3.30"'],
    [0.125 + 1e-16, xs("decimal"), 'round it with xsDecimal(value, 3), which gives "0.125"'],
    [0.125, cents, 'round it with xsDecimal(value, 2), which gives "0.13"'],
    [
      12.5,
      xs("decimal", { pattern: ["\\d+\\.\\d\\d"] }),
      'round it with xsDecimal(value, 2), which gives "12.50"',
    ],
    [
      1e-7,
      xs("decimal"),
      'pass a string, such as "0.0000001", or use xsDecimal(value, 7), which gives "0.0000001"',
    ],
    [2 ** 60, cents, "a number this large lacks digits, so keep it as a string"],
    [NaN, cents, ""],
    [-1, xs("decimal", { minInclusive: "0" }), ""],
    [5n, cents, 'pass a string, such as "5"'],
    [7, xs("string"), 'pass a string, such as "7"'],
    [7, xs("ID"), ""],
    [1714521600000, xs("date"), "pass a string of the form YYYY-MM-DD"],
    [new Date(0), xs("date"), "convert it with xsDate(date, timeZone)"],
    [new Date(0), xs("dateTime"), "convert it with xsDateTime(date, timeZone)"],
    [new Date(0), xs("time"), "pass a string of the form hh:mm:ss"],
  ])("offers for %s only what the type takes", (value, type, hint) => {
    expect(hintOf(() => write(type, value))).toBe(hint);
  });
});

describe("the message of nested unions", () => {
  const codes = (...enumeration) => xs("token", { enumeration });
  const inner = unionOf([codes("LIC"), codes("CON")], "C");

  it("is one clause that lists the values", () => {
    const role = unionOf([inner, codes("PAT")], "D");
    expect(failure(() => read(role, "IND"))).toBe('facet: "IND" is not a valid D: use "LIC", "CON" or "PAT"');
    expect(hintOf(() => write(role, "IND"))).toBe('use "LIC", "CON" or "PAT"');
  });

  it("stays short, however many members there are", () => {
    const many = Array.from({ length: 50 }, (_, n) => unionOf([codes(`A${n}`), inner], `U${n}`));
    expect(failure(() => read(unionOf(many), "x")).length).toBeLessThan(120);
  });

  it("gives the reasons of members that list no values", () => {
    const percent = restrict(xs("int"), { maxInclusive: "100" }, "Percent");
    expect(hintOf(() => read(unionOf([inner, percent]), "150"))).toBe(
      'it is not "LIC" or "CON"; it is not a valid Percent: it must be at most 100',
    );
  });

  it("offers no value that a restriction of the union rules out", () => {
    expect(hintOf(() => read(restrict(inner, { enumeration: ["CON"] }), "x"))).toBe('use "CON"');
  });
});

it.each([
  [1234.56 - 1200, "34.56"],
  [19.99 - 19.9, "0.09"],
  [0.3 - 0.1 - 0.2, "0.00"],
  [1.1 * 1.125, "1.2375"],
])("offers for the computed amount %d the digits %s, without its noise", (amount, digits) => {
  expect(failure(() => write(xs("decimal"), amount))).toContain(`which gives "${digits}"`);
});
