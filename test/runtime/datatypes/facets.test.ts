import { describe, expect, it } from "vitest";
import { facetProblems } from "../../../src/pipeline/schema/facet-problems.js";
import type { Facets } from "../../../src/runtime/datatypes/facets/facet-definitions.js";
import { type BuiltinName, listOf } from "../../../src/runtime/datatypes/index.js";
import { accepts, failure, read, restrict, write, xs } from "./support.js";

describe("facets", () => {
  it.each<[BuiltinName, Facets, string[], string[]]>([
    ["string", { length: 2 }, ["😀😀"], ["😀", "abc"]],
    ["string", { whiteSpace: "collapse", maxLength: 1 }, [" a "], ["a b"]],
    ["hexBinary", { minLength: 2 }, ["0A0B"], ["0A"]],
    ["base64Binary", { length: 2 }, ["QUI="], ["QQ==", "QUJD"]],
    ["NMTOKENS", { maxLength: 2 }, ["aaa bbb"], ["a b c"]],
    ["QName", { length: 1 }, ["p:long"], []],
    ["decimal", { totalDigits: 3, fractionDigits: 1 }, ["0012.300", "0"], ["1234", "0.12"]],
    [
      "decimal",
      { maxExclusive: "1.00000000000000000000002" },
      ["1.00000000000000000000001"],
      ["1.000000000000000000000020"],
    ],
    ["decimal", { minInclusive: "0" }, ["-0.0"], [`-0.${"0".repeat(400)}1`]],
    ["decimal", { enumeration: ["1.5"] }, ["+01.50"], ["15"]],
    ["int", { minExclusive: "-2", maxInclusive: "3" }, ["-1", "3"], ["-2", "4"]],
    ["float", { maxInclusive: "0.1" }, ["0.10000000001", "-INF"], ["0.1000001", "NaN"]],
    ["double", { maxInclusive: "0.1" }, ["0.1"], ["0.10000000001"]],
    ["double", { enumeration: ["NaN", "0"] }, ["NaN", "-0"], ["INF"]],
    [
      "dateTime",
      { minInclusive: "2000-01-01T00:00:00" },
      ["1999-12-31T24:00:00", "2000-01-01T14:00:00.1Z"],
      ["2000-01-01T14:00:00Z"],
    ],
    [
      "dateTime",
      { enumeration: ["2000-01-01T00:00:00Z"] },
      ["2000-01-01T01:00:00.0+01:00"],
      ["2000-01-01T00:00:00"],
    ],
    ["time", { maxInclusive: "24:00:00" }, ["23:59:59"], []],
    [
      "gYear",
      { maxExclusive: "99999999999999999999" },
      ["99999999999999999998", "-0500"],
      ["99999999999999999999"],
    ],
    ["duration", { maxInclusive: "P1M" }, ["P27D", "-P1Y", "P0Y1M"], ["P28D", "P30D", "P32D"]],
    ["duration", { minExclusive: "-PT0.5S" }, ["-PT0.4S", "-P0D"], ["-PT0.50S", "-P1M"]],
    ["QName", { enumeration: ["{urn:p}a"] }, ["p:a", "q:a"], ["a"]],
    ["string", { enumeration: ["a", "bb"], maxLength: 1 }, ["a"], ["bb", " a"]],
  ])("restricts xs:%s by %j", (name, facets, valid, invalid) => {
    const type = xs(name, facets);
    expect([...valid, ...invalid].filter((text) => accepts(type, text))).toEqual(valid);
  });

  it("needs one pattern of each step to match", () => {
    const type = restrict(xs("string", { pattern: ["a.", "b."] }), { pattern: [".1"] });
    expect(["a1", "b1", "c1", "a2"].filter((text) => accepts(type, text))).toEqual(["a1", "b1"]);
  });

  it("names the type and the facet", () => {
    const status = restrict(xs("token"), { enumeration: ["open", " on-hold", "open"] }, "Status");
    expect(status.literals).toEqual(["open", "on-hold"]);
    expect(failure(() => write(xs("int", { maxInclusive: "9" }), 10))).toBe(
      'facet: "10" is not allowed: it must be at most 9',
    );
    expect(failure(() => read(restrict(status, { enumeration: ["open"] }, "Live"), "x"))).toBe(
      'facet: "x" is not a valid Live: use "open"',
    );
    expect(failure(() => read(xs("string", { enumeration: "abcdefghijkl".split("") }), "x"))).toMatch(
      /"h" or 4 more$/,
    );
  });

  it.each<[BuiltinName, Facets, string]>([
    ["integer", { totalDigits: 15 }, "number"],
    ["integer", { totalDigits: 16 }, "bigint"],
    ["positiveInteger", { maxExclusive: "9007199254740992" }, "number"],
    ["positiveInteger", { maxExclusive: "9007199254740993" }, "bigint"],
    ["long", { maxInclusive: "5" }, "bigint"],
    ["long", { enumeration: ["1", "-2"] }, "number"],
    ["decimal", { totalDigits: 2, fractionDigits: 0 }, "string"],
    ["int", { pattern: ["\\d{5}"] }, "string"],
    ["hexBinary", { pattern: [".*"] }, "string"],
    ["boolean", { pattern: ["[01]"] }, "boolean"],
  ])("represents xs:%s with %j as a %s", (name, facets, kind) => {
    expect(xs(name, facets).kind).toBe(kind);
  });

  it("writes a boolean in the spelling that its pattern asks for", () => {
    expect([true, false].map((value) => write(xs("boolean", { pattern: ["1|false"] }), value))).toEqual([
      "1",
      "false",
    ]);
  });

  it("keeps a value outside its facets when asked to, but never rounds it", () => {
    const small = xs("integer", { totalDigits: 2 });
    expect(read(small, "123", { facets: false })).toBe(123);
    expect(write(small, 123, false)).toBe("123");
    expect(failure(() => read(small, "9007199254740993", { facets: false }))).toBe(
      'lexical: "9007199254740993" does not fit a number without rounding',
    );
  });
});

