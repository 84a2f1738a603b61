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

describe("a fault in one definition of a WSDL", () => {
  const withFault = (definition) => ({
    "s.wsdl": wsdl(
      xsd(
        `<xs:element name="Answer" type="xs:int"/><xs:element name="Get"><xs:complexType><xs:sequence>
          <xs:element name="a" type="t:T"/><xs:element name="n" type="xs:int"/></xs:sequence></xs:complexType></xs:element>
        ${definition}`,
        'targetNamespace="urn:t"',
      ),
    ),
  });
  const holding = (content) =>
    `<xs:complexType name="T"><xs:sequence>${content}</xs:sequence></xs:complexType>`;

  it.each([
    ["an unknown attribute", holding('<xs:element name="z" length="3"/>')],
    ["two types", holding('<xs:element name="z" type="xs:int"><xs:complexType/></xs:element>')],
    ["a misplaced tag", holding('<xs:attribute name="z"/>')],
    ["impossible bounds", holding('<xs:element name="z" minOccurs="2"/>')],
    ["a tag's undeclared prefix", holding('<s:element name="z"/>')],
    ["a reference's undeclared prefix", holding('<xs:element ref="s:z"/>')],
    ["a circle", '<xs:simpleType name="T"><xs:restriction base="t:T"/></xs:simpleType>'],
  ])("leaves only that definition open: %s", async (_, definition) => {
    const { code, warnings } = await generateFrom(withFault(definition), ANY);
    expect(placed(warnings).at(-1)).toMatch(/^5: skipped the \w+Type "T": /);
    expect(Object.keys(code.services.B.operations)).toEqual(["get"]);
    const xml = '<t:Get xmlns:t="urn:t"><a k="1"><z/></a><n>1</n></t:Get>';
    expect(code.writeGet(code.readGet(xml), BARE)).toBe(xml);
    expect(() => code.readGet(xml.replace("<n>1", "<n>x"))).toThrow('"x" is not an xs:int');
    await expect(generateFrom(withFault(definition))).rejects.toThrow("s.wsdl:5:");
  });

  it("keeps the first of two definitions of a name, and does without an attribute of an undeclared prefix", async () => {
    const twice = '<xs:complexType name="T" mime:type="a"/><xs:element name="Answer" type="xs:date"/>';
    const { code, warnings } = await generateFrom(withFault(twice), ANY);
    expect(placed(warnings)).toEqual([
      '5: skipped "mime:type": its prefix is not declared',
      expect.stringMatching(/^5: skipped the element "Answer": .* already defined, differently/),
    ]);
    expect(code.readAnswer('<Answer xmlns="urn:t">7</Answer>')).toBe(7);
  });

  it.each([
    [
      '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:b" name="b"/>',
      "skipped a schema",
    ],
    ["<a><b></a>", 'left the definitions in namespace "urn:b" untyped'],
  ])("leaves a whole import open where it is %s", async (text, warning) => {
    const use = holding('<xs:element xmlns:b="urn:b" name="z" type="b:B"/>');
    const files = withFault(`<xs:import namespace="urn:b" schemaLocation="b.xml"/>${use}`);
    const { code, warnings } = await generateFrom({ ...files, "b.xml": text }, ANY);
    expect(warnings).toEqual([expect.stringContaining(warning)]);
    expect(Object.keys(code.services.B.operations)).toEqual(["get"]);
  });

  it("stays an error in a schema that no WSDL uses", async () => {
    const files = { "a.xsd": xsd(holding('<xs:attribute name="z"/>')) };
    await expect(generateFrom(files, ANY)).rejects.toThrow("xs:attribute is not allowed");
  });

  it("costs no operation where the WSDL's own references have an undeclared prefix", async () => {
    const text = withFault(holding(""))["s.wsdl"].replace(/"t:(Get|P|in)"/g, '"u:$1"');
    const files = { "s.wsdl": text.replace('element="t:Answer"', 'type="u:Gone"') };
    const { code, warnings } = await generateFrom(files, ANY);
    expect(placed(warnings)).toEqual([
      '6: took the only element of that name: the prefix of "u:Get" is not declared',
      '7: left untyped: the prefix of "u:Gone" is not declared',
      `8: took this file's message: the prefix of "u:in" is not declared`,
      `9: took this file's portType: the prefix of "u:P" is not declared`,
    ]);
    expect(Object.keys(code.services.B.operations)).toEqual(["get"]);
    expect((await generateFrom(files)).warnings.join()).toContain("--unresolved any does without it");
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
