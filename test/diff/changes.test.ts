import { describe, expect, it } from "vitest";
import { inNamespace, xsd } from "../support/generated.js";
import { acceptedBy, diffTexts } from "./support.js";

const el = (name, more = "", type = "xs:string") => `<xs:element name="${name}" type="${type}" ${more}/>`;
const attribute = (name, more = "", type = "xs:string") =>
  `<xs:attribute name="${name}" type="${type}" ${more}/>`;
const group =
  (kind) =>
  (...parts) =>
    `<xs:${kind}>${parts.join("")}</xs:${kind}>`;
const [sequence, choice, all] = ["sequence", "choice", "all"].map(group);
const root = (content, more = "") =>
  `<xs:element name="r"><xs:complexType ${more}>${content}</xs:complexType></xs:element>`;
const type = (name, content, more = "") =>
  `<xs:complexType name="${name}" ${more}>${content}</xs:complexType>`;
const restriction = (base, facets) =>
  `<xs:restriction base="${base}">${Object.entries(facets)
    .flatMap(([name, values]) => [values].flat().map((value) => `<xs:${name} value="${value}"/>`))
    .join("")}</xs:restriction>`;
const simple = (base, facets = {}) =>
  `<xs:element name="r"><xs:simpleType>${restriction(`xs:${base}`, facets)}</xs:simpleType></xs:element>`;
const LAX = '<xs:any processContents="lax" minOccurs="0"/>';
const OPTIONAL = 'minOccurs="0"';

const summary = ({ path, message, breaks, unproven }) =>
  `${path}: ${message} [${breaks.join()}]${unproven ? " unproven" : ""}`;

/** The changes between two bodies of schemas, once libxml2 has agreed with each example. */
async function changes(oldBody, newBody, attributes = "") {
  const [old, now] = [xsd(oldBody, attributes), xsd(newBody, attributes)];
  const found = await diffTexts(old, now);
  const examples = found.flatMap(({ example }) => example ?? []);
  expect(acceptedBy(old, examples)).toEqual(examples.map(() => true));
  expect(acceptedBy(now, examples)).toEqual(examples.map(() => false));
  return found.map(summary);
}

