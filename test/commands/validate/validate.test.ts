import { writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { validateDocuments } from "../../../src/commands/validate/index.js";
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

describe.each(["xsdgen", "libxml2"])("xsdgen validate --engine %s", (engine) => {
  const validate = (...words: string[]) => xsdgen("validate", "--engine", engine, ...words);

  it("passes valid documents, whatever their names and encodings", async () => {
    const document = '<list unit="€"><n>1</n></list>';
    enterProject({ "a.xsd": numbers, "docs/-odd: name%20.xml": document });
    writeFileSync("docs/wide.xml", `\uFEFF<?xml version="1.0" encoding="UTF-16"?>${document}`, "utf16le");
    writeFileSync(
      "docs/ansi.xml",
      `<?xml version="1.0" encoding="windows-1252"?>${document.replace("€", "\x80")}`,
      "latin1",
    );
    expect(await validate("a.xsd", "docs")).toEqual({
      status: 0,
      stdout: "3 documents valid\n",
      stderr: "",
    });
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
    expect(await validate("a.xsd", "r.xml", "--catalog", "my lib/map.xml")).toMatchObject({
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
    expect(await validate("a.xsd", "b.xsd", "c.xsd", "1.xml", "2.xml")).toMatchObject({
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
    expect(await validate("s.wsdl", "set.xml")).toMatchObject({ status: 0, stderr: "" });
  });
});

describe("xsdgen validate", () => {
  const ids = xsd(
    `<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="i" minOccurs="0" maxOccurs="unbounded"><xs:complexType>
        <xs:attribute name="id" type="xs:ID"/><xs:attribute name="ref" type="xs:IDREF"/>
      </xs:complexType></xs:element>
      ${element("e", "xs:ID", 'minOccurs="0" maxOccurs="unbounded"')}
    </xs:sequence></xs:complexType></xs:element>`,
  );

  async function faultsOf(files: Record<string, string>, ...flags: string[]): Promise<string[]> {
    enterProject(files);
    const { stderr } = await xsdgen("validate", "a.xsd", "*.xml", ...flags);
    return stderr.split("\n").slice(0, -1);
  }

  it("prints every fault of every document, by line, with no advice about read options", async () => {
    enterProject({
      "a.xsd": numbers,
      "1.xml": '<list unit="$">\n<n>x</n>\n<m/>\n<n>1&#x1B;</n></list>',
      "2.xml": "<list>\n<n>1</list>",
      "3.xml": "<list><n>1</n></list>",
      "4.xml": "<other/>",
      "5.xml": "<list/>",
    });
    const { status, stdout, stderr } = await xsdgen("validate", "a.xsd", "*.xml");
    expect(stderr).toMatchInlineSnapshot(`
      "1.xml:1: /list/@unit: "$" is not the fixed value "€"
      1.xml:2: /list/n[1]: "x" is not an xs:int
      1.xml:3: /list/m: unexpected element <m>: expected <n>, or the end of <list>
      1.xml:4: /list/n[2]: "1�" is not an xs:int
      1.xml:4: /list/n[2]: &#x1B; does not stand for a character that XML can hold
      2.xml:2: /list/n[1]: the end tag </list> does not match <n> of line 2
      4.xml:1: /other: unexpected root element <other>: expected <list>
      5.xml:1: /list: missing <n> in <list>
      "
    `);
    expect([status, stdout]).toEqual([1, "4 of 5 documents invalid: 8 faults\n"]);
  });

  it("enforces ID and IDREF", async () => {
    const documents = { "1.xml": '<r><i id="a"/><i ref="nope"/></r>', "2.xml": "<r><e>a</e>\n<e>a</e></r>" };
    expect(await faultsOf({ "a.xsd": ids, ...documents })).toEqual([
      '1.xml:1: /r/i[2]/@ref: the IDREF "nope" matches no ID in the document',
      '2.xml:2: /r/e[2]: the ID "a" is not unique: it is also at /r/e[1] (1:4)',
    ]);
  });

  it("takes attributes' defaults from a DOCTYPE", async () => {
    const schema = xsd(
      complex("T", '<xs:attribute name="a" type="xs:int" use="required"/>'),
      element("r", "T"),
    );
    const document = (value: string): string => `<!DOCTYPE r [<!ATTLIST r a CDATA "${value}">]><r/>`;
    expect(await faultsOf({ "a.xsd": schema, "1.xml": document("1"), "2.xml": document("x") })).toEqual([
      '2.xml:1: /r/@a: "x" is not an xs:int',
    ]);
  });

  it("accepts white space around a date", async () => {
    const files = { "a.xsd": xsd(element("r", "xs:dateTime")), "1.xml": "<r>\n2020-01-01T00:00:00Z\n</r>" };
    expect(await faultsOf(files)).toEqual([]);
  });

  it("counts a wrong xmlns as one fault", async () => {
    expect(
      await faultsOf({ "a.xsd": numbers, "1.xml": '<list xmlns="urn:x"><n>1</n><n>2</n></list>' }),
    ).toEqual([
      expect.stringMatching(
        /^1\.xml:1: \/list: found <list> in the namespace "urn:x", but expected it in no namespace/,
      ),
    ]);
  });

  it("finds a fault at the end of a document of many chunks", async () => {
    const big = `<list>${"<n>1</n>\n".repeat(30_000)}<n>x</n></list>`;
    expect(await faultsOf({ "a.xsd": numbers, "big.xml": big })).toEqual([
      'big.xml:30001: /list/n[30001]: "x" is not an xs:int',
    ]);
  });

  it("prints the faults of a chunk before it reads on, and JSON that is one array all the same", async () => {
    enterProject({
      "a.xsd": numbers,
      "big.xml": `<list><n>x</n>${"<n>1</n>".repeat(20_000)}<n>y</n></list>`,
    });
    const { faults } = await validateDocuments({ schemas: [path.resolve("a.xsd")], documents: ["big.xml"] });
    const batches = [];
    for await (const some of faults) if (some.length > 0) batches.push(some.map(({ members }) => members));
    expect(batches).toEqual([[["n", 0]], [["n", 20_001]]]);
    const { stdout } = await xsdgen("validate", "a.xsd", "big.xml", "--format", "json");
    expect(JSON.parse(stdout)).toMatchObject([{ found: "x" }, { found: "y" }]);
  });

  it("prints only JSON with --format json", async () => {
    enterProject({ "a.xsd": numbers, "1.xml": "<list>\n <n>x</n></list>", "2.xml": "<list><n>1</n></list>" });
    const { status, stdout, stderr } = await xsdgen("validate", "a.xsd", "*.xml", "--format", "json");
    expect([status, stderr]).toEqual([1, ""]);
    expect(JSON.parse(stdout)).toEqual([
      {
        file: "1.xml",
        line: 2,
        column: 2,
        path: "/list/n[1]",
        code: "value",
        message: '"x" is not an xs:int',
        members: ["n", 0],
        constraint: "type",
        expected: "xs:int",
        found: "x",
      },
    ]);
    expect(await xsdgen("validate", "a.xsd", "2.xml", "--format", "json")).toMatchObject({
      status: 0,
      stdout: "[]\n",
    });
  });
});
