import { describe, expect, it } from "vitest";
import { anyNode, anyValue, parseNode, printNode, toNode } from "xsdgen/runtime";
import { BARE, codeFor, errorOf, inNamespace, XSI } from "../../support/generated.js";
import { element, faultOf, MANY, node, sequence } from "../write/support.js";

const code = await codeFor(
  element("parcel", sequence([element("id", "xs:int"), '<xs:any processContents="lax"/>'])) +
    element("customs", sequence([element("duty", "xs:decimal")])) +
    element("kind", "xs:QName") +
    element("setField", sequence([element("value", "xs:anyType")])) +
    sequence([element("int", "xs:int", MANY)], "", 'name="ArrayOfInt"') +
    sequence([element("hue", "xs:int")], "", 'name="Tint"') +
    `<xs:simpleType name="Percent"><xs:restriction base="xs:int"><xs:maxInclusive value="100"/></xs:restriction></xs:simpleType>`,
  inNamespace("urn:parcel"),
);
const { elements, schema } = code;
const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

describe("toNode", () => {
  it("puts a typed value into a wildcard, from where its reader takes it back", () => {
    const xml = code.writeParcel({ id: 1, any: toNode(elements.Customs, { duty: "4.20" }) }, BARE);
    expect(xml).toBe('<parcel xmlns="urn:parcel"><id>1</id><customs><duty>4.20</duty></customs></parcel>');
    expect(code.readCustoms(code.readParcel(xml).any)).toStrictEqual(new code.Customs({ duty: "4.20" }));
  });

  it.each(["", "urn:parcel", "urn:other"])("keeps the meaning of a QName in %j", (namespace) => {
    const name = { namespace, local: "a" };
    const xml = code.writeParcel({ id: 1, any: toNode(elements.Kind, name) });
    expect(code.readKind(code.readParcel(xml).any)).toEqual(name);
  });

  it("validates the value", () => {
    expect(faultOf(() => toNode(elements.Customs, {}))).toMatch(/^missing \/customs: missing <duty>/);
  });
});

describe("parseNode and printNode", () => {
  it.each([
    '<a b="1 &amp; 2">x<c/>&lt;</a>',
    '<a xmlns="urn:a"><b>\n</b></a>',
    '<p:a xmlns:p="urn:a" p:b="1"><c>p:d</c></p:a>',
  ])("give back %s", (xml) => {
    expect(printNode(parseNode(xml))).toBe(xml);
  });

  it("take bytes, and leave out what is neither element nor text", () => {
    const bytes = new TextEncoder().encode("<?xml version='1.0'?><a>x<!-- y --><![CDATA[<]]></a>");
    expect(parseNode(bytes)).toEqual(node("", "a", ["x<"]));
  });

  it("name the place of what is not well-formed", () => {
    expect(errorOf(() => parseNode("<a>\n<b></a>"))).toMatchObject({ code: "syntax", line: 2 });
    expect(errorOf(() => parseNode("<a><a/></a>", { limits: { depth: 1 } })).code).toBe("limit");
    expect(faultOf(() => printNode(node("", "a", [node("", "b c")])))).toMatch(/^value \/a: "b c" cannot be/);
    expect(faultOf(() => printNode("<a/>"))).toMatch(/^type expected an XmlNode/);
  });
});

describe("anyNode and anyValue", () => {
  const write = (value) => code.writeSetField({ value }, BARE);
  const read = (content) =>
    anyValue(
      schema,
      code.readSetField(`<setField xmlns="urn:parcel" ${XSI} ${XS}>${content}</setField>`).value,
    );

  it.each([
    ["blue", undefined, "xs:string", "blue", "blue"],
    ["", undefined, "xs:string", "", ""],
    [7, undefined, "xs:int", "7", 7],
    [2 ** 40, undefined, "xs:long", "1099511627776", 2n ** 40n],
    [2n ** 64n, undefined, "xs:integer", "18446744073709551616", 2n ** 64n],
    [1.5, undefined, "xs:double", "1.5", 1.5],
    [false, undefined, "xs:boolean", "false", false],
    [new Date(0), undefined, "xs:dateTime", "1970-01-01T00:00:00Z", "1970-01-01T00:00:00Z"],
    [Uint8Array.of(255), undefined, "xs:base64Binary", "/w==", Uint8Array.of(255)],
    [Uint8Array.of(255), "hexBinary", "xs:hexBinary", "FF", Uint8Array.of(255)],
    [new Date(1000), "date", "xs:date", "1970-01-01", "1970-01-01"],
    [7, "short", "xs:short", "7", 7],
    ["7", "xs:int", "xs:int", "7", 7],
    [1e-7, "decimal", "xs:decimal", "0.0000001", "0.0000001"],
    [7, { namespace: "urn:parcel", local: "Percent" }, "ns1:Percent", "7", 7],
  ])("write and read %s as %s", (value, type, name, text, back) => {
    const written = code.readSetField(write(anyNode(value, type))).value;
    expect([written.attributes[0].value, written.children.join("")]).toEqual([name, text]);
    expect(anyValue(schema, written)).toEqual(back);
  });

  it.each(["", "urn:parcel", "urn:other"])("keep the meaning of a QName in %j", (namespace) => {
    const name = { namespace, local: "a" };
    expect(anyValue(schema, code.readSetField(write(anyNode(name))).value)).toEqual(name);
  });

  it("refuse a value that is not of its type", () => {
    expect(faultOf(() => anyNode(300, "byte"))).toMatch(/^value "300" is not an xs:byte/);
    expect(faultOf(() => anyNode({}))).toBe("type expected a simple value, but found an object");
    expect(errorOf(() => anyNode(1, "Percent"))).toBeInstanceOf(TypeError);
    const percent = { namespace: "urn:parcel", local: "Percent" };
    expect(faultOf(() => write(anyNode(101, percent)))).toMatch(/^value \/setField\/value: .* at most 100/);
  });

  it("read an array, plain text and an instance", () => {
    expect(read('<value xsi:type="ArrayOfInt"><int>1</int><int>2</int></value>')).toEqual([1, 2]);
    expect(read("<value> 7 </value>")).toBe(" 7 ");
    expect(read('<value xsi:type="Tint"><hue>1</hue></value>')).toStrictEqual(new code.Tint({ hue: 1 }));
  });

  it("leave a node with elements and no type as it is", () => {
    expect(read("<value>a<b/></value>")).toMatchObject({ children: ["a", { local: "b" }] });
  });

  it("read nil as null, and name a type that the schema lacks", () => {
    expect(anyValue(schema, parseNode(`<v ${XSI} xsi:nil="true"/>`))).toBeNull();
    expect(faultOf(() => anyValue(schema, parseNode(`<v ${XSI} xsi:type="T"/>`)))).toBe(
      'type /v: xsi:type names "T", which the schema does not define',
    );
  });
});
