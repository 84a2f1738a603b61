import { describe, expect, it } from "vitest";
import { complex, element, sequence, xsdIn, xsdWith } from "../../pipeline/load/support.js";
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

const libxml2 = (...words: string[]) => xsdgen("validate", "--engine", "libxml2", ...words);

describe("xsdgen validate --engine libxml2", () => {
  it("prints every fault on a line of its own", async () => {
    enterProject({
      "a.xsd": numbers,
      "1.xml": "<list>\n<n>x</n>\n<n>y\nz</n></list>",
      "2.xml": "<list>\n<n>1</list>",
      "3.xml": '<!DOCTYPE list [<!ENTITY one "1">]><list><n>&one;</n></list>',
      "4.xml": '<!DOCTYPE list [<!ENTITY e SYSTEM "3.xml">]>\n<list><n>1&e;</n></list>',
    });
    const { status, stdout, stderr } = await libxml2("a.xsd", "*.xml");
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
    expect((await libxml2("a.xsd", "big.xml")).stderr).toBe(`big.xml:100001: ${notInt("x")}\n`);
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
    const { stdout, stderr } = await libxml2("0.xsd", "docs");
    expect(stderr).toMatch(/^docs.777\.xml:1: .*'128'/);
    expect(stdout).toBe("1 of 2500 documents invalid: 1 fault\n");
  });

  it("points into the schema when libxml2 refuses it", async () => {
    const ambiguous = complex("T", sequence(element("n", "xs:int", 'minOccurs="0"'), element("n", "xs:int")));
    enterProject({ "a.xsd": xsd(element("r", "T"), ambiguous), "r.xml": "<r/>" });
    const { status, stderr } = await libxml2("a.xsd", "r.xml");
    expect(stderr).toMatch(/^a\.xsd:3:1: libxml2 cannot use this schema: .*not determinist/);
    expect(status).toBe(1);
  });

  it("says that it does not know XSD 1.1", async () => {
    enterProject({ "a.xsd": numbers, "r.xml": "<list><n>1</n></list>" });
    expect(await libxml2("a.xsd", "r.xml", "--xsd-version", "1.1")).toMatchObject({
      status: 1,
      stderr: "error: libxml2 does not know XSD 1.1: leave out --engine libxml2\n",
    });
  });
});
