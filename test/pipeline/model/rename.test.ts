import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { BARE, generateFrom, inNamespace, xsd, XSI } from "../../support/generated.js";

const invoice = {
  "schema.xsd": xsd(
    `<xs:element name="Fa"><xs:complexType><xs:sequence>
      <xs:element name="P_13_6_1" type="xs:string"/><xs:element name="party" type="Party" minOccurs="0"/>
      <xs:sequence minOccurs="0" maxOccurs="9"><xs:element name="k" type="Kind"/><xs:element name="v" type="xs:int"/></xs:sequence>
    </xs:sequence></xs:complexType></xs:element>
    <xs:element name="Memo" type="xs:string"/>
    <xs:simpleType name="Kind"><xs:restriction base="xs:string"><xs:enumeration value="a"/></xs:restriction></xs:simpleType>
    <xs:complexType name="Party"><xs:simpleContent><xs:extension base="xs:string">
      <xs:attribute name="cc" default="PL"/></xs:extension></xs:simpleContent></xs:complexType>
    <xs:complexType name="Firm"><xs:simpleContent><xs:extension base="Party">
      <xs:attribute name="vat"/></xs:extension></xs:simpleContent></xs:complexType>`,
  ),
};

describe("rename", () => {
  it("names types, roots and members, in whole families, and leaves the XML as it is", async () => {
    const rename = {
      Fa: "Invoice",
      Kind: "Category",
      Firm: "Company",
      "Fa.p1361": "netTotal",
      "Invoice.items": "notes",
      "FaItem.k": "v",
      "FaItem.v": "k",
      "Company.cc": "country",
      "Party.value": "name",
    };
    const { code, outDir } = await generateFrom(invoice, { rename, specified: true });
    const xml = `<Fa ${XSI}><P_13_6_1>1</P_13_6_1><party xsi:type="Firm" vat="7">Acme</party><k>a</k><v>2</v></Fa>`;
    const value = code.readInvoice(xml);
    expect(value).toEqual({ netTotal: "1", party: { name: "Acme", vat: "7" }, notes: [{ v: "a", k: 2 }] });
    expect([value.party.country, value.party.countrySpecified]).toEqual(["PL", false]);
    expect(value).toBeInstanceOf(code.Invoice);
    expect(value.party).toBeInstanceOf(code.Company);
    expect(code.writeInvoice(value, BARE)).toBe(xml);
    expect(Object.keys(code.elements)).toEqual(["Invoice", "Memo"]);
    const text = readFileSync(path.join(outDir, "types.ts"), "utf8");
    expect(text).toContain("declare v: Category;");
    expect(text.match(/declare country\?/g)).toHaveLength(1);
  });

  it.each([
    [{ Prty: "P" }, 'Prty=P: no namespace, generated type or member has that name; did you mean "Party"?'],
    [{ "Prty.cc": "c" }, 'did you mean "Party.cc"?'],
    [{ "Fa.P_13_6_1": "net" }, 'the class has no member "P_13_6_1"; did you mean "p1361"?'],
    [{ "Fa.total": "net" }, "it has p1361, party and items"],
    [{ "Kind.a": "b" }, "Kind is no class"],
    [{ Firm: "Party" }, 'Firm=Party: a type or root has the name "Party"'],
    [{ Memo: "Fa" }, 'a type or root has the name "Fa"'],
    [{ Firm: "X", Party: "X" }, 'Firm=X: Party has the name "X"'],
    [{ Firm: "schema" }, "start with a capital"],
    [{ Firm: "A {} //" }, "is no name for a type"],
    [{ Firm: "XmlNode" }, 'generated code needs the name "XmlNode"'],
    [{ "Party.cc": "vat" }, 'Firm would have two members "vat"'],
    [{ "Party.cc": "a", "Firm.cc": "b" }, 'it is renamed "a" in a related class'],
    [{ "Party.cc": "__proto__" }, "cannot be the name of a member"],
  ])("refuses %j", async (rename, message) => {
    await expect(generateFrom(invoice, { rename })).rejects.toThrow(message);
  });
});

describe("versions of one standard", () => {
  const uri = (version) => `urn:example:xsd:pay.001.001.${version}`;
  const document = '<xs:element name="Document" type="xs:string"/>';
  const generateVersions = (versions, rename = {}) => {
    const files = Object.fromEntries(
      versions.map((each) => [`${each}.xsd`, xsd(document, inNamespace(uri(each)))]),
    );
    return generateFrom(files, { inputs: Object.keys(files), rename });
  };

  it("get a warning whose renamings hold their names when a third is added", async () => {
    const two = await generateVersions(["03", "09"]);
    expect(two.warnings).toEqual([expect.stringMatching(/09.xsd:1:1: .* a counter gave "pay2"/)]);
    const flags = [...two.warnings[0].matchAll(/--rename "(.*?)=(\w+)"/g)];
    const rename = Object.fromEntries(flags.map(([, old, prefix]) => [old, prefix]));
    const { code, warnings } = await generateVersions(["02", "03", "09"], { ...rename, [uri("02")]: "old" });
    for (const name of ["writePayDocument", "writePay2Document"])
      expect(code[name]("x")).toBe(two.code[name]("x"));
    expect(code.writeOldDocument("x")).toContain(uri("02"));
    expect(warnings).toEqual([]);
  });

  it.each([
    [{ [uri("03")]: "a", [uri("09")]: "A" }, `"${uri("03")}" has that prefix`],
    [{ [uri("03")]: "xmlPay" }, 'does not start with "xml"'],
    [{ [uri("04")]: "a" }, `did you mean "${uri("03")}"?`],
    [{ pay2: "pay09" }, `that is a prefix: write its namespace, "${uri("09")}"`],
  ])("refuse %j", async (rename, message) => {
    await expect(generateVersions(["03", "09"], rename)).rejects.toThrow(message);
  });
});
