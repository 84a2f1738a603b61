import { writeFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { errorOf, generateFrom, inNamespace, xsd, XSI } from "../../support/generated.js";
import { typeErrors } from "../../support/tsc.js";

const ANY = { unresolved: "any" };
const GEO = 'xmlns:g="urn:geo"';
const importGeo = '<xs:import namespace="urn:geo" schemaLocation="http://example.invalid/geo.xsd"/>';
const derived = (name, content, method, base, body) =>
  `<xs:complexType name="${name}"><xs:${content}Content><xs:${method} base="${base}">${body}</xs:${method}></xs:${content}Content></xs:complexType>`;
const name = '<xs:sequence><xs:element name="name" type="xs:string"/></xs:sequence>';

const schema = xsd(
  `${importGeo}${importGeo.replace("geo.xsd", "more.xsd")}
  <xs:element name="site"><xs:complexType>
    <xs:sequence>
      <xs:element ref="g:Point"/>
      <xs:element name="area" type="g:Area" nillable="true" maxOccurs="2"/>
      <xs:element name="depth" type="Depth"/>
      <xs:element name="height" type="Height"/>
      <xs:element name="dock" type="Dock"/>
      <xs:element name="quay" type="Quay"/>
      <xs:element ref="g:Feature"/>
      <xs:group ref="g:Notes"/>
      <xs:element name="count" type="xs:int"/>
      <xs:any namespace="urn:geo"/>
    </xs:sequence>
    <xs:attribute ref="g:id" use="required"/><xs:attribute name="zone" type="g:Zone" default="1"/>
    <xs:attribute name="zones"><xs:simpleType><xs:list itemType="g:Zone"/></xs:simpleType></xs:attribute>
    <xs:attributeGroup ref="g:Common"/>
  </xs:complexType></xs:element>
  <xs:element name="crane" type="xs:int" substitutionGroup="g:Feature"/>
  <xs:element name="shape" type="g:Shape"/>
  <xs:simpleType name="Metres"><xs:restriction base="g:Number"><xs:totalDigits value="5"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Depth"><xs:restriction base="Metres"><xs:minInclusive value="0"/></xs:restriction></xs:simpleType>
  ${derived("Height", "simple", "extension", "g:Measure", '<xs:attribute name="exact" type="xs:boolean"/>')}
  ${derived("Dock", "complex", "extension", "g:Base", name)}
  ${derived("Quay", "complex", "restriction", "g:Base", name)}`,
  `${GEO} xmlns="urn:port" targetNamespace="urn:port"`,
);

const site = (count = "3") =>
  `<port:site xmlns:port="urn:port" ${GEO} ${XSI} g:id="s1" zones="1 2" g:srs="x">
    <g:Point xsi:type="g:Exact"><g:pos xsi:type="g:Pair">1 2</g:pos></g:Point>
    <area unit="ha">5</area><area xsi:nil="true"/>
    <depth>012</depth><height exact="true" uom="m">2.50</height>
    <dock g:id="d"><g:name>old</g:name><code>7</code><name>East</name></dock><quay g:id="q"><name>West</name></quay>
    <port:crane>4</port:crane><g:note/><count>${count}</count><g:Line/>
  </port:site>`;

describe('with unresolved: "any"', () => {
  let generated;
  beforeAll(async () => void (generated = await generateFrom({ "schema.xsd": schema }, ANY)));

  it("what a missing schema would define is left open, with one warning", () => {
    expect(generated.warnings).toEqual([
      expect.stringContaining('left the missing definitions in namespace "urn:geo" untyped: cannot find'),
    ]);
    expect(generated.code.readSite(site())).toMatchObject({
      id: "s1",
      zone: "1",
      zones: ["1", "2"],
      anyAttributes: [{ local: "srs" }],
      point: { local: "Point", children: [{ local: "pos", children: ["1 2"] }] },
      area: [{ children: ["5"] }, { attributes: [{ local: "nil" }] }],
      depth: "012",
      height: { value: "2.50", exact: true, anyAttributes: [{ local: "uom" }] },
      dock: { any: [{ local: "name", namespace: "urn:geo" }, { local: "code" }], name: "East" },
      quay: { name: "West" },
      feature: { name: "crane", value: 4 },
      any: [{ local: "note" }],
      count: 3,
      any2: { local: "Line" },
    });
  });

  it("the open parts are written back, and the rest is still checked", () => {
    const { readSite, writeSite, readShape, writeShape } = generated.code;
    const tokens = (xml) =>
      xml.match(/(?<=[<: ])(?!xmlns|xml )\w+(?:="(?!urn:|http:)[^"]*"|(?=[ />]))|(?<=>)[^<\s][^<]*/g).sort();
    const written = writeSite(readSite(site()), { declaration: false });
    expect(tokens(written)).toEqual(tokens(site()));
    expect(written).toContain('xmlns:g="urn:geo"');
    expect(errorOf(() => readSite(site("many"))).code).toBe("value");
    expect(writeShape(readShape('<shape xmlns="urn:port" a="1"><b/>c</shape>'))).toMatch(
      /a="1"><[\w:]*b\/>c</,
    );
  });

  it("the table asks a runtime that knows no open elements to be upgraded", async () => {
    expect((await import(path.join(generated.outDir, "table.ts"))).table.format).toBe(2);
  });

  it("the code compiles, with nodes and strings for the open parts", () => {
    const { outDir } = generated;
    const uses = `import type { XmlNode } from "xsdgen/runtime";
      import type { Site } from "./index.js";
      export const parts = (site: Site): [XmlNode, XmlNode[], string, string] => [site.point, site.area, site.id, site.dock.name];`;
    writeFileSync(path.join(outDir, "uses.ts"), uses);
    expect(typeErrors([path.join(outDir, "*.ts")])).toBe("");
  });

  it.each([
    ['<xs:include schemaLocation="gone.xsd"/>'],
    [
      `<xs:redefine schemaLocation="gone.xsd">${derived("T", "complex", "extension", "T", name)}</xs:redefine>`,
    ],
  ])("so is what a missing part would define: %s", async (reference) => {
    const own = xsd(`${reference}<xs:element name="e" type="T"/>`, inNamespace("urn:a"));
    const { code, warnings } = await generateFrom({ "schema.xsd": own }, ANY);
    expect([code.readE('<e xmlns="urn:a">1</e>').children, warnings.length]).toEqual([["1"], 1]);
  });

  it("a WSDL's operation takes a node for a missing element", async () => {
    const wsdl = `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
        ${GEO} xmlns:s="urn:s" targetNamespace="urn:s">
      <types>${xsd(importGeo)}</types>
      <message name="In"><part name="body" element="g:Point"/></message>
      <portType name="Maps"><operation name="Mark"><input message="s:In"/></operation></portType>
      <binding name="Maps" type="s:Maps"><soap:binding transport="http://schemas.xmlsoap.org/soap/http"/>
        <operation name="Mark"><input><soap:body use="literal"/></input></operation></binding>
    </definitions>`;
    const { code, warnings } = await generateFrom({ "maps.wsdl": wsdl }, ANY);
    expect([Object.keys(code.services.Maps.operations), warnings.length]).toEqual([["mark"], 1]);
    expect(code.readPoint('<Point xmlns="urn:geo">1 2</Point>').children).toEqual(["1 2"]);
  });
});
