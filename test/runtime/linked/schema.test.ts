import { describe, expect, it } from "vitest";
import { defineSchema } from "xsdgen/runtime";
import { TABLE_FORMAT } from "../../../src/runtime/table/index.js";
import { BARE, codeFor, errorOf } from "../../support/generated.js";
import { complex, element, OPTIONAL, root, sequence } from "../read/support.js";

const SCHEMA = `
  ${complex("Base", `${sequence(element("size", "xs:int", OPTIONAL))}<xs:attribute name="unit" default="kg"/><xs:attribute name="tags" type="xs:NMTOKENS" default="a b"/>`)}
  ${complex("Narrow", '<xs:complexContent><xs:restriction base="Base"><xs:attribute name="unit" default="g"/></xs:restriction></xs:complexContent>')}
  ${element("base", "Base")}`;

describe("a binding table", () => {
  it("of a newer format is refused with advice to upgrade", () => {
    expect(
      errorOf(() =>
        defineSchema({ format: TABLE_FORMAT + 1, namespaces: {}, elements: {}, types: {}, bindings: {} }),
      ).message,
    ).toBe(
      `This code was generated with table format ${TABLE_FORMAT + 1}, but the installed runtime reads formats up to ${TABLE_FORMAT}: upgrade xsdgen.`,
    );
  });

  it("may hold names that every object has", async () => {
    const code = await codeFor(
      root("__proto__", `${sequence(element("constructor"))}<xs:attribute name="__proto__"/>`),
    );
    const xml = '<__proto__ __proto__="a"><constructor>b</constructor></__proto__>';
    expect(Object.values(code.read(xml).value)).toEqual(["a", "b"]);
    expect(code.write(code.read(xml), BARE)).toBe(xml);
  });
});

describe("an attribute's default", () => {
  it("is on the prototype before anything is read, and is not written back", async () => {
    const { Base, Narrow, readBase, writeBase } = await codeFor(SCHEMA);
    expect([new Base({ unit: "t" }).unit, new Base({}).unit, new Narrow({}).unit]).toEqual(["t", "kg", "g"]);
    const value = readBase("<base/>");
    expect([value.unit, value.tags, Object.keys(value)]).toEqual(["kg", ["a", "b"], []]);
    expect(writeBase(value, BARE)).toBe("<base/>");
    expect(writeBase(readBase('<base unit="kg"/>'), BARE)).toBe('<base unit="kg"/>');
  });
});

describe("xSpecified", () => {
  it("follows the value", async () => {
    const { readBase, writeBase } = await codeFor(SCHEMA, "", { specified: true });
    const value = readBase("<base><size>0</size></base>");
    expect([value.sizeSpecified, value.unitSpecified]).toEqual([true, false]);
    value.sizeSpecified = false;
    value.unit = "kg";
    expect([value.size, value.sizeSpecified, value.unitSpecified]).toEqual([undefined, false, true]);
    expect(writeBase(value, BARE)).toBe('<base unit="kg"/>');
  });
});
