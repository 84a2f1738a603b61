import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { defineElement, defineSchema, readElement } from "xsdgen/runtime";
import { codeFor, errorOf, generateFrom, xsd } from "../../support/generated.js";

const UNION = '<xs:simpleType><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>';
const root = (content) => `<xs:element name="a"><xs:complexType>${content}</xs:complexType></xs:element>`;
const nested = (particle) => root(`<xs:choice><xs:sequence>${particle}</xs:sequence></xs:choice>`);

async function featuresFor(files, options = {}) {
  const { outDir } = await generateFrom(files, options);
  const index = readFileSync(path.join(outDir, "index.ts"), "utf8");
  return [...index.matchAll(/(\w+): xsdgen\.\1\b/g)].map(([, name]) => name).join();
}

test.each([
  ["plain content", nested('<xs:element name="any" type="xs:NMTOKENS"/>'), ""],
  ["a union in an element", nested(`<xs:element name="b">${UNION}</xs:element>`), "unions"],
  ["a union in an attribute", root(`<xs:attribute name="b">${UNION}</xs:attribute>`), "unions"],
  [
    "a global attribute",
    `<xs:attribute name="b">${UNION}</xs:attribute>${root('<xs:attribute ref="b"/>')}`,
    "unions",
  ],
  [
    "a restricted list of a union",
    `<xs:element name="a"><xs:simpleType><xs:restriction><xs:simpleType><xs:list>${UNION}</xs:list></xs:simpleType>
      <xs:length value="2"/></xs:restriction></xs:simpleType></xs:element>`,
    "unions",
  ],
  ["a wildcard", nested("<xs:any/>"), "wildcards"],
  [
    "a wildcard in a group",
    `<xs:group name="g"><xs:sequence><xs:any/></xs:sequence></xs:group>${root('<xs:group ref="g"/>')}`,
    "wildcards",
  ],
  ["an attribute wildcard", root("<xs:anyAttribute/>"), "wildcards"],
  ["an element without a type", root('<xs:all><xs:element name="b"/></xs:all>'), "wildcards"],
  [
    "an extension of anyType",
    root('<xs:complexContent mixed="true"><xs:extension base="xs:anyType"/></xs:complexContent>'),
    "wildcards",
  ],
])("generated code imports what %s needs, and no more", async (_, body, features) => {
  expect(await featuresFor({ "a.xsd": xsd(body) })).toBe(features);
});

test("options add the features that they need, and drop those of what they prune", async () => {
  const files = { "a.xsd": xsd('<xs:element name="a" type="xs:decimal"/><xs:element name="b"/>') };
  expect(await featuresFor(files, { root: "a", map: { "xs:decimal": "number" } })).toBe("conversions");
});

test("a table without a feature that it needs says to generate again", async () => {
  const { schema } = await codeFor(`<xs:element name="a">${UNION}</xs:element>`);
  const element = defineElement(defineSchema({ ...schema }), "a");
  expect(errorOf(() => readElement(element, "<a>1</a>")).message).toBe(
    'The binding table lacks "unions". Run "xsdgen generate" again.',
  );
});

test.each([1, "unbounded"])(
  "a value for an abstract element without substitutes is refused with its place",
  async (max) => {
    const { writeA } = await codeFor(
      `<xs:element name="b" type="xs:int" abstract="true"/>${root(`<xs:sequence><xs:element ref="b" minOccurs="0" maxOccurs="${max}"/><xs:element name="c" type="xs:int"/></xs:sequence>`)}`,
    );
    expect(errorOf(() => writeA({ b: max === 1 ? 1 : [1], c: 1 }))).toMatchObject({
      name: "XmlError",
      path: "/a",
    });
  },
);
