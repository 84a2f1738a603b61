import path from "node:path";
import { describe, expect, it } from "vitest";
import { loadSchema } from "../../../src/pipeline/load/index.js";
import { printSchema } from "../../../src/pipeline/tabulate/print-xsd.js";
import { enterProject, xsd } from "../../support/project.js";
import {
  complex,
  contentOf,
  derived,
  element,
  faults,
  load,
  names,
  sequence,
  simple,
  typeNamed,
  xsdIn,
  xsdWith,
} from "./support.js";

const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';
const all = (...body: string[]): string => `<xs:all>${body.join("")}</xs:all>`;

async function loadAs(xsdVersion: "1.0" | "1.1", text: string) {
  enterProject({ "a.xsd": text });
  return (await loadSchema([path.resolve("a.xsd")], { xsdVersion })).schema;
}

describe("the version", () => {
  it.each([
    ['<xs:element name="e"><xs:alternative type="xs:int"/></xs:element>', "xs:alternative is XSD 1.1"],
    [complex("T", sequence('<xs:any notQName="a"/>')), '"notQName" on xs:any is XSD 1.1'],
    [complex("T", all("<xs:any/>")), "xs:any in xs:all is XSD 1.1"],
    [complex("T", all(element("e", "xs:int", 'maxOccurs="2"'))), "repeats in xs:all is XSD 1.1"],
    [
      complex("A", all(element("a"))) + derived("B", "extension", "A", all(element("b"))),
      "extends another is XSD 1.1",
    ],
    [element("e", "xs:dateTimeStamp"), "the type xs:dateTimeStamp is XSD 1.1"],
    [element("e", "xs:double", 'default="+INF"'), "invalid default value"],
    [simple("S", "xs:gYear", '<xs:minInclusive value="0000"/>'), "is not an xs:gYear"],
  ])("is 1.1 for %s, unless 1.0 is asked for", async (declarations, message) => {
    expect((await load(xsd(declarations))).xsdVersion).toBe("1.1");
    await expect(loadAs("1.0", xsd(declarations))).rejects.toThrow(message);
  });

  const conditional = complex(
    "T",
    sequence(
      element("new", "xs:string", 'vc:minVersion="1.1"'),
      element("old", "xs:string", 'vc:maxVersion="1.1"'),
      element("zone", "xs:string", 'vc:facetAvailable="xs:explicitTimezone"'),
    ),
    '<xs:assert test="old or new"/>',
  );

  it("stays 1.0 for a schema that 1.0 accepts", async () => {
    const schema = await load(xsdWith(`${VC} vc:minVersion="1.1"`, conditional));
    expect([schema.xsdVersion, contentOf(typeNamed(schema, "T"))]).toEqual([undefined, "(old)"]);
    expect(typeNamed(schema, "T").assertions).toMatchObject([{ test: "old or new" }]);
  });

  it("decides which parts the vc: attributes leave in", async () => {
    const schema = await loadAs("1.1", xsdWith(`${VC} vc:minVersion="1.0" vc:maxVersion="1.1"`, conditional));
    expect(contentOf(typeNamed(schema, "T"))).toBe("(new, zone)");
    expect((await loadAs("1.1", xsdWith(`${VC} vc:minVersion="2"`, conditional))).types).toEqual([]);
  });

  it("does not change to get round a mistake", async () => {
    const found = await faults(xsdWith(VC, element("e", "Typo", 'vc:maxVersion="1.1"')));
    expect(found).toEqual([expect.stringContaining('unknown type "Typo"')]);
  });
});

describe("a faulty schema of XSD 1.1", () => {
  const alternatives = (body: string): string => `<xs:element name="e">\n${body}</xs:element>`;

  it.each([
    [
      alternatives('<xs:alternative test="a/b" type="xs:int"/>'),
      'a.xsd:3:1: the test "a/b" is outside the XPath subset',
    ],
    [
      alternatives('<xs:alternative type="xs:int"/><xs:alternative type="xs:long"/>'),
      'needs a "test", unless it is the last',
    ],
    [alternatives('<xs:alternative test="@a"/>'), 'needs "type" or a type of its own'],
    [alternatives('<xs:key ref="nowhere"/>'), 'unknown key "nowhere"'],
    [complex("T", "<xs:openContent/>"), "xs:openContent needs an xs:any"],
    [complex("T", '<xs:anyAttribute namespace="##any" notNamespace="urn:a"/>'), "keep one"],
    [
      simple("S", "xs:int", '<xs:explicitTimezone value="required"/>'),
      "explicitTimezone does not apply to xs:int",
    ],
    [
      `<xs:group name="g">${sequence()}</xs:group>${complex("T", all('<xs:group ref="g"/>'))}`,
      "must be an xs:all itself",
    ],
    [
      `${element("a")}<xs:element name="b" substitutionGroup="a b"/>`,
      "circular nesting of substitution groups: b → b",
    ],
  ])("%s gives one error: %s", async (declarations, message) => {
    expect(await faults(xsd(declarations))).toEqual([expect.stringContaining(message)]);
  });
});

