import { describe, expect, it } from "vitest";
import {
  equalsLiteral,
  fromLiteral,
  listOf,
  parseLiteral,
  respell,
  toLiteral,
  unionOf,
  type Datatype,
} from "../../../src/runtime/datatypes/index.js";
import { failure, reading, writing, xs } from "./support.js";

describe("literals", () => {
  it("frees QNames of their prefixes and gives them new ones", () => {
    const type = listOf(unionOf([xs("int"), xs("QName")]));
    expect(toLiteral(type, " q:a\n01 b", reading)).toBe("{urn:p}a 01 {}b");
    expect(fromLiteral(type, "{urn:p}a 01 {}b", writing)).toBe("p:a 01 b");
    expect(parseLiteral(type, "{urn:p}a 01")).toEqual([{ namespace: "urn:p", local: "a" }, 1]);
    expect(failure(() => toLiteral(type, "x:a", reading))).toMatch(/its prefix is not declared/);
  });

  it.each<[string, string, boolean, Datatype]>([
    [" 1 ", "true", true, xs("boolean")],
    ["1.50", "1.5", true, xs("decimal")],
    ["PT24H", "P1D", true, xs("duration")],
    ["q:a", "{urn:p}a", true, xs("QName")],
    ["a ", "a", false, xs("string")],
    ["x", "1", false, xs("int")],
    ["1E0", "1", false, unionOf([xs("int"), xs("double")])],
  ])("compares %j with %j by value: %s", (text, literal, equal, type) => {
    expect(equalsLiteral(type, text, reading, literal)).toBe(equal);
  });
});

describe("respell", () => {
  const status = xs("string", { enumeration: ["Done", "open", "OPEN"] });

  it.each<[string, string | undefined, Datatype]>([
    ["True", "true", xs("boolean")],
    ["-9.7E-05", "-0.000097", xs("decimal")],
    ["1.2e3", "1200", xs("int")],
    ["2025-03-04 10:00:00", "2025-03-04T10:00:00", xs("dateTime")],
    ["done ", "Done", status],
    [" open", "open", status],
    ["DONE False", "Done false", listOf(unionOf([status, xs("boolean")]))],
    ["Open", undefined, status],
    ["TRUE", undefined, unionOf([xs("boolean"), xs("string", { enumeration: ["True"] })])],
    ["1,500", undefined, xs("decimal")],
    ["03/04/2025", undefined, xs("date")],
    ["1.5E0", undefined, xs("int")],
    ["1E999999999", undefined, xs("decimal")],
    [" abc ", undefined, xs("string", { maxLength: 3 })],
  ])("makes of %j: %j", (text, respelled, type) => {
    expect(respell(type, text)).toBe(respelled);
  });
});