describe("children", () => {
  it.each([
    ["nothing", sequence(el("a")), sequence(el("a")), []],
    [
      "a model that is only written otherwise",
      sequence(el("a"), el("b")),
      sequence(sequence(el("a")), choice(el("b"))),
      [],
    ],
    [
      "a new optional one",
      sequence(el("a")),
      sequence(el("a"), el("b", OPTIONAL)),
      ["/r/b: <b> is new and optional [readers]"],
    ],
    [
      "a new required one",
      sequence(el("a")),
      sequence(el("a"), el("b")),
      ["/r/b: <b> is new and required [documents,readers,code]"],
    ],
    [
      "one that is gone",
      sequence(el("a"), el("b", OPTIONAL)),
      sequence(el("a")),
      ["/r/b: <b> is gone [documents,code]"],
    ],
    [
      "one that is now required",
      sequence(el("a", OPTIONAL)),
      sequence(el("a")),
      ["/r/a: <a> is now required [documents,code]"],
    ],
    [
      "a lower maximum",
      sequence(el("a", 'maxOccurs="unbounded"')),
      sequence(el("a", 'maxOccurs="40"')),
      ["/r/a: <a> may now occur at most 40 times (was unbounded) [documents]"],
    ],
    [
      "another order",
      sequence(el("a"), el("b")),
      sequence(el("b"), el("a")),
      ["/r: the order has changed: <a> now comes after <b> [documents,readers]"],
    ],
    [
      "each one that has moved",
      sequence(...[..."abcdef"].map((name) => el(name))),
      sequence(...[..."cabdfe"].map((name) => el(name))),
      [
        "/r: the order has changed: <c> now comes before <a> [documents,readers]",
        "/r: the order has changed: <e> now comes after <f> [documents,readers]",
      ],
    ],
    [
      "each new choice",
      sequence(...[..."abcd"].map((name) => el(name, OPTIONAL))),
      sequence(choice(el("a", OPTIONAL), el("b")), choice(el("c", OPTIONAL), el("d"))),
      ["/r: <b> may no longer follow <a> [documents]", "/r: <d> may no longer follow <c> [documents]"],
    ],
    [
      "another order beside a new required one",
      sequence(el("a"), el("b")),
      sequence(el("n", "", "xs:int"), el("b"), el("a")),
      [
        "/r/n: <n> is new and required [documents,readers,code]",
        "/r: the order has changed: <a> now comes after <b> [documents,readers]",
      ],
    ],
    [
      "a new choice",
      choice(el("a"), el("b")),
      choice(el("a"), el("b"), el("c")),
      ["/r/c: <c> is a new choice [readers]"],
    ],
    [
      "optional ones that now exclude each other",
      sequence(el("a", OPTIONAL), el("b", OPTIONAL)),
      choice(el("a", OPTIONAL), el("b")),
      ["/r: <b> may no longer follow <a> [documents]"],
    ],
    [
      "a renaming",
      sequence(el("a"), el("BIC", OPTIONAL)),
      sequence(el("a"), el("BICFI", OPTIONAL)),
      ["/r/BIC: <BIC> was probably renamed to <BICFI> [documents,readers,code]"],
    ],
    [
      "no renaming where the names have nothing in common",
      sequence(el("a"), el("fax", OPTIONAL)),
      sequence(el("a"), el("email", OPTIONAL)),
      ["/r/fax: <fax> is gone [documents,code]", "/r/email: <email> is new and optional [readers]"],
    ],
    [
      "one that may no longer be nil",
      sequence(el("a", 'nillable="true"')),
      sequence(el("a")),
      ["/r/a: <a> may no longer be nil [documents,code]"],
    ],
    [
      "a default that an empty element needed",
      sequence(el("a", 'default="1"', "xs:int")),
      sequence(el("a", "", "xs:int")),
      ['/r/a: the default is gone (was "1") [documents,code]'],
    ],
    [
      "another default",
      sequence(el("a", 'default="x"')),
      sequence(el("a", 'default="y"')),
      ['/r/a: the default is now "y" (was "x") []'],
    ],
    [
      "a narrower wildcard",
      sequence(el("a"), '<xs:any processContents="skip"/>'),
      sequence(el("a"), '<xs:any namespace="urn:x" processContents="skip"/>'),
      [
        '/r: the wildcard for elements now takes those in the namespace "urn:x" (was those of any name) [documents]',
      ],
    ],
    [
      "a stricter wildcard",
      sequence(el("a"), '<xs:any processContents="lax"/>'),
      sequence(el("a"), "<xs:any/>"),
      ["/r: processContents of the wildcard for elements is now strict (was lax) [documents]"],
    ],
  ])("tells %s", async (_, old, now, expected) => {
    expect(await changes(root(old), root(now))).toEqual(expected);
  });

  it("decides an xs:all without visiting its states", async () => {
    const members = Array.from({ length: 40 }, (_, at) => el(`e${at}`, OPTIONAL));
    expect(await changes(root(sequence(...members)), root(all(...members)))).toEqual([
      "/r: <e0> may now follow <e1> [readers]",
    ]);
  });

  it("tells once that a value has become elements", async () => {
    const either = type("When", choice(el("day", "", "xs:date"), el("time", "", "xs:dateTime")));
    expect(
      await changes(root(sequence(el("a", "", "xs:date"))), root(sequence(el("a", "", "When"))) + either),
    ).toEqual([
      "/r/a: <a> now holds elements in place of a value, which probably moved to <day> [documents,readers,code]",
    ]);
  });

  it("tells whether an element that was empty can do without a value", async () => {
    const empty = root(sequence(el("a", "", "Empty"))) + type("Empty", "");
    const withValue = (of) => root(sequence(el("a", "", of))) + type("Empty", "");
    expect(await changes(empty, withValue("xs:int"))).toEqual([
      "/r/a: <a> now holds text [documents,readers,code]",
    ]);
    expect(await changes(empty, withValue("xs:string"))).toEqual(["/r/a: <a> now holds text [readers,code]"]);
  });

  it("tells that text may no longer stand among them", async () => {
    const content = sequence(el("a"));
    expect(await changes(root(content, 'mixed="true"'), root(content))).toContain(
      "/r: <r> no longer holds text among its children [documents]",
    );
  });
});

describe("attributes", () => {
  it.each([
    [attribute("a"), attribute("a", 'use="required"'), ["/r/@a: @a is now required [documents,code]"]],
    [attribute("a"), "", ["/r/@a: @a is gone [documents,code]"]],
    ["", attribute("a"), ["/r/@a: @a is new and optional [readers]"]],
    [
      attribute("colour"),
      attribute("color"),
      ["/r/@colour: @colour was probably renamed to @color [documents,readers,code]"],
    ],
    [
      attribute("a", 'fixed="1"'),
      attribute("a", 'fixed="2"'),
      ['/r/@a: the fixed value is now "2" (was "1") [documents,readers]'],
    ],
    [
      '<xs:anyAttribute processContents="skip"/>',
      "",
      ["/r: the wildcard for attributes is gone (was skip, for those of any name) [documents,code]"],
    ],
    [
      '<xs:anyAttribute processContents="skip"/>',
      `${attribute("a", "", "xs:int")}<xs:anyAttribute processContents="skip"/>`,
      ["/r/@a: @a is new and optional, where the wildcard took it [documents]"],
    ],
  ])("tells how %s differs from %s", async (old, now, expected) => {
    expect(await changes(root(old), root(now))).toEqual(expected);
  });
});

