import { describe, expect, test } from "vitest";
import { inferSchema, type InferOptions } from "../../../src/commands/infer.js";
import { Values } from "../../../src/pipeline/infer/values.js";
import { declarations, verdicts } from "../../support/libxml.js";
import { enterProject } from "../../support/project.js";

const XSI =
  'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';

async function infer(...samples: string[]): Promise<Record<string, string>> {
  enterProject(Object.fromEntries(samples.map((sample, index) => [`${index}.xml`, sample])));
  return (await inferSchema({ inputs: ["."] })).files;
}

/** The main file's declarations, once libxml2 has accepted the samples. */
async function inferred(...samples: string[]): Promise<string> {
  const files = await infer(...samples);
  expect(await verdicts(files, samples)).toEqual(samples.map(() => true));
  return declarations(Object.values(files)[0]);
}

function root(content: string): string {
  return `<element name="r" type="R"/><complexType name="R">${content}</complexType>`;
}

test.each([
  ["boolean", ["true", "false"]],
  ["int", ["0", "1", "-2147483648"]],
  ["long", ["1", "2147483648"]],
  ["long", ["9007199254740993"]],
  ["integer", ["9223372036854775808"]],
  ["decimal", ["1", "19.90", "-0"]],
  ["double", ["1", "0.5", "1.5E-3"]],
  ["date", ["2024-02-29", "2024-03-01+02:00"]],
  ["dateTime", ["2024-02-29T23:59:59.5Z"]],
  ["time", ["08:30:00"]],
  ["duration", ["P1DT2H", "-PT0.5S"]],
  ["string", []],
  ["string", ["1", "00420"]],
  ["string", ["+49123"]],
  ["string", ["1234567890123456789012345"]],
  ["string", ["1.5E-3", "9007199254740993"]],
  ["string", ["12E3"]],
  ["string", ["1.0e999"]],
  ["string", ["1.0e-999"]],
  ["string", ["1", ""]],
  ["string", [" 1"]],
  ["string", ["1", "true"]],
  ["string", ["True"]],
  ["string", ["2023-02-29"]],
  ["string", ["2024-02-29", "2024-02-29T00:00:00"]],
  ["string", ["PT"]],
])("xs:%s is the type of %j", (type, texts) => {
  const values = new Values();
  for (const text of texts) values.add(text);
  expect(values.type).toBe(type);
});

describe("content", () => {
  test("is optional where a sample lacks it, and repeats where one repeats it", async () => {
    expect(
      await inferred('<r id="1"><a>1</a><c/></r>', '<r id="2" x="y"><a>1</a><a>2.5</a><b/><c/></r>'),
    ).toBe(
      root(
        '<sequence><element name="a" type="xs:decimal" maxOccurs="unbounded"/>' +
          '<element name="b" type="xs:string" minOccurs="0"/><element name="c" type="xs:string"/></sequence>' +
          '<attribute name="id" type="xs:int" use="required"/><attribute name="x" type="xs:string"/>',
      ),
    );
  });

  test("in varying order is an xs:all", async () => {
    expect(await inferred("<r><a/><b/></r>", "<r><b/><a/></r>")).toBe(
      root('<all><element name="a" type="xs:string"/><element name="b" type="xs:string"/></all>'),
    );
  });

  test.each([
    ["choice", "<a/><b/><a/>"],
    ["sequence", "<a/><b/><a/><b/>"],
  ])("that interleaves is a repeating %s beside its plain siblings", async (kind, content) => {
    expect(await inferred(`<r><head/>${content}</r>`)).toBe(
      root(
        `<sequence><element name="head" type="xs:string"/><${kind} maxOccurs="unbounded">` +
          `<element name="a" type="xs:string"/><element name="b" type="xs:string"/></${kind}></sequence>`,
      ),
    );
  });

  test("with text between elements is mixed", async () => {
    expect(await inferred("<r>an <b>odd</b> one</r>")).toBe(
      '<element name="r" type="R"/><complexType name="R" mixed="true"><sequence>' +
        '<element name="b" type="xs:string" minOccurs="0" maxOccurs="unbounded"/></sequence></complexType>',
    );
  });

  test("that is nil leaves the type to the other samples", async () => {
    expect(await inferred(`<r ${XSI}><n xsi:nil="true"/></r>`, "<r><n>5</n></r>")).toBe(
      root('<sequence><element name="n" type="xs:int" nillable="true"/></sequence>'),
    );
  });

  test("may be recursive", async () => {
    expect(await inferred("<r><r><r/></r></r>")).toBe(
      root('<sequence><element ref="r" minOccurs="0"/></sequence>'),
    );
  });

  test("may hold an inline schema", async () => {
    expect(await inferred(`<r ${XSI}><xs:schema>a<xs:element/></xs:schema></r>`)).toBe(
      root('<sequence><any namespace="http://www.w3.org/2001/XMLSchema" processContents="skip"/></sequence>'),
    );
  });

  test("may have 20,000 different children", async () => {
    const children = Array.from({ length: 20_000 }, (_, index) => `<c${index}/>`).join("");
    const text = declarations((await infer(`<r>${children}</r>`))["schema.xsd"]);
    expect(text.match(/<element name="c\d+" type="xs:string"\/>/g)).toHaveLength(20_000);
  });
});

