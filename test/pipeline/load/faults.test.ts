import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { xsd } from "../../support/project.js";
import {
  complex,
  contentOf,
  derived,
  element,
  faults,
  load,
  sequence,
  simple,
  typeNamed,
  xsdIn,
  xsdWith,
} from "./support.js";

const group = (name: string, body: string): string => `<xs:group name="${name}">${sequence(body)}</xs:group>`;
const union = (name: string, members: string): string =>
  `<xs:simpleType name="${name}"><xs:union memberTypes="${members}"/></xs:simpleType>`;
const chain = (length: number, link: (index: number) => string): string =>
  Array.from({ length }, (_, index) => link(index)).join("\n");

describe("a faulty schema", () => {
  it("has all its faults reported in one run, each in its place, and none twice", async () => {
    const schema = xsd(
      complex("Address"),
      element("a", "Adress", 'default="x"'),
      `  ${element("b", "xs:strnig")}`,
      simple("Short", "Missing", '<xs:maxLength value="3"/>'),
      element("c", "Short", 'default="too long"'),
      '<xs:complextype name="Typo"/>',
      element("d", "Typo"),
      '<xs:element nmae="e"/>',
      complex("T", sequence('<xs:element ref="e"/>')),
    );
    expect(await faults(schema)).toEqual([
      'a.xsd:3:1: unknown type "Adress"; did you mean "Address"? If not, --unresolved any leaves it untyped',
      'a.xsd:4:3: unknown type "xs:strnig"; did you mean "xs:string"? If not, --unresolved any leaves it untyped',
      'a.xsd:5:29: unknown type "Missing"; --unresolved any leaves it untyped',
      'a.xsd:7:1: xs:complextype is not allowed in xs:schema; did you mean "complexType"?',
      'a.xsd:9:1: xs:element takes no "nmae" attribute here; did you mean "name"?',
    ]);
  });

  it("is told where a name does exist", async () => {
    const schema = xsdWith(
      'targetNamespace="urn:a" xmlns:a="urn:a"',
      complex("T"),
      element("e", "T"),
      element("f", "int"),
    );
    expect(await faults(schema)).toEqual([
      'a.xsd:3:1: unknown type "T" in no namespace: there is one in namespace "urn:a"; did you mean "a:T"? If not, --unresolved any leaves it untyped',
      expect.stringMatching(/^a.xsd:4:1: unknown type "int" in no namespace: .*did you mean "xs:int"\?/),
    ]);
  });

  it("gives an undeclared prefix the namespace that defines the name", async () => {
    const body = complex("T") + element("e", "ns:T");
    const schema = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:a">${body}</xs:schema>`;
    expect(await faults(schema)).toEqual([
      expect.stringMatching(/the prefix of "ns:T" is not declared; add xmlns:ns="urn:a";/),
    ]);
  });

  it.each([
    [element("e", "xsd:int"), 'the prefix of "xsd:int" is not declared; did you mean "xs"?'],
    [element("e") + element("f", "e"), 'unknown type "e": that is the name of an xs:element'],
    [element("two words"), '"two words" is not a valid name'],
    [element("e", "xs:int", 'nillable="yes"'), 'nillable cannot be "yes"'],
    [element("e", "xs:int", 'default="x"'), 'invalid default value: "x"'],
    [element("e", "xs:int", 'default="1" fixed="2"'), 'both "default" and "fixed"'],
    [complex("T") + element("e", "T", 'fixed="x"'), "allows no text cannot have a fixed value"],
    [complex("T", sequence(element("e", "xs:int", 'maxOccurs="many"'))), 'maxOccurs cannot be "many"'],
    [
      complex("T", sequence(element("e", "xs:int", 'minOccurs="2"'))),
      "minOccurs is 2, but maxOccurs is only 1",
    ],
    [complex("T", sequence(), sequence()), "already has an xs:sequence"],
    [complex("T", element("e")), "xs:element is not allowed in xs:complexType"],
    [complex("T", "<sequence/>"), "it lacks the XSD prefix"],
    [complex("T", '<xs:attribute name="a" type="T"/>'), '"T" is a complex type, but a simple one is needed'],
    [
      complex("T", '<xs:attribute name="a"/><xs:attribute name="a" type="xs:int"/>'),
      "declared twice, differently",
    ],
    [complex("T", '<xs:anyAttribute namespace="##others"/>'), 'did you mean "##other"?'],
    [derived("T", "extension", "xs:int"), "derive from it with xs:simpleContent"],
    ['<xs:simpleType name="S"/>', "xs:simpleType needs an xs:restriction, xs:list or xs:union"],
    ['<xs:simpleType name="S"><xs:restrict/></xs:simpleType>', "xs:restrict is not allowed in xs:simpleType"],
    [simple("S", "xs:string", '<xs:maxLength value="-1"/>'), 'maxLength cannot be "-1"'],
    [simple("S", "xs:string", '<xs:pattern value="[a"/>'), 'the pattern "[a" is not valid'],
    [simple("S", "xs:int", '<xs:enumeration value="one"/>'), 'enumeration: "one"'],
    [`${complex("T")}${simple("T", "xs:int")}`, 'type "T" is already defined, differently, at a.xsd:2:1'],
    [
      derived("A", "extension", "B") + derived("B", "restriction", "A"),
      "circular derivation of complex types: A → B → A",
    ],
    [union("U", "xs:int S") + simple("S", "U"), "circular derivation of simple types: U → S → U"],
    [group("g", '<xs:group ref="g"/>'), "circular nesting of groups: g → g"],
    [
      '<xs:attributeGroup name="g"><xs:attributeGroup ref="g"/></xs:attributeGroup>',
      "attribute groups: g → g",
    ],
    [
      '<xs:element name="a" substitutionGroup="b"/><xs:element name="b" substitutionGroup="a"/>',
      "groups: a → b → a",
    ],
  ])("%s gives one error: %s", async (declarations, message) => {
    const found = await faults(xsd(declarations));
    expect(found).toEqual([expect.stringContaining(message)]);
    expect(found[0]).toMatch(/^a\.xsd:2:\d+: /);
  });

  it.each([
    ["", "empty"],
    ["<html><body>Not found</body></html>", "HTML"],
    ["<order/>", "this is not a schema or a WSDL: its root is <order>"],
    ['<schema xmlns="http://www.w3.org/1999/XMLSchema"/>', "but XSD's is"],
  ])("%j is named for what it is", async (text, message) => {
    expect(await faults(text)).toEqual([expect.stringMatching(new RegExp(`^a.xsd:1:\\d+: .*${message}`))]);
  });

  it("raises nothing but diagnostics, however it is damaged", async () => {
    const words = xsdIn(
      "urn:a",
      group("g", element("x", "S", 'default="1" minOccurs="0"')),
      simple("S", "xs:int", '<xs:enumeration value="1"/>'),
      union("U", "S xs:date"),
      complex("A", '<xs:group ref="g"/><xs:attribute name="a" type="U"/>'),
      derived("B", "extension", "A", sequence('<xs:element ref="e"/>')),
      complex("C", '<xs:simpleContent><xs:extension base="S"/></xs:simpleContent>'),
      '<xs:element name="e" type="B"><xs:key name="k"><xs:selector xpath="x"/><xs:field xpath="."/></xs:key></xs:element>',
    )
      .split(/(?<=")([^"=<>]*)(?=")|(?<= )(\w+)(?==)/)
      .filter(Boolean);
    const spots = fc.constantFrom(...[...words.keys()].filter((index) => !/[<>"]/.test(words[index]!)));
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(spots, spots), { minLength: 1, maxLength: 3 }), async (swaps) => {
        const damaged = swaps.reduce((all, [to, from]) => all.with(to, words[from]!), words);
        for (const fault of await faults(damaged.join(""))) expect(fault).toMatch(/^a\.xsd:\d+:\d+: /);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe("XSD 1.1", () => {
  it("an assertion that is out of place is skipped with a warning", async () => {
    expect((await load(xsd(complex("T", sequence('<xs:assert test="@a"/>'))))).warnings).toEqual([
      "a.xsd:2:39: xs:assert does not belong in xs:sequence: it is skipped",
    ]);
  });

  it("parts are left out where vc: attributes say so", async () => {
    const schema = await load(
      xsdWith(
        'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"',
        complex(
          "T",
          sequence(
            element("new", "xs:dateTimeStamp", 'vc:minVersion="1.1"'),
            element("old", "xs:dateTime", 'vc:maxVersion="1.1"'),
            element("stamp", "xs:dateTimeStamp", 'vc:typeAvailable="xs:dateTimeStamp"'),
          ),
        ),
      ),
    );
    expect(contentOf(typeNamed(schema, "T"))).toBe("(old)");
  });
});

describe("a hostile schema", () => {
  const twice = (index: number): string => `<xs:group ref="g${index + 1}"/>`.repeat(2);

  it.each([
    [
      "groups expand to more than 20000 particles",
      chain(60, (i) => group(`g${i}`, twice(i))) +
        group("g60", element("e")) +
        complex("T", '<xs:group ref="g0"/>'),
    ],
    [
      "more than 20000 members",
      chain(60, (i) => union(`U${i}`, `U${i + 1} U${i + 1}`)) + simple("U60", "xs:int"),
    ],
    [
      "groups more than 200 levels",
      chain(5000, (i) => group(`g${i}`, `<xs:group ref="g${i + 1}"/>`)) + group("g5000", ""),
    ],
    ["groups more than 200 levels", complex("T", "<xs:sequence>".repeat(300), "</xs:sequence>".repeat(300))],
    [
      "types more than 500 levels",
      chain(5000, (i) => derived(`T${i}`, "extension", `T${i + 1}`)) + complex("T5000"),
    ],
    ["types more than 500 levels", simple("S0", "xs:int") + chain(5000, (i) => simple(`S${i + 1}`, `S${i}`))],
    [
      "substitution groups more than 500 levels",
      chain(5000, (i) => `<xs:element name="e${i}" substitutionGroup="e${i + 1}"/>`) + element("e5000"),
    ],
  ])("is stopped at a limit: %s", async (message, declarations) => {
    expect(await faults(xsd(declarations))).toEqual([
      expect.stringMatching(`^a.xsd:\\d+:\\d+: .*${message}`),
    ]);
  });

  it("loads when just within the limits", async () => {
    const schema = await load(
      xsd(
        element("first", "T0"),
        chain(499, (i) => derived(`T${i}`, "extension", `T${i + 1}`)),
        complex("T499", '<xs:group ref="g0"/><xs:attribute name="a" type="S0" default="1"/>'),
        chain(499, (i) => simple(`S${i}`, `S${i + 1}`)) + simple("S499", "xs:int"),
        chain(199, (i) => group(`g${i}`, `<xs:group ref="g${i + 1}"/>`)) + group("g199", element("e")),
      ),
    );
    expect(typeNamed(schema, "T0").attributes[0]!.default).toBe("1");
  });

  it("loads 20,000 types that each contain the next", async () => {
    const types = chain(20_000, (i) => complex(`T${i}`, sequence(element("next", `T${(i + 1) % 20_000}`))));
    expect((await load(xsd(types))).types).toHaveLength(20_000);
  });
});