describe("simple types", () => {
  it.each([
    [["string", { maxLength: 70 }], ["string", { maxLength: 35 }], "documents"],
    [["string", { maxLength: 35 }], ["string", { maxLength: 70 }], "readers"],
    [["string", {}], ["string", { minLength: 1 }], "documents"],
    [["token", { maxLength: 3 }], ["string", { maxLength: 3 }], "documents"],
    [["string", { enumeration: ["a", "b"] }], ["string", { enumeration: ["a", "b", "c"] }], "readers"],
    [["string", { enumeration: ["a", "b"] }], ["string", { enumeration: ["a"] }], "documents,code"],
    [["int", {}], ["short", {}], "documents"],
    [["int", { minExclusive: 0 }], ["int", { minInclusive: 1 }], ""],
    [["int", { minInclusive: 0 }], ["int", { minExclusive: 0 }], "documents"],
    [["int", {}], ["long", {}], "readers,code"],
    [["decimal", { fractionDigits: 5 }], ["decimal", { fractionDigits: 2 }], "documents"],
    [["decimal", { totalDigits: 18 }], ["decimal", { totalDigits: 11 }], "documents"],
    [["decimal", { maxInclusive: 10 }], ["decimal", { maxExclusive: 10 }], "documents"],
    [["date", { minInclusive: "2000-01-01" }], ["date", { minInclusive: "2000-01-02" }], "documents"],
    [["date", {}], ["dateTime", {}], "documents,readers"],
    [["string", { pattern: "[A-Z]{3}" }], ["string", { pattern: "[A-Z0-9]{3,4}" }], "readers"],
    [["string", { pattern: "[A-Z]{3}" }], ["string", { pattern: "[A-Z][A-Z]{2}" }], ""],
    [
      ["string", { pattern: "[A-Z]{9}" }],
      ["string", { pattern: "[A-Z]{8}[A-Y]|[B-Z][A-Z]{8}" }],
      "documents",
    ],
    [["string", { pattern: "\\d+" }], ["string", { pattern: "[0-9]+" }], "documents"],
    [["string", { pattern: "[a-z]{1,5}" }], ["string", { maxLength: 5 }], "readers"],
  ])("finds what %j to %j breaks", async (old, now, breaks) => {
    const found = await changes(simple(...old), simple(...now));
    expect(found.map((each) => each.slice(each.lastIndexOf("[")))).toEqual([`[${breaks}]`]);
  });

  it("marks as unproven what it can neither show nor rule out", async () => {
    expect(
      await changes(simple("int", { pattern: "\\d{2}" }), simple("int", { maxInclusive: 99 })),
    ).toContainEqual(
      "/r: maxInclusive is now 99; the pattern is gone (was \\d{2}) [documents,readers,code] unproven",
    );
  });
});