describe("types", () => {
  test("are shared by elements of one name only where their members agree", async () => {
    const text = await inferred(
      "<r><a><item><x/></item></a><b><item><x/><y/></item></b><c><item><z/></item></c></r>",
    );
    expect(text.match(/name="item" type="\w+"/g)).toEqual([
      'name="item" type="Item"',
      'name="item" type="Item"',
      'name="item" type="CItem"',
    ]);
  });

  test("that xsi:type names extend a base with what they have in common", async () => {
    expect(
      await inferred(`<r ${XSI} xsi:type="Gift" to="x"><id>1</id><note/></r>`, "<r><id>2</id></r>"),
    ).toBe(
      '<element name="r" type="R"/><complexType name="Gift"><complexContent><extension base="R">' +
        '<sequence><element name="note" type="xs:string"/></sequence><attribute name="to" type="xs:string" use="required"/>' +
        "</extension></complexContent></complexType>" +
        '<complexType name="R"><sequence><element name="id" type="xs:int"/></sequence></complexType>',
    );
  });

  test("may be those of nil elements inside an xs:anyType", async () => {
    const content = '<a xsi:type="T"><n>1</n></a><a xsi:type="T" xsi:nil="true"/>';
    expect(await inferred(`<r ${XSI}>${content}</r>`, `<r ${XSI} xsi:type="xs:int">1</r>`)).toContain(
      '<element name="a" type="T" nillable="true"/><element name="r"/>',
    );
  });

  test.each([
    ["xs:short", `<r ${XSI} xsi:type="xs:short">2</r>`],
    ["xs:anySimpleType", "<r>text</r>"],
    [undefined, "<r><a/></r>"],
  ])("that are built in make the element %s beside %s", async (type, other) => {
    const declaration = type ? `<element name="r" type="${type}"/>` : '<element name="r"/>';
    expect(await inferred(`<r ${XSI} xsi:type="xs:short">1</r>`, other)).toBe(declaration);
  });
});

test("each namespace gets a file, named after the samples' prefix or else its URI", async () => {
  const sample =
    '<r xmlns="urn:x:shop:v2" xmlns:m="urn:money" xml:lang="en"><m:sum m:rate="1">2.50</m:sum><n xmlns=""/></r>';
  const files = await infer(sample);
  expect(Object.keys(files)).toEqual(["shop.xsd", "m.xsd", "xml.xsd"]);
  expect(await verdicts(files, [sample, sample.replace("2.50", "much")])).toEqual([true, false]);
});

describe("a fault", () => {
  test.each([
    [`<r ${XSI}>\n <a xsi:nil="true">x</a></r>`, "0.xml:2:2: <a> is nil, so it must be empty"],
    [`<r ${XSI}>\n<a xsi:nil="yes"/></r>`, '0.xml:2:1: xsi:nil: "yes" is not an xs:boolean'],
    [`<r ${XSI}>\n<a xsi:type="p:T"/></r>`, "0.xml:2:1: xsi:type: "],
    [
      `<r ${XSI}>\n<a xsi:type="xs:big"/></r>`,
      '0.xml:2:1: xsi:type: "xs:big" is not a built-in type of XSD 1.0',
    ],
    [
      `<r ${XSI}>\n<a xsi:type="xs:int">x</a></r>`,
      '0.xml:2:1: <a> has the xsi:type xs:int: "x" is not an xs:int',
    ],
    [
      `<r ${XSI}>\n<a xsi:type="xs:int" b="">1</a></r>`,
      "0.xml:2:1: <a> has the xsi:type xs:int, so it can have no",
    ],
    [`<r ${XSI}>\n<a xsi:null="1"/></r>`, "0.xml:2:1: there is no attribute xsi:null"],
    [`<xs:schema ${XSI}/>`, "0.xml:1:1: <schema> is in a namespace of XSD's own: this is a schema already"],
  ])("in %s is reported at its place", async (sample, message) => {
    await expect(infer(sample)).rejects.toThrow(message);
  });

  test("is reported for every sample in one run", async () => {
    await expect(infer("<r>\n<a></r>", "<r/>", "")).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(/^0\.xml:2:\d+: .*\n2\.xml:1:1: .*empty/),
    });
  });

  test("in the options is named", async () => {
    await expect(inferSchema({ inputs: ["a.xml"], outt: "x" } as InferOptions)).rejects.toThrow(
      /unknown option "outt".*"out"/,
    );
  });
});