describe("xs:override", () => {
  const override = (file: string, ...body: string[]): string =>
    `<xs:override schemaLocation="${file}">${body.join("")}</xs:override>`;
  const holding = (type: string, child: string): string => complex(type, sequence(element(child)));

  it("replaces definitions at any remove, and the outermost one wins", async () => {
    const schema = await load({
      "a.xsd": xsd(override("b.xsd", holding("X", "fromA"), holding("Typo", "fromA"))),
      "b.xsd": xsd(override("c.xsd", holding("X", "fromB"), holding("Y", "fromB"))),
      "c.xsd": xsd(
        `<xs:include schemaLocation="d.xsd"/>${holding("X", "fromC")}${derived("Z", "extension", "X")}`,
      ),
      "d.xsd": xsd(holding("Y", "fromD")),
    });
    expect(schema.types.map((type) => type.name + contentOf(type))).toEqual([
      "X(fromA)",
      "Y(fromB)",
      "Z(fromA)",
    ]);
    expect(schema.warnings).toEqual([expect.stringContaining('there is no type "Typo" to override')]);
  });

  it("reports two that disagree", async () => {
    const found = await faults({
      "a.xsd": xsd(override("b.xsd", holding("X", "one")) + override("b.xsd", holding("X", "two"))),
      "b.xsd": xsd(holding("X", "first")),
    });
    expect(found).toEqual([expect.stringContaining('type "X" is overridden twice, differently')]);
  });
});

it("default attributes go to every complex type that does not decline them", async () => {
  const schema = await load(
    xsdWith(
      'defaultAttributes="common"',
      '<xs:attributeGroup name="common"><xs:attribute name="id"/></xs:attributeGroup>',
      complex("A"),
      '<xs:complexType name="B" defaultAttributesApply="false"/>',
    ),
  );
  expect(["A", "B"].map((name) => typeNamed(schema, name).attributes.length)).toEqual([1, 0]);
});

it("a local declaration may name its namespace, and is printed so", async () => {
  const body =
    sequence(element("e", "xs:int", 'targetNamespace="urn:b"')) +
    '<xs:attribute name="a" targetNamespace="urn:b"/>';
  const open = complex("Open", sequence("<xs:any/>"), "<xs:anyAttribute/>");
  const schema = await load(xsdIn("urn:a", open, derived("T", "restriction", "Open", body)));
  for (const each of [schema, await load(printSchema(schema))]) {
    const type = typeNamed(each, "T");
    expect([contentOf(type), ...names(type.attributes.map((use) => use.declaration))]).toEqual([
      "({urn:b}e)",
      "{urn:b}a",
    ]);
  }
});

it("identity constraints may be referred to, and their paths take the default namespace", async () => {
  const schema = await load(
    xsdWith(
      'targetNamespace="urn:shop" xmlns:shop="urn:shop" xpathDefaultNamespace="##targetNamespace"',
      '<xs:element name="a"><xs:key ref="shop:k"/></xs:element>',
      `<xs:element name="b"><xs:key name="k"><xs:selector xpath=".//child::x/* | shop:y"/><xs:field xpath="z/@id"/>
        <xs:field xpath="w/attribute::id" xpathDefaultNamespace="##local"/></xs:key></xs:element>`,
    ),
  );
  for (const { elements } of [schema, await load(printSchema(schema))]) {
    const [referred, declared] = elements.map(({ identityConstraints }) => identityConstraints[0]);
    expect(referred).toBe(declared);
    expect(declared).toMatchObject({
      selector: ".//child::shop:x/* | shop:y",
      fields: ["shop:z/@id", "w/attribute::id"],
    });
  }
});
