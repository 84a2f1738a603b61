import { expect, test } from "vitest";
import { clone, fromJson, toJson, toXsd } from "xsdgen/runtime";
import { BARE, errorOf, generateFrom } from "../../../support/generated.js";

/**
 * Declares the tests that some documents get their verdicts, from the code and again from that of its exported schema.
 * A valid one is written back as it stands, also by way of JSON and of a copy. An invalid one is given with its message.
 */
export function judge(code, valid, invalid) {
  const rootOf = (name) => code.elements[name[0].toUpperCase() + name.slice(1)];

  test.each(valid)("%s survives reading and writing", (xml) => {
    const { name, value } = code.read(xml);
    const stored = fromJson(rootOf(name), JSON.stringify(toJson(rootOf(name), value)));
    expect(stored).toStrictEqual(value);
    for (const each of [value, stored, clone(value)])
      expect(code.write({ name, value: each }, BARE)).toBe(xml);
  });

  test.each(invalid)("%s is refused: %s", (xml, message) => {
    const error = errorOf(() => code.read(xml));
    expect([error.line, error.message]).toEqual([1, expect.stringContaining(message)]);
  });

  test("the exported schema gives the same verdicts", async () => {
    const again = (await generateFrom(toXsd(code.schema), { xsdVersion: "1.1" })).code;
    for (const xml of valid) expect(() => again.read(xml), xml).not.toThrow();
    for (const [xml] of invalid) expect(() => again.read(xml), xml).toThrow(/\(1:\d+\)/);
  });
}
