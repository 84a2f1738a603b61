import { describe, expect, it } from "vitest";
import { canConvert, convert, listOf } from "../../../src/runtime/datatypes/index.js";
import { failure, read, restrict, write, xs } from "./support.js";

describe("conversion to number", () => {
  const amount = convert(xs("decimal"), "number");

  it("keeps the name, and has the given type as its base", () => {
    expect([amount.name, amount.kind]).toEqual(["xs:decimal", "number"]);
    expect(amount.base).toBe(xs("decimal"));
  });

  it("reads what a number can hold, and nothing else", () => {
    expect(["19.90", "0.1", "0.10000000000000000"].map((text) => read(amount, text))).toEqual([
      19.9, 0.1, 0.1,
    ]);
    expect(failure(() => read(amount, "0.12345678901234567891"))).toMatch(
      /does not fit a number without rounding/,
    );
    expect(failure(() => read(convert(xs("long"), "number"), "9007199254740993"))).toMatch(
      /without rounding/,
    );
  });

  it("writes no exponent", () => {
    expect([1e21, -1.5e-7].map((value) => write(amount, value))).toEqual([
      "1000000000000000000000",
      "-0.00000015",
    ]);
    expect(failure(() => write(amount, NaN))).toBe('lexical: "NaN" is not an xs:decimal');
  });

  it("is inherited, but gives way to a pattern if it was made on a built-in type", () => {
    const pattern = ["\\d+\\.\\d\\d"];
    expect(restrict(amount, { minInclusive: "0" }).kind).toBe("number");
    expect(restrict(restrict(amount, {}), { pattern }).kind).toBe("string");
    const money = restrict(convert(restrict(xs("decimal"), {}, "Money"), "number"), { pattern });
    expect(write(money, 19.9)).toBe("19.90");
  });
});

describe("conversion to Date", () => {
  const instant = convert(xs("dateTime"), "Date");
  const day = convert(xs("date"), "Date");

  it("reads and writes an instant", () => {
    expect(write(instant, read(instant, "0099-03-04T10:00:00.1200+02:00"))).toBe("0099-03-04T08:00:00.120Z");
    expect(write(instant, new Date("+012345-01-01T00:00:00Z"))).toBe("12345-01-01T00:00:00Z");
  });

  it.each([
    ["2025-03-04T10:00:00", "it has no time zone"],
    ["2025-03-04T10:00:00.0001Z", "it has digits beyond milliseconds"],
    ["999999-03-04T10:00:00Z", "its year is out of range"],
  ])("refuses %s", (text, reason) => {
    expect(failure(() => read(instant, text))).toBe(`lexical: "${text}" does not fit a Date: ${reason}`);
  });

  it.each(["2025-03-04Z", "2025-03-04+05:30", "1969-12-31-08:00"])(
    "writes the date %s as it was read",
    (text) => {
      expect(write(day, read(day, text))).toBe(text);
    },
  );

  it("refuses a Date that is invalid, or that no date stands for", () => {
    expect(failure(() => write(instant, new Date(NaN)))).toMatch(/^type: expected a valid Date/);
    expect(failure(() => write(day, new Date(1000)))).toMatch(/midnight in no time zone/);
  });
});

describe("other conversions", () => {
  it("spells a QName without a prefix when it is a string", () => {
    const type = convert(xs("QName"), "string");
    expect([read(type, "q:a"), write(type, "{urn:p}a")]).toEqual(["{urn:p}a", "p:a"]);
  });

  it("checks the text on both sides of a converter", () => {
    const converter = { parse: (text: string) => ({ text }), format: ({ text }: { text: string }) => text };
    const type = convert(xs("int", { maxInclusive: "9" }), { converter });
    expect(read(type, " 05 ")).toEqual({ text: "05" });
    expect(failure(() => read(type, "10"))).toMatch(/^facet/);
    expect(failure(() => write(type, { text: "10" }))).toMatch(/^facet/);
    expect(failure(() => write(type, {}))).toBe(
      "type: expected a string from the converter, but found undefined",
    );
    expect(failure(() => write(type, null))).toMatch(/^lexical: the converter cannot write null: /);
  });

  it("maps literals to an enum's values", () => {
    const flags = listOf(convert(xs("string", { enumeration: ["a", "b"] }), { values: { a: 0, b: 2 } }));
    expect([read(flags, "b a"), write(flags, [0, 2])]).toEqual([[2, 0], "a b"]);
    expect(read(convert(xs("int"), { values: { 7: "seven" } }), "+07")).toBe("seven");
    expect(failure(() => write(flags, [1]))).toBe(
      "lexical: the number 1 is not a member of the enum: use 0 or 2",
    );
    expect(failure(() => read(flags, "constructor", { facets: false }))).toMatch(/not a member of the enum/);
  });

  it("says which conversions cannot work", () => {
    expect(canConvert(xs("decimal", { fractionDigits: 0 }), "bigint")).toBeUndefined();
    expect(canConvert(xs("decimal"), "bigint")).toBe(
      "only an integer type can be a bigint, and this is an xs:decimal",
    );
    expect(canConvert(listOf(xs("int")), "number")).toBe(
      "only a numeric type can be a number, and this is a list",
    );
    expect(canConvert(xs("time"), "Date")).toMatch(/this is an xs:time$/);
  });
});
