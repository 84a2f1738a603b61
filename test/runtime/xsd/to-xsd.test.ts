import { expect, test } from "vitest";
import { validateXML } from "xmllint-wasm";
import type { Definitions } from "../../../src/runtime/table/definitions.js";
import { toXsd } from "../../../src/runtime/xsd/index.js";
import { compileErrors } from "../../../src/support/xmllint.js";
import { declarations, verdicts } from "../../support/libxml.js";

function print(definitions: Partial<Definitions>): Record<string, string> {
  return toXsd({ namespaces: {}, elements: {}, types: {}, ...definitions });
}

test("writes an indented file with documentation and enum numbers", () => {
  const files = print({
    namespaces: { shop: "urn:shop" },
    elements: { "shop:order": { type: "#Order", doc: "One <order>.\0" } },
    types: {
      "#Order": {
        complex: "elements",
        content: { element: "shop:state", type: "shop:State", min: 0, max: 1e21 },
      },
      "shop:State": { restricts: "xs:string", enumeration: ['a"b'], literals: { 'a"b': { number: "0" } } },
    },
  });
  expect(files).toEqual({
    "shop.xsd": `<?xml version="1.0" encoding="UTF-8"?>
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"
           xmlns:shop="urn:shop"
           targetNamespace="urn:shop"
           elementFormDefault="qualified">
  <xs:element name="order">
    <xs:annotation>
      <xs:documentation>One &lt;order&gt;.\uFFFD</xs:documentation>
    </xs:annotation>
    <xs:complexType>
      <xs:sequence>
        <xs:element name="state" type="shop:State" minOccurs="0" maxOccurs="1000000000000000000000"/>
      </xs:sequence>
    </xs:complexType>
  </xs:element>
  <xs:simpleType name="State">
    <xs:restriction base="xs:string">
      <xs:enumeration value="a&quot;b">
        <xs:annotation>
          <xs:appinfo>
            <EnumerationValue xmlns="http://schemas.microsoft.com/2003/10/Serialization/">0</EnumerationValue>
          </xs:appinfo>
        </xs:annotation>
      </xs:enumeration>
    </xs:restriction>
  </xs:simpleType>
</xs:schema>
`,
  });
});

test("writes one file for a schema that declares nothing", () => {
  expect(print({})).toEqual({
    "schema.xsd":
      '<?xml version="1.0" encoding="UTF-8"?>\n<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"/>\n',
  });
});

test("gives files names that are safe and distinct, and reaches them all from the first", async () => {
  const prefixes = ["a", "A", "con", "schema", "名", "x..y"];
  const files = print({
    namespaces: Object.fromEntries(prefixes.map((prefix, index) => [prefix, `urn:${index}`])),
    elements: Object.fromEntries([...prefixes.map((prefix) => [`${prefix}:e`, {}]), ["e", {}]]),
  });
  expect(Object.keys(files)).toEqual([
    "a.xsd",
    "A2.xsd",
    "con_.xsd",
    "schema.xsd",
    "schema2.xsd",
    "xy.xsd",
    "schema3.xsd",
  ]);
  const documents = [...prefixes.map((_, index) => `<e xmlns="urn:${index}"/>`), "<e/>"];
  expect(await verdicts(files, documents)).toEqual(documents.map(() => true));
});

test("puts first the file that imports the others", () => {
  const files = print({
    namespaces: { a: "urn:a", b: "urn:b" },
    elements: { "a:part": {}, "b:whole": { type: "#1" } },
    types: { "#1": { complex: "elements", content: { ref: "a:part" } } },
  });
  expect(Object.keys(files)).toEqual(["b.xsd", "a.xsd"]);
  expect(declarations(files["a.xsd"])).toBe('<element name="part"/>');
});

test("refers to the base of an anonymous restriction that has no facets", () => {
  const files = print({
    elements: { a: { type: "#Day" }, b: { type: { restricts: { restricts: "xs:int" } } } },
    types: { "#Day": { restricts: "xs:date" } },
  });
  expect(declarations(files["schema.xsd"])).toBe(
    '<element name="a" type="xs:date"/><element name="b" type="xs:int"/>',
  );
});

test("names an anonymous type that is recursive or a base", async () => {
  const files = print({
    elements: { node: { type: "#Node" }, code: { type: "#1" } },
    types: {
      Node: { restricts: "xs:int" },
      "#Node": { complex: "elements", content: { element: "node", type: "#Node", min: 0 } },
      "#1": { complex: "simple", extends: "#2" },
      "#2": { restricts: "xs:string", length: 2 },
    },
  });
  expect(files["schema.xsd"]).toContain('<xs:element name="node" type="Node2"/>');
  const documents = [
    "<node><node><node/></node></node>",
    "<node>1</node>",
    "<code>ab</code>",
    "<code>abc</code>",
  ];
  expect(await verdicts(files, documents)).toEqual([true, false, true, false]);
});

