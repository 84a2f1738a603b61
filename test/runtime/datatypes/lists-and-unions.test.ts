import { describe, expect, it } from "vitest";
import { listOf, unionOf, type BuiltinName, type Datatype } from "../../../src/runtime/datatypes/index.js";
import { accepts, failure, read, restrict, write, xs } from "./support.js";

function union(...names: BuiltinName[]): Datatype {
  return unionOf(names.map((name) => xs(name)));
}

describe("lists", () => {
  it("reads blank text as no items", () => {
    expect(read(listOf(xs("int")), " \n")).toEqual([]);
  });

  it("compares an enumeration item by item", () => {
    const type = restrict(listOf(xs("int")), { enumeration: ["1 2"] });
    expect(["01\n+2", "2 1", "1"].map((text) => accepts(type, text))).toEqual([true, false, false]);
  });

  it("keeps the spelling of items under a pattern", () => {
    const type = restrict(listOf(xs("int")), { pattern: ["\\d\\d( \\d\\d)*"] });
    expect([type.kind, type.item?.kind]).toEqual(["list", "string"]);
    expect(write(type, read(type, " 01\n02"))).toBe("01 02");
  });

  it("refuses an item that would not read back as one", () => {
    expect(failure(() => write(listOf(xs("string")), ["a b"]))).toBe(
      'lexical: "a b" cannot be an item of a list: white space separates items',
    );
    expect(failure(() => write(listOf(xs("string")), [""]))).toBe(
      'lexical: "" cannot be an item of a list: it is empty',
    );
  });

  it("carries QNames, whatever their namespace holds", () => {
    const type = restrict(listOf(xs("QName")), { length: 2 });
    expect(write(type, read(type, "s:a q:b"))).toBe("s:a p:b");
  });
});

describe("unions", () => {
  it.each<[BuiltinName[], string]>([
    [["int", "boolean"], "union"],
    [["int", "short"], "union"],
    [["date", "dateTime"], "union"],
    [["int", "double"], "string"],
    [["hexBinary", "base64Binary"], "string"],
  ])("represents %j as a %s", (names, kind) => {
    expect(union(...names).kind).toBe(kind);
  });

  it("is a string where lists clash, or a pattern governs the spelling", () => {
    expect(unionOf([listOf(xs("int")), listOf(xs("float"))]).kind).toBe("string");
    expect(read(restrict(union("int", "boolean"), { pattern: ["0\\d"] }), " 01 ")).toBe("01");
  });

  it.each<[BuiltinName[], unknown, string]>([
    [["boolean", "int"], 1, "+1"],
    [["int", "boolean"], true, "true"],
    [["decimal", "double"], 1.5, "1.5E0"],
    [["integer", "double"], 1, "1E0"],
    [["integer", "double"], 1n, "1"],
    [["int", "QName"], { namespace: "urn:p", local: "a" }, "p:a"],
    [["int", "string"], " a ", " a "],
  ])("writes a value of %j so that it reads back: %o", (names, value, text) => {
    expect(write(union(...names), value)).toBe(text);
    expect(read(union(...names), text)).toEqual(value);
  });

  it("writes a number where only a bigint member can take it", () => {
    expect(write(union("long", "boolean"), 5)).toBe("5");
  });

  it("refuses a value that an earlier member would take", () => {
    expect(failure(() => write(union("int", "string"), "5"))).toBe(
      'lexical: the string "5" cannot be written: the union would read it back as xs:int',
    );
    expect(failure(() => write(union("NCName", "QName"), { namespace: "", local: "a" }))).toMatch(/^lexical/);
  });

  it("gives each member's reason", () => {
    const limit = unionOf([xs("int"), xs("token", { enumeration: ["none"] })], "Limit");
    expect(failure(() => read(limit, "x"))).toBe(
      'facet: "x" fits no member of Limit: it is not "none"; it is not an xs:int',
    );
    expect(failure(() => write(limit, true))).toMatch(
      /^type: the boolean true fits no member of Limit: expected a number/,
    );
  });

  it("lets facets choose the member even when they are not enforced", () => {
    const type = unionOf([xs("token", { enumeration: ["none"] }), xs("int")]);
    expect(["5", "newer"].map((text) => read(type, text, { facets: false }))).toEqual([5, "newer"]);
  });

  it("does not pass a number that is too long on to a string member", () => {
    expect(failure(() => read(union("integer", "string"), "1234", { digits: 3 }))).toMatch(/^limit/);
    expect(read(union("integer", "string"), "1234-5", { digits: 3 })).toBe("1234-5");
  });
});
