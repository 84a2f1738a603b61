// What users with annotated classes stored. These files stand for theirs, so they are never refreshed.
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { fromJson, toXsd } from "xsdgen/runtime";
import { FIXTURES } from "../../fixtures/fixtures.js";
import { BARE, generateFrom } from "../../support/generated.js";
import { typeErrors } from "../../support/tsc.js";

const file = (format: number, name: string): string =>
  path.join(FIXTURES, `stored/classes-format-${format}`, name);
const text = (format: number, name: string): string => readFileSync(file(format, name), "utf8").trim();

/** The stored document's value, which is written back as it was and is what the stored JSON opens as. */
async function open(format: number) {
  const code = await import(file(format, "generated/index.ts"));
  const xml = text(format, "order.xml");
  const order = code.readOrder(xml, { lenient: ["unknown"] });
  expect(code.writeOrder(order, BARE)).toBe(xml);
  expect(fromJson(code.elements.Order, text(format, "order.json"))).toStrictEqual(order);
  return { code, order, xml };
}

it("a table of format 1 still reads, writes and opens its JSON", async () => {
  const { code, order, xml } = await open(1);
  expect(order).toMatchObject({
    currency: "GBP",
    note: undefined,
    fees: new Map([["fuel", 2]]),
    totals: { net: 3 },
  });
  expect(order.lines[1]).toBeInstanceOf(code.Gift);
  expect(order.lines[1].order).toBe(order);
  expect(code.readOrder(xml.replace("</order>", "<tag>a</tag><tag>b</tag></order>")).tag).toEqual(["a", "b"]);
});

it("a table of format 3 still reads, writes and opens its JSON", async () => {
  const { code, order, xml } = await open(3);
  expect(order).toMatchObject({ driver: "Ring", gate: 4, city: "Hull", tags: new Set(["x"]), step: [1] });
  expect(order.items[1]).toEqual({ text: "Fragile", author: "Desk" });
  expect(order.first).toBe(order.items[2]);
  expect(code.readOrder(xml.replaceAll("city>", "town>"), { lenient: ["unknown"] }).city).toBe("Hull");
  expect(Object.values(toXsd(code.schema)).join()).toContain('<xs:enumeration value="driver"/>');
});

it("a table of format 4 still reads, writes and opens its JSON", async () => {
  expect((await open(4)).order.handling).toBe(5);
});

it("all still compile", () => {
  const folders = [1, 3, 4].map((format) => file(format, "generated"));
  expect(typeErrors(folders, { erasableSyntaxOnly: false })).toBe("");
});

it.each([1, 3, 4])("classes that need format %i get no later one", async (format) => {
  const { code } = await generateFrom({ "model.ts": text(format, "model.ts") });
  expect(code.schema.format).toBe(format);
});
