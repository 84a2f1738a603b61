import { describe, expect, it } from "vitest";
import { fromJson, parseNode, readEach, rewrite, toJson, validate } from "xsdgen/runtime";
import { codeFor } from "../support/generated.js";

const { readE, writeE, elements } = await codeFor(
  '<xs:element name="e"><xs:complexType><xs:sequence><xs:element name="n" type="xs:int" maxOccurs="9"/></xs:sequence></xs:complexType></xs:element>',
);
const xml = "<e><n>1</n></e>";

describe("an option of the wrong kind is a TypeError", () => {
  it.each([
    [{ limits: { depth: "x" } }, 'limits.depth cannot be "x": use a number from 0 to Infinity'],
    [{ limits: { digits: NaN } }, "limits.digits cannot be the number NaN"],
    [{ limits: { entityExpansion: -1 } }, "limits.entityExpansion cannot be the number -1"],
    [{ limits: { dept: 5 } }, 'there is no limit "dept": use depth, entityExpansion or digits'],
    [{ limits: 5 }, "limits cannot be the number 5"],
    [{ keys: "false" }, 'keys cannot be "false": use true or false'],
    [{ within: "no" }, 'within cannot be "no"'],
    [{ onRepair: [] }, "onRepair cannot be an array: use a function"],
    [{ aliases: { a: 1 } }, "aliases cannot be an object"],
    [{ timeZone: 1 }, "timeZone cannot be the number 1"],
    [{ lenient: [undefined] }, '"undefined" is not a repair'],
  ])("on reading with %j", (options, message) => {
    const calls = [
      () => readE(xml, options),
      () => readEach(elements.E, xml, options),
      () => rewrite(elements.E, xml, [1], options),
    ];
    for (const call of calls)
      expect(call).toThrow(
        expect.objectContaining({ name: "TypeError", message: expect.stringContaining(message) }),
      );
  });

  it.each([
    [{ validate: "false" }, 'validate cannot be "false"'],
    [{ validate: 0 }, "validate cannot be the number 0"],
    [{ cdata: true }, "cdata cannot be the boolean true: use an array of names"],
    [{ filter: true }, "filter cannot be the boolean true"],
    [{ timeZone: {} }, "timeZone cannot be an object"],
    [{ indent: -1 }, "indent cannot be -1 spaces"],
  ])("on writing with %j", (options, message) => {
    expect(() => writeE([1], options)).toThrow(message);
    expect(() => validate(elements.E, [1], options)).toThrow(message);
  });

  it("for nodes and JSON", () => {
    expect(() => parseNode(xml, { limits: { depth: "x" } })).toThrow(TypeError);
    expect(() => fromJson(elements.E, [1], { limits: { digits: "x" } })).toThrow(TypeError);
    expect(() => fromJson(elements.E, [1], { validate: "no" })).toThrow(TypeError);
    expect(() => toJson(elements.E, [1], { timeZone: 1 })).toThrow(TypeError);
  });
});

it("one object of options serves reading and writing", () => {
  const options = { lenient: true, indent: 0, declaration: false, keys: null, limits: { depth: Infinity } };
  expect(writeE(readE(xml, options), options)).toBe(xml);
});

describe("options as plain JavaScript writes them", () => {
  it.each([null, false])("are unset by %s", (unset) => {
    const names = ["onRepair", "aliases", "limits", "timeZone", "filter", "cdata", "keys"];
    const options = { ...Object.fromEntries(names.map((name) => [name, unset])), declaration: false };
    expect(writeE(readE("<e><n>1</n><x>a</x></e>", { ...options, lenient: true }), options)).toBe(
      "<e><n>1</n><x>a</x></e>",
    );
  });

  it("mean what they say", () => {
    expect(readE(`<outer>${xml}</outer>`, { within: 1, keys: "true", aliases: { m: undefined } })).toEqual([
      1,
    ]);
    expect(() => readE(xml, { limits: { depth: "1", bodySize: 5 } })).toThrow("nest beyond");
    expect(writeE([1], { cdata: "n", indent: NaN, declaration: false })).toBe("<e><n><![CDATA[1]]></n></e>");
  });
});
