import { describe, expect, it } from "vitest";
import { BARE, generateFrom, inNamespace, xsd } from "../../support/generated.js";

const ANY = { unresolved: "any" };
/** Each as `line: message`. */
const placed = (warnings) =>
  warnings.map((each) => each.replace(/^\S+?:(\d+):\d+/, "$1").replace(/\S+\/(?=b\.xsd)/, ""));

const wsdl = (types) => `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" targetNamespace="urn:t"
  xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/" xmlns:t="urn:t"><types>
  ${types}</types>
  <message name="in"><part name="p" element="t:Get"/></message>
  <message name="out"><part name="p" element="t:Answer"/></message>
  <portType name="P"><operation name="Get"><input message="t:in"/><output message="t:out"/></operation></portType>
  <binding name="B" type="t:P"><soap:binding/><operation name="Get">
    <input><soap:body use="literal"/></input><output><soap:body use="literal"/></output>
  </operation></binding>
</definitions>`;

describe("a name that nothing defines", () => {
  const files = {
    "schema.xsd": xsd(`<xs:element name="e"><xs:complexType><xs:sequence>
      <xs:element name="a" type="Gone"/>
      <xs:element name="b" type="xs:Integer"/>
      <xs:element name="c" type="no:Prefix"/>
      <xs:element ref="d"/>
      <xs:element ref="xs:row" minOccurs="0"/>
      <xs:element name="f"><xs:complexType><xs:complexContent><xs:extension base="Base"/></xs:complexContent></xs:complexType></xs:element>
      <xs:element name="n" type="xs:int"/></xs:sequence>
      <xs:attribute name="at" type="xs:text"/>
    </xs:complexType></xs:element>`),
  };

  it('is left open under unresolved: "any", with a warning at each place', async () => {
    const { code, warnings } = await generateFrom(files, ANY);
    expect(placed(warnings)).toEqual([
      '2: left untyped: unknown type "Gone"',
      '3: left untyped: unknown type "xs:Integer"; did you mean "xs:integer"?',
      '4: left untyped: the prefix of "no:Prefix" is not declared',
      '5: left untyped: unknown element "d"',
      expect.stringMatching(/^6: left untyped: unknown element "xs:row"/),
      '7: left untyped: unknown type "Base"',
      '9: left untyped: unknown type "xs:text"',
    ]);
    const xml = '<e at="x"><a k="1"><z/></a><b>07</b><c>t</c><d><y/></d><f q="1"><w/></f><n>1</n></e>';
    expect(code.writeE(code.readE(xml), BARE)).toBe(xml);
    expect(() => code.readE(xml.replace("<n>1", "<n>x"))).toThrow('"x" is not an xs:int');
  });

  it("is otherwise an error that names the option", async () => {
    await expect(generateFrom(files)).rejects.toThrow(
      'unknown type "Gone"; --unresolved any leaves it untyped',
    );
  });

  it("does not cost a WSDL its operation", async () => {
    const types = xsd('<xs:element name="Get" type="xs:int"/>', inNamespace("urn:t"));
    const { code, warnings } = await generateFrom({ "s.wsdl": wsdl(types) }, ANY);
    expect(placed(warnings)).toEqual(['5: left untyped: unknown element "t:Answer"']);
    expect(Object.keys(code.services.B.operations)).toEqual(["get"]);
  });

  it("nor does a schema in the namespace of a draft of XSD", async () => {
    const files = { "s.wsdl": wsdl('<schema xmlns="http://www.w3.org/2000/10/XMLSchema"/>') };
    const { code, warnings } = await generateFrom(files, ANY);
    expect(placed(warnings)[0]).toMatch(/^3: skipped a schema: <schema> is in namespace/);
    expect(Object.keys(code.services.B.operations)).toEqual(["get"]);
    await expect(generateFrom(files)).rejects.toThrow("--unresolved any does without it");
  });
});

describe("an import whose file has another namespace", () => {
  const files = {
    "a.xsd": xsd(
      '<xs:import namespace="urn:old" schemaLocation="b.xsd"/><xs:element name="e" type="b:B"/>',
      'xmlns:b="urn:b"',
    ),
    "b.xsd": xsd(
      '<xs:simpleType name="B"><xs:restriction base="xs:int"/></xs:simpleType>',
      inNamespace("urn:b"),
    ),
  };

  it('is taken for what the file is under unresolved: "any"', async () => {
    const { code, warnings } = await generateFrom(files, ANY);
    expect(placed(warnings)).toEqual([
      '1: took the file for what it is: b.xsd defines namespace "urn:b", but this xs:import is for namespace "urn:old"',
    ]);
    expect(code.readE("<e>7</e>")).toBe(7);
  });

  it("is otherwise an error that names the option", async () => {
    await expect(generateFrom(files)).rejects.toThrow("--unresolved any takes the file for what it is");
  });
});