describe("types", () => {
  const derived = (name, base, content = "") =>
    type(
      name,
      `<xs:complexContent><xs:extension base="${base}">${content}</xs:extension></xs:complexContent>`,
    );

  it("reports a type that many places use once, under whatever name", async () => {
    const schema = (name, most) =>
      root(sequence(el("a", "", name), el("b", "", name))) +
      type(name, sequence(el("x", "", "Text"), el("y", "", "Text"))) +
      `<xs:simpleType name="Text">${restriction("xs:string", { maxLength: most })}</xs:simpleType>`;
    expect(await changes(schema("Party1", 9), schema("Party2", 5))).toEqual([
      "/r/a/x: in the type Text, maxLength is now 5 (was 9) [documents]",
      "/r/a: the class Party1 is now Party2 [code]",
    ]);
  });

  it("reports a change to a base once, and follows derived types by name", async () => {
    const schema = (ofBase, ofCat, more) =>
      root(sequence(el("pet", "", "Pet"))) +
      type("Pet", ofBase) +
      derived("Cat", "Pet", ofCat) +
      derived("Cow", "Pet") +
      more;
    expect(
      await changes(
        schema(attribute("tag"), attribute("lives"), derived("Dog", "Pet")),
        schema("", "", derived("Hen", "Pet")),
      ),
    ).toEqual([
      "/r/pet: xsi:type can no longer be Dog [documents]",
      "/r/pet/@tag: @tag is gone [documents,code]",
      "/r/pet/@lives: with xsi:type Cat, @lives is gone [documents,code]",
      "/r/pet: xsi:type can now be Hen [readers]",
      "/: Dog is no longer generated [code]",
    ]);
  });

  it("tells of substitutes that come and go", async () => {
    const schema = (name, of) =>
      root(sequence('<xs:element ref="head"/>', el("end"))) +
      el("head", "", "xs:decimal") +
      el(name, 'substitutionGroup="head"', of);
    const found = await changes(schema("few", "xs:byte"), schema("plenty", "xs:integer"));
    expect(found.filter((each) => each.startsWith("/r"))).toEqual([
      "/r/few: <few> can no longer stand for <head> [documents,code]",
      "/r/plenty: <plenty> can now stand for <head> [readers,code]",
    ]);
  });

  it("counts substitutes together, and sees through a choice that has become a substitution group", async () => {
    const heads = el("head") + el("other", 'substitutionGroup="head"');
    const ref = (name, more = "") => `<xs:element ref="${name}" ${more}/>`;
    const schema = (more) => root(sequence(ref("head", more), el("end"))) + heads;
    expect(await changes(schema('maxOccurs="3"'), schema('maxOccurs="2"'))).toEqual([
      "/r/head: <head> may now occur at most 2 times (was 3) [documents]",
    ]);
    const asChoice = root(sequence(choice(ref("head"), ref("other")), el("end"))) + el("head") + el("other");
    expect((await changes(asChoice, schema(""))).filter((each) => !each.endsWith("[code]"))).toEqual([]);
  });

  it("follows wildcards to the global declarations that they check", async () => {
    const schema = (of) =>
      xsd(
        root(`${sequence("<xs:any/>")}<xs:anyAttribute/>`) + el("part", "", of) + attribute("size", "", of),
      );
    const found = await diffTexts(schema("xs:int"), schema("xs:short"), { root: "r" });
    expect(found.map(summary)).toEqual(
      ["/r/@size", "/part"].map((path) => `${path}: the type is now xs:short (was xs:int) [documents]`),
    );
    const local = root(sequence(el("part", "", "xs:int")));
    expect(await changes(local, root(sequence("<xs:any/>")) + el("part", "", "xs:short"))).toContain(
      "/r/part: the type is now xs:short (was xs:int) [documents]",
    );
  });

  it("tells that a new global declaration checks what a lax wildcard took", async () => {
    const open = root(`${sequence(LAX)}<xs:anyAttribute processContents="lax"/>`);
    const globals = el("g") + el("h") + el("free", "", "xs:anyType") + attribute("size", "", "xs:int");
    expect((await changes(open, open + globals)).filter((each) => each.includes("documents"))).toEqual([
      "/r/@size: the global attribute @size is new, where the wildcard took it with any value [documents]",
      "/r: a lax wildcard took <g> and <h> with any content, which a new global declaration now checks [documents]",
    ]);
  });

  it("sees no break in a new optional element where the wildcard could not stand", async () => {
    const schema = (added) => root(sequence(el("a"), added, el("b"), LAX));
    expect(await changes(schema(""), schema(el("n", OPTIONAL)))).toEqual([
      "/r/n: <n> is new and optional [readers]",
    ]);
  });

  it("tells that a wildcard of XSD 1.1 no longer takes the namesake of a local element", async () => {
    const schema = (of) => xsd(root(sequence(el("a", "", of), LAX)) + el("a", "", "xs:int"));
    const found = await diffTexts(schema("xs:decimal"), schema("xs:string"), { xsdVersion: "1.1" });
    expect(summary(found[0])).toMatch(/^\/r: the wildcard no longer takes the global <a>.*\[documents\]$/);
  });

  it("compares the types that xsi:type gives an element of xs:anyType", async () => {
    const schema = (use, more = "") =>
      root(sequence(el("a", "", "xs:anyType"))) + type("T", attribute("x", use)) + more;
    expect(await changes(schema("", type("U", "") + type("V", "")), schema('use="required"'))).toEqual([
      "/r/a: xsi:type can no longer be U or V [documents]",
      "/r/a/@x: with xsi:type T, @x is now required [documents,code]",
      "/: U, V are no longer generated [code]",
    ]);
  });

  it("counts a derived simple type that only xsi:type can use, and not one that an element has", async () => {
    const named = (name, base) => `<xs:simpleType name="${name}">${restriction(base, {})}</xs:simpleType>`;
    const schema = (name) =>
      root(sequence(el("a", "", "S"), el("b", "", name))) + named("S", "xs:int") + named(name, "S");
    const found = await changes(schema("B1") + named("Spare", "S"), schema("B2"));
    expect(found.filter((each) => each.includes("documents"))).toEqual([
      "/r/a: xsi:type can no longer be Spare [documents]",
    ]);
  });

  it("tells that an element is now abstract", async () => {
    const schema = (more) =>
      root(sequence('<xs:element ref="h"/>')) + el("h", more) + el("m", 'substitutionGroup="h"');
    expect(await changes(schema(""), schema('abstract="true"'))).toContain(
      "/r/h: <h> is now abstract [documents,code]",
    );
  });

  it("proves that a name which has become a reference may lead nowhere", async () => {
    const found = await diffTexts(xsd(simple("NCName")), xsd(simple("IDREF")));
    expect(found).toMatchObject([{ example: "<r>nowhere</r>" }]);
  });

  it("ends on recursive types", async () => {
    const schema = (more) =>
      el("r", "", "Tree") + type("Tree", sequence(el("branch", OPTIONAL, "Tree")) + more);
    expect(await changes(schema(attribute("a")), schema(""))).toEqual(["/r/@a: @a is gone [documents,code]"]);
  });
});

