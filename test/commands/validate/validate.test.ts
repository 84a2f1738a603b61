import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  complex,
  derived,
  element,
  sequence,
  XS_PREFIX,
  xsdIn,
  xsdWith,
} from "../../pipeline/load/support.js";
import { xsdgen } from "../../support/command-line.js";
import { enterProject, xsd } from "../../support/project.js";

const numbers = xsd(
  complex(
    "List",
    sequence(element("n", "xs:int", 'maxOccurs="unbounded"')),
    '<xs:attribute name="unit" fixed="€"/>',
  ),
  element("list", "List"),
);
const notInt = (value: string): string =>
  `Element 'n': '${value}' is not a valid value of the atomic type 'xs:int'.`;

describe("xsdgen validate", () => {
  it("passes valid documents, whatever their names and encodings", async () => {
    const document = '<list unit="€"><n>1</n></list>';
    enterProject({ "a.xsd": numbers, "docs/-odd: name%20.xml": document });
    writeFileSync("docs/wide.xml", `\uFEFF<?xml version="1.0" encoding="UTF-16"?>${document}`, "utf16le");
    writeFileSync(
      "docs/ansi.xml",
      `<?xml version="1.0" encoding="windows-1252"?>${document.replace("€", "\x80")}`,
      "latin1",
    );
    expect(await xsdgen("validate", "a.xsd", "docs")).toEqual({
      status: 0,
      stdout: "3 documents valid\n",
      stderr: "",
    });
  });

  it("prints every fault on a line of its own", async () => {
    enterProject({
      "a.xsd": numbers,
      "1.xml": "<list>\n<n>x</n>\n<n>y\nz</n></list>",
      "2.xml": "<list>\n<n>1</list>",
      "3.xml": '<!DOCTYPE list [<!ENTITY one "1">]><list><n>&one;</n></list>',
      "4.xml": '<!DOCTYPE list [<!ENTITY e SYSTEM "3.xml">]>\n<list><n>1&e;</n></list>',
    });
    const { status, stdout, stderr } = await xsdgen("validate", "a.xsd", "*.xml");
    expect(stderr.split("\n")).toEqual([
      `1.xml:2: ${notInt("x")}`,
      `1.xml:3: ${notInt("y\\nz")}`,
      expect.stringMatching(/^2\.xml:2: /),
      expect.stringMatching(/^4\.xml:2: .*external/),
      "",
    ]);
    expect([status, stdout]).toEqual([1, "3 of 4 documents invalid: 4 faults\n"]);
  });

  it("finds a fault at the end of a document large enough to be streamed", async () => {
    const row = `<n>1</n>${" ".repeat(200)}\n`;
    enterProject({ "a.xsd": numbers, "big.xml": `<list>${row.repeat(100_000)}<n>x</n></list>` });
    expect((await xsdgen("validate", "a.xsd", "big.xml")).stderr).toBe(`big.xml:100001: ${notInt("x")}\n`);
  });

  it("takes thousands of documents, and hundreds of namespaces", async () => {
    const indexes = Array.from({ length: 2500 }, (_, index) => index);
    const link = (index: number): string =>
      xsdWith(
        `targetNamespace="urn:${index}" xmlns:next="urn:${index + 1}"`,
        `<xs:import namespace="urn:${index + 1}" schemaLocation="${index + 1}.xsd"/>`,
      );
    enterProject({
      ...Object.fromEntries(indexes.slice(0, 300).map((index) => [`${index}.xsd`, link(index)])),
      "300.xsd": xsdIn("urn:300", element("n", "xs:byte")),
      ...Object.fromEntries(
        indexes.map((index) => [`docs/${index}.xml`, `<n xmlns="urn:300">${index === 777 ? 128 : 1}</n>`]),
      ),
    });
    const { stdout, stderr } = await xsdgen("validate", "0.xsd", "docs");
    expect(stderr).toMatch(/^docs.777\.xml:1: .*'128'/);
    expect(stdout).toBe("1 of 2500 documents invalid: 1 fault\n");
  });

  it("resolves locations as generate does", async () => {
    enterProject({
      "a.xsd": xsdWith(
        'xmlns:b="urn:b"',
        '<xs:import namespace="urn:b" schemaLocation="https://example.com/b.xsd"/>',
        '<xs:import namespace="urn:b" schemaLocation="my%20lib\\c.xsd"/>',
        '<xs:element name="r"><xs:complexType>',
        sequence('<xs:element ref="b:b"/><xs:element ref="b:c"/>'),
        '<xs:attribute ref="xml:lang"/></xs:complexType></xs:element>',
      ),
      "my lib/map.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="https://example.com/b.xsd" uri="saved.xsd"/></catalog>`,
      "my lib/saved.xsd": xsdIn("urn:b", element("b")),
      "my lib/c.xsd": xsdIn("urn:b", element("b"), element("c")),
      "r.xml": '<r xml:lang="en"><b xmlns="urn:b"/><c xmlns="urn:b"/></r>',
    });
    expect(await xsdgen("validate", "a.xsd", "r.xml", "--catalog", "my lib/map.xml")).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  it("takes several schemas, one of which redefines another", async () => {
    const longer = derived("List", "extension", "List", sequence(element("end")));
    enterProject({
      "a.xsd": numbers,
      "b.xsd": xsd(`<xs:redefine schemaLocation="a.xsd">${longer}</xs:redefine>`),
      "c.xsd": xsdIn("urn:c", element("c")),
      "1.xml": "<list><n>1</n><end/></list>",
      "2.xml": '<c xmlns="urn:c"/>',
    });
    expect(await xsdgen("validate", "a.xsd", "b.xsd", "c.xsd", "1.xml", "2.xml")).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  it("takes a WSDL with a DataSet", async () => {
    const set = complex("Set", sequence('<xs:element ref="xs:schema"/><xs:any/>')) + element("set", "a:Set");
    enterProject({
      "s.wsdl": `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${XS_PREFIX} xmlns:a="urn:a"><types>
        <xs:schema targetNamespace="urn:a">${set}</xs:schema></types></definitions>`,
      "set.xml": `<set xmlns="urn:a"><xs:schema ${XS_PREFIX}/><rows/></set>`,
    });
    expect(await xsdgen("validate", "s.wsdl", "set.xml")).toMatchObject({ status: 0, stderr: "" });
  });

  it("points into the schema when libxml2 refuses it", async () => {
    const ambiguous = complex("T", sequence(element("n", "xs:int", 'minOccurs="0"'), element("n", "xs:int")));
    enterProject({ "a.xsd": xsd(element("r", "T"), ambiguous), "r.xml": "<r/>" });
    const { status, stderr } = await xsdgen("validate", "a.xsd", "r.xml");
    expect(stderr).toMatch(/^a\.xsd:3:1: libxml2 cannot use this schema: .*not determinist/);
    expect(status).toBe(1);
  });
});
