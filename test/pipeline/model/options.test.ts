import path from "node:path";
import { describe, expect, test } from "vitest";
import { generate } from "xsdgen";
import { readElement } from "xsdgen/runtime";
import { BARE, codeFor, errorOf, folderWith, generateFrom, XSI, xsd } from "../../support/generated.js";
import { typeErrors } from "../../support/tsc.js";

describe("root", () => {
  const SCHEMA = `
    <xs:complexType name="Base"/>
    <xs:complexType name="Part"><xs:complexContent><xs:extension base="Base"/></xs:complexContent></xs:complexType>
    <xs:complexType name="Cousin"><xs:complexContent><xs:extension base="Base"/></xs:complexContent></xs:complexType>
    <xs:complexType name="Bolt"><xs:complexContent><xs:extension base="Part"/></xs:complexContent></xs:complexType>
    <xs:complexType name="Kit"/>
    <xs:element name="part" type="Part"/>
    <xs:element name="spare" type="Part" substitutionGroup="part"/>
    <xs:element name="other" type="Cousin"/>
    <xs:element name="kit"><xs:complexType><xs:sequence><xs:element ref="part"/></xs:sequence></xs:complexType></xs:element>`;

  test("keeps what the element reaches, with derived types and substitutes, under the names of the whole schema", async () => {
    const { code, outDir } = await generateFrom({ "a.xsd": xsd(SCHEMA) }, { root: "kit" });
    expect(
      Object.keys(code)
        .filter((name) => /^[A-Z]/.test(name))
        .sort(),
    ).toEqual(["Base", "Bolt", "Kit2", "Part"]);
    expect(Object.keys(code.elements)).toEqual(["Kit", "Part", "Spare"]);
    expect(code.readKit(`<kit ${XSI}><spare xsi:type="Bolt"/></kit>`).part).toStrictEqual({
      name: "spare",
      value: new code.Bolt({}),
    });
    expect(typeErrors([outDir])).toBe("");
  });

  test("with rootsOnly, gives no other element a reader, and read refuses them", async () => {
    const code = await codeFor(SCHEMA, "", { root: "kit", rootsOnly: true });
    expect(Object.keys(code).filter((name) => /^(read|write)/.test(name))).toEqual([
      "read",
      "write",
      "readKit",
      "writeKit",
    ]);
    expect(code.read("<kit><part/></kit>").name).toBe("kit");
    for (const lenient of [false, "all"])
      expect(errorOf(() => code.read("<part/>", { lenient })).message).toContain(
        "unexpected root element <part>: expected <kit>; the schema has this element, but it is not among the roots",
      );
    expect(code.read("<box><part/><kit><part/></kit></box>", { within: true }).name).toBe("kit");
    expect(readElement(code.elements.Part, "<part/>")).toBeInstanceOf(code.Part);
  });

  test("rootsOnly takes an abstract root for its substitutes, and needs a root", async () => {
    const schema = SCHEMA.replace('name="part"', 'name="part" abstract="true"');
    const { read } = await codeFor(schema, "", { root: "part", rootsOnly: true });
    expect(read("<spare/>").name).toBe("spare");
    await expect(codeFor(schema, "", { rootsOnly: true })).rejects.toThrow("name each with --root");
  });

  test("keeps what a strict wildcard admits", async () => {
    const box =
      '<xs:element name="box"><xs:complexType><xs:sequence><xs:any/></xs:sequence></xs:complexType></xs:element>';
    const { readBox } = await codeFor(SCHEMA + box, "", { root: "box" });
    expect(readBox("<box><other/></box>").any.local).toBe("other");
  });

  test("lists the global elements when none is near", async () => {
    const elements = [..."abcdefghij"].map((name) => `<xs:element name="${name}"/>`).join("");
    await expect(codeFor(elements, "", { root: "invoice" })).rejects.toThrow(
      'no global element "invoice"; it has a, b, c, d, e, f, g, h and 2 more',
    );
  });

  test("suggests the element that was meant", async () => {
    await expect(codeFor(SCHEMA, "", { root: "spar" })).rejects.toThrow(
      'no global element "spar"; did you mean "spare"?',
    );
  });
});