test("keeps the order of a union's members", () => {
  const files = print({ types: { U: { union: ["xs:int", { list: "xs:int" }, "xs:string"] } } });
  expect(declarations(files["schema.xsd"])).toBe(
    '<simpleType name="U"><union memberTypes="xs:int"><simpleType><list itemType="xs:int"/></simpleType>' +
      '<simpleType><restriction base="xs:string"/></simpleType></union></simpleType>',
  );
});

test("spells QName values with prefixes, and leaves braces in strings alone", async () => {
  const files = print({
    elements: {
      name: { type: { restricts: "xs:QName", enumeration: ["{urn:far}a", "b"] } },
      text: { type: "xs:string", fixed: "{urn:far}a" },
    },
  });
  const documents = [
    '<name xmlns:p="urn:far">p:a</name>',
    "<name>a</name>",
    "<name>b</name>",
    "<text>{urn:far}a</text>",
  ];
  expect(await verdicts(files, documents)).toEqual([true, false, true, true]);
});

test("declares local names and ##other of another namespace in that namespace's file", async () => {
  const files = print({
    namespaces: { a: "urn:a", b: "urn:b" },
    elements: { "a:r": { type: "#R" } },
    types: {
      "#R": {
        complex: "elements",
        content: {
          sequence: [
            { element: "b:e", type: "xs:int" },
            { any: { not: ["urn:b", ""], process: "skip" }, min: 0 },
          ],
        },
        attributes: [{ name: "b:n", type: "xs:int" }],
        anyAttribute: { not: ["urn:b", ""], process: "skip" },
      },
    },
  });
  const root = (attributes: string, content: string): string =>
    `<a:r xmlns:a="urn:a" xmlns:b="urn:b" ${attributes}><b:e>1</b:e>${content}</a:r>`;
  const documents = [
    root('b:n="1" a:x=""', "<a:x/>"),
    root('b:n="x"', ""),
    root('b:x=""', ""),
    root("", "<b:x/>"),
  ];
  expect(await verdicts(files, [...documents, '<e xmlns="urn:b">1</e>'])).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
});

test("keeps identity constraints, with the prefixes of their paths", async () => {
  const files = print({
    namespaces: { far: "urn:far" },
    elements: {
      r: { identity: [{ kind: "unique", name: "u", selector: "child::far:e", fields: ["@id"] }] },
      "far:e": { type: "#E" },
    },
    types: { "#E": { complex: "elements", attributes: [{ name: "id", type: "xs:int" }] } },
  });
  const document = (id: string): string => `<r xmlns:f="urn:far"><f:e id="1"/><f:e id="${id}"/></r>`;
  // The libxml2 behind `verdicts` selects nothing by `child::` with a prefix. That of xmllint does.
  const [schema, ...preload] = Object.entries(files).map(([fileName, contents]) => ({ fileName, contents }));
  const isValid = async (xml: string): Promise<boolean> =>
    (await validateXML({ xml, schema, preload })).valid;
  expect([await isValid(document("2")), await isValid(document("01"))]).toEqual([true, false]);
});

test("accepts a DataSet's inline schema and a SOAP array's attributes", async () => {
  const files = print({
    elements: { set: { type: "#Set" }, array: { type: "Array" } },
    types: {
      "#Set": {
        complex: "elements",
        content: { sequence: [{ element: "xs:schema" }, { any: { process: "lax" } }] },
      },
      Array: {
        complex: "elements",
        content: { element: "item", type: "xs:int", max: "unbounded" },
        soapArray: true,
      },
    },
  });
  const documents = [
    '<set><schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="x"/></schema><rows/></set>',
    "<set><rows/></set>",
    '<array xmlns:e="http://schemas.xmlsoap.org/soap/encoding/" e:arrayType="int[1]"><item>1</item></array>',
  ];
  expect(Object.keys(files)).toEqual(["schema.xsd"]);
  expect(await verdicts(files, documents)).toEqual([true, false, true]);
});

test("reports what libxml2 cannot compile, by file and line", async () => {
  const sound = print({
    namespaces: { a: "urn:a" },
    elements: { e: { type: "a:T" } },
    types: { "a:T": { list: "xs:int" } },
  });
  expect(await compileErrors(sound)).toEqual([]);
  expect(
    await compileErrors({ "-a b.xsd": print({ elements: { e: { type: "Gone" } } })["schema.xsd"] ?? "" }),
  ).toEqual([expect.stringMatching(/^-a( |%20)b\.xsd:3: .*'Gone' does not resolve/)]);
});
