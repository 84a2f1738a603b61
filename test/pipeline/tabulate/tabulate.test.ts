import path from "node:path";
import { expect, test } from "vitest";
import { loadSchema } from "../../../src/pipeline/load/index.js";
import { anyType, builtin } from "../../../src/pipeline/schema/builtins.js";
import type { ComplexType, Schema, SimpleType } from "../../../src/pipeline/schema/components.js";
import { tabulate } from "../../../src/pipeline/tabulate/index.js";
import { printSchema } from "../../../src/pipeline/tabulate/print-xsd.js";
import { enterProject, type Files, xsd } from "../../support/project.js";

async function load(main: string, others: Files = {}): Promise<Schema> {
  enterProject({ "main.xsd": main, ...others });
  return (await loadSchema([path.resolve("main.xsd")])).schema;
}

test("keeps the particle tree, and the groups that it reaches", async () => {
  const schema = await load(
    xsd(`<xs:element name="r"><xs:complexType><xs:sequence>
        <xs:sequence><xs:sequence/></xs:sequence>
        <xs:group ref="used" minOccurs="0" maxOccurs="unbounded"/>
      </xs:sequence></xs:complexType></xs:element>
      <xs:group name="used"><xs:choice><xs:element ref="r"/><xs:any namespace="##local" maxOccurs="3"/></xs:choice></xs:group>
      <xs:group name="unused"><xs:sequence/></xs:group>`),
  );
  expect(tabulate(schema, { labelOf: () => "Root" }).definitions).toStrictEqual({
    namespaces: {},
    elements: { r: { type: "#Root" } },
    types: {
      "#Root": {
        complex: "elements",
        content: {
          sequence: [{ sequence: [{ sequence: [] }] }, { group: "used", min: 0, max: "unbounded" }],
        },
      },
    },
    groups: { used: { choice: [{ ref: "r" }, { any: { only: [""], process: "strict" }, max: 3 }] } },
  });
});

test("lists only the attributes that a type adds, changes or removes", async () => {
  const schema = await load(
    xsd(`<xs:attributeGroup name="g"><xs:attribute name="same" type="xs:int"/></xs:attributeGroup>
      <xs:complexType name="A"><xs:attributeGroup ref="g"/><xs:attribute name="b"/><xs:attribute name="c"/></xs:complexType>
      <xs:complexType name="B"><xs:complexContent><xs:restriction base="A">
        <xs:attributeGroup ref="g"/><xs:attribute name="b" use="required"/><xs:attribute name="c" use="prohibited"/>
      </xs:restriction></xs:complexContent></xs:complexType>`),
  );
  expect(tabulate(schema).definitions.types.B).toStrictEqual({
    complex: "elements",
    restricts: "A",
    attributes: [{ name: "b", type: "xs:anySimpleType", required: true }],
    prohibited: ["c"],
  });
});

test("leaves an anonymous simple type in place unless it has a label, and a head's type to the head", async () => {
  const schema = await load(
    xsd(`<xs:element name="head"><xs:simpleType><xs:list itemType="xs:int"/></xs:simpleType></xs:element>
      <xs:element name="member" substitutionGroup="head"/>`),
  );
  expect(tabulate(schema).definitions.elements).toStrictEqual({
    head: { type: { list: "xs:int" } },
    member: { substitutionGroup: "head" },
  });
  const { definitions } = tabulate(schema, { labelOf: () => "Numbers" });
  expect([definitions.elements.head, definitions.types]).toEqual([
    { type: "#Numbers" },
    { "#Numbers": { list: "xs:int" } },
  ]);
});

test("keeps enum numbers always, documentation on request, and __proto__ as a name like any other", async () => {
  const schema = await load(
    xsd(`<xs:simpleType name="__proto__"><xs:restriction base="xs:string"><xs:enumeration value="__proto__">
      <xs:annotation><xs:documentation>Odd.</xs:documentation><xs:appinfo>
        <EnumerationValue xmlns="http://schemas.microsoft.com/2003/10/Serialization/">7</EnumerationValue>
      </xs:appinfo></xs:annotation></xs:enumeration></xs:restriction></xs:simpleType>`),
  );
  const start = '{"__proto__":{"restricts":"xs:string","enumeration":["__proto__"],"literals":{"__proto__":';
  expect(JSON.stringify(tabulate(schema).definitions.types)).toBe(`${start}{"number":"7"}}}}`);
  expect(JSON.stringify(tabulate(schema, { docs: true }).definitions.types)).toBe(
    `${start}{"number":"7","doc":"Odd."}}}}`,
  );
});

test("has keys for built-in and redefined types", async () => {
  const schema = await load(
    xsd(`<xs:redefine schemaLocation="old.xsd">
      <xs:simpleType name="T"><xs:restriction base="T"><xs:maxLength value="2"/></xs:restriction></xs:simpleType>
    </xs:redefine>`),
    { "old.xsd": xsd('<xs:simpleType name="T"><xs:restriction base="xs:string"/></xs:simpleType>') },
  );
  const { definitions, keyOf } = tabulate(schema);
  expect(definitions.types).toEqual({
    T: { restricts: "T~1", maxLength: 2 },
    "T~1": { restricts: "xs:string" },
  });
  expect([keyOf(builtin("int")), keyOf(anyType)]).toEqual(["xs:int", "xs:anyType"]);
});

test("prints a chain of 20,000 types that each restrict the text of the last", () => {
  const types: ComplexType[] = [];
  let text: SimpleType = builtin("string");
  for (let step = 0; step < 20_000; step++) {
    const base = types.at(-1);
    if (base) text = { kind: "restriction", namespace: "", base: text, facets: { minLength: step } };
    types.push({
      kind: "complex",
      namespace: "",
      name: `T${step}`,
      base: base ?? text,
      derivation: base ? "restriction" : "extension",
      abstract: false,
      block: [],
      mixed: false,
      simpleContent: text,
      attributes: [],
    });
  }
  const schema = { elements: [], attributes: [], notations: [], prefixes: new Map(), inputNamespaces: [] };
  const printed = printSchema({ ...schema, types: types.toReversed() })["schema.xsd"];
  expect(printed).toMatch(/<xs:restriction base="T19998">\s*<xs:minLength value="19999"\/>/);
});
