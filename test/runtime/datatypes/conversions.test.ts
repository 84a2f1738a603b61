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