describe("rules over several values", () => {
  it("proves that a new key breaks documents", async () => {
    const schema = (key) =>
      `<xs:element name="r"><xs:complexType>${sequence(el("a", 'maxOccurs="9"', "A"), el("end"))}</xs:complexType>${key}</xs:element>${type("A", attribute("id"))}`;
    const unique = '<xs:unique name="u"><xs:selector xpath="a"/><xs:field xpath="@id"/></xs:unique>';
    expect(await changes(schema(""), schema(unique))).toEqual([
      "/r: the unique constraint on @id of a is new [documents]",
    ]);
  });

  it("proves that a new assertion does, and never passes over one", async () => {
    const schema = (test) =>
      xsd(root(`${attribute("n", 'use="required"', "xs:int")}<xs:assert test="${test}"/>`));
    const [added, gone] = await diffTexts(schema("@n lt 100"), schema("@n lt 50"));
    expect([added, gone].map(summary)).toEqual([
      '/r: the assertion "@n lt 50" is new [documents]',
      '/r: the assertion "@n lt 100" is gone [readers]',
    ]);
    expect(added.example).toMatch(/n="5[01]"/);
    expect((await diffTexts(schema("@n lt 50"), schema("@n lt 100"))).map(summary)).toContain(
      '/r: the assertion "@n lt 100" is new [documents] unproven',
    );
  });

  it("proves that a new type alternative does", async () => {
    const schema = (alternative) =>
      xsd(
        `<xs:element name="r" type="Base">${alternative}</xs:element>${type("Base", attribute("kind"))}` +
          type(
            "Big",
            `<xs:complexContent><xs:extension base="Base">${attribute("size", 'use="required"')}</xs:extension></xs:complexContent>`,
          ),
      );
    const [first] = await diffTexts(schema(""), schema(`<xs:alternative test="@kind = 'big'" type="Big"/>`));
    expect(first).toMatchObject({
      message: "the type alternatives of <r> have other tests",
      example: '<r kind="big"/>',
    });
  });
});

describe("namespaces", () => {
  const body = (more) =>
    root(sequence(el("a"), el("b", more), '<xs:any namespace="##other" processContents="lax"/>'));

  it("counts a new one as one change, and finds the other changes under it", async () => {
    const found = await diffTexts(
      xsd(body(OPTIONAL), inNamespace("urn:v1")),
      xsd(body(""), inNamespace("urn:v2")),
    );
    expect(found.map(summary)).toEqual([
      "/r: the namespace is now urn:v2 (was urn:v1) [documents,readers]",
      "/r/b: <b> is now required [documents,code]",
    ]);
    expect(
      acceptedBy(xsd(body(""), inNamespace("urn:v2")), [found[1].example.replaceAll("urn:v1", "urn:v2")]),
    ).toEqual([false]);
  });

  it.each([inNamespace("urn:v2"), 'targetNamespace="urn:v2"'])(
    "counts a first one as one change: %s",
    async (attributes) => {
      const content = root(sequence(el("a"), el("b")) + attribute("c"));
      expect((await diffTexts(xsd(content), xsd(content, attributes))).map(summary)).toEqual([
        "/r: the namespace is now urn:v2 (was none) [documents,readers]",
      ]);
    },
  );
});