describe("facetProblems", () => {
  it.each<[BuiltinName, Facets, string, boolean]>([
    ["int", { maxLength: 3 }, "maxLength does not apply to xs:int", false],
    ["string", { minInclusive: "a" }, "minInclusive does not apply to xs:string", false],
    ["string", { minLength: 3, maxLength: 2 }, "minLength 3 is greater than maxLength 2", false],
    ["int", { minInclusive: "3", maxInclusive: "2" }, "minInclusive 3 is greater than maxInclusive 2", false],
    ["int", { maxInclusive: "many" }, 'maxInclusive: "many" is not an xs:int', false],
    [
      "byte",
      { maxInclusive: "255" },
      'maxInclusive: "255" is not an xs:byte: it must be from -128 to 127',
      true,
    ],
    ["int", { enumeration: ["1", "x"] }, 'enumeration: "x" is not an xs:int', false],
    [
      "token",
      { whiteSpace: "preserve" },
      'whiteSpace "preserve" has no effect, as the base type has "collapse"',
      true,
    ],
    ["string", { pattern: ["(a"] }, 'the pattern "(a" is not valid: its parentheses do not pair up', false],
    [
      "string",
      { pattern: ["a\\/"] },
      'the pattern "a\\\\/" has \\/, which is no escape in XSD: it is read as "/"',
      true,
    ],
  ])("reports xs:%s with %j", (name, facets, message, harmless) => {
    expect(
      facetProblems(xs(name), facets).map((problem) => [problem.message, problem.harmless ?? false]),
    ).toEqual([[message, harmless]]);
  });

  it("points at an enumeration value that the base's facets rule out", () => {
    expect(facetProblems(xs("string", { maxLength: 1 }), { enumeration: ["a", "bb"] })).toMatchObject([
      { facet: "enumeration", index: 1, harmless: true },
    ]);
  });

  it("finds nothing in sound facets", () => {
    expect(facetProblems(xs("int", { maxExclusive: "5" }), { maxExclusive: "05" })).toEqual([]);
    expect(facetProblems(listOf(xs("QName")), { length: 1, enumeration: ["{urn:p}a"] })).toEqual([]);
  });
});