describe("map", () => {
  const SCHEMA = xsd(`
    <xs:simpleType name="Money"><xs:restriction base="xs:decimal"><xs:minInclusive value="0"/></xs:restriction></xs:simpleType>
    <xs:simpleType name="Fee"><xs:restriction base="Money"><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>
    <xs:element name="sale"><xs:complexType>
      <xs:attribute name="rate" type="xs:decimal"/>
      <xs:attribute name="fee" type="Fee" default="1.5"/>
      <xs:attribute name="id" type="xs:long"/>
      <xs:attribute name="at" type="xs:dateTime"/>
    </xs:complexType></xs:element>`);
  const sale = async (map) => (await generateFrom({ "a.xsd": SCHEMA }, { map })).code;

  test("rebinds a built-in type and its restrictions, but not the other built-in types under it", async () => {
    const { readSale } = await sale({ "xs:decimal": "number" });
    expect(readSale('<sale rate="19.90" fee="2" id="7"/>')).toEqual({ rate: 19.9, fee: 2, id: 7n });
  });

  test("number refuses to round, and Date gives the instant", async () => {
    const { readSale } = await sale({ "xs:long": "number", "xs:dateTime": "Date" });
    expect(readSale('<sale id="7" at="2030-01-02T03:04:05+01:00"/>')).toEqual({
      id: 7,
      at: new Date("2030-01-02T02:04:05Z"),
    });
    expect(errorOf(() => readSale('<sale id="9007199254740993"/>'))).toMatchObject({
      code: "value",
      path: "/sale/@id",
    });
  });

  test("a converter gives the member its type, and facets still hold", async () => {
    const folder = folderWith({
      "a.xsd": SCHEMA,
      "cents.ts": `export const cents = {
        parse: (text: string) => ({ cents: Math.round(Number(text) * 100) }),
        format: (value: { cents: number }) => (value.cents / 100).toFixed(2),
      };`,
      "use.ts":
        'import { readSale } from "./generated/index.js";\nexport const n: number | undefined = readSale("").fee?.cents;',
    });
    const outDir = path.join(folder, "generated");
    await generate({
      inputs: [path.join(folder, "a.xsd")],
      outDir,
      map: { Money: `${folder}/cents.js#cents` },
    });
    const { readSale, writeSale } = await import(path.join(outDir, "index.ts"));
    expect([readSale('<sale fee="2.5"/>').fee, readSale("<sale/>").fee]).toEqual([
      { cents: 250 },
      { cents: 150 },
    ]);
    expect(writeSale({ fee: { cents: 5 } }, BARE)).toBe('<sale fee="0.05"/>');
    expect(errorOf(() => writeSale({ fee: { cents: 1000 } }))).toMatchObject({
      code: "value",
      path: "/sale/@fee",
    });
    expect(typeErrors([folder])).toBe("");
  });

  test.each([
    [{ Mony: "number" }, 'no simple type "Mony"; did you mean "Money"?'],
    [{ decimal: "number" }, 'did you mean "xs:decimal"?'],
    [{ Money: "date" }, 'did you mean "Date"?'],
    [{ Money: "Date" }, 'Money cannot be "Date"'],
    [{ Money: "./nowhere.js#money" }, "the converter for Money is not there"],
  ])("explains %o", async (map, message) => {
    await expect(sale(map)).rejects.toThrow(message);
  });
});

describe("enum numbers", () => {
  const member = (value, number) =>
    `<xs:enumeration value="${value}">${
      number === undefined
        ? ""
        : `<xs:annotation><xs:appinfo><EnumerationValue xmlns="http://schemas.microsoft.com/2003/10/Serialization/">${number}</EnumerationValue></xs:appinfo></xs:annotation>`
    }</xs:enumeration>`;
  const strings = (members) => `<xs:restriction base="xs:string">${members}</xs:restriction>`;
  const flags = (members) => `<xs:list><xs:simpleType>${strings(members)}</xs:simpleType></xs:list>`;

  test("come from annotations, and otherwise from position", async () => {
    const code = await codeFor(`
      <xs:simpleType name="Status">${strings(member("new") + member("open", 200) + member("done"))}</xs:simpleType>
      <xs:simpleType name="Active"><xs:restriction base="Status">${member("open") + member("done")}</xs:restriction></xs:simpleType>
      <xs:simpleType name="Plain">${strings(member("a"))}</xs:simpleType>
      <xs:simpleType name="Rights">${flags(member("Read") + member("Write") + member("All", 3))}</xs:simpleType>
      <xs:simpleType name="Wide">${flags(member("Low") + member("High", 2n ** 62n))}</xs:simpleType>`);
    expect(code.StatusNumbers).toEqual({ new: 0, open: 200, done: 2 });
    expect(code.ActiveNumbers).toEqual({ open: 200, done: 2 });
    expect(code.PlainNumbers).toBeUndefined();
    expect([code.Rights, code.RightsNumbers]).toEqual([
      { Read: "Read", Write: "Write", All: "All" },
      { Read: 1, Write: 2, All: 3 },
    ]);
    expect(code.WideNumbers).toEqual({ Low: 1n, High: 2n ** 62n });
  });
});

test("specified accessors never take a member's name, and type-check in derived classes", async () => {
  const { code, outDir } = await generateFrom(
    {
      "a.xsd": xsd(`
        <xs:complexType name="Base"><xs:attribute name="age" type="xs:int"/></xs:complexType>
        <xs:element name="person"><xs:complexType><xs:complexContent><xs:extension base="Base">
          <xs:attribute name="ageSpecified" type="xs:string" use="required"/>
        </xs:extension></xs:complexContent></xs:complexType></xs:element>`),
    },
    { specified: true },
  );
  const person = code.readPerson('<person age="3" ageSpecified="roughly"/>');
  expect([person.ageSpecified, person.ageSpecified2]).toEqual(["roughly", true]);
  expect(typeErrors([outDir])).toBe("");
});
