import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { ANY_NUMBER, choice, doc, e, MANY, OPTIONAL, root, sequence } from "../../support/content.js";
import { BARE, codeFor, errorOf, generateFrom, XSI, xsd } from "../../support/generated.js";

const ALL = { flatten: ["all"] };
const visible = (value) => JSON.parse(JSON.stringify(value));
const derived = (name, method, base, content = "", more = "") =>
  `<xs:complexType name="${name}" ${more}><xs:complexContent><xs:${method} base="${base}">${content}</xs:${method}></xs:complexContent></xs:complexType>`;

/** An element that has a member in one branch, and is an entry in the other. */
const SPLIT = root(choice(sequence(e("i") + e("t")) + sequence(e("p") + choice(e("t") + e("v"), MANY))));

describe("each element gets a member", () => {
  test.each([
    ["in a repeating choice", choice(e("a") + e("b"), MANY), "b1 a2 b3", { a: [2], b: [1, 3] }],
    [
      "in a sequence that is a branch of one",
      choice(e("a") + sequence(e("b") + e("c", OPTIONAL)), MANY),
      "b1 a2 b3 c4",
      { a: [2], b: [1, 3], c: [4] },
    ],
    [
      "which is single where it cannot repeat",
      choice(sequence(e("a") + e("b")) + sequence(e("b") + e("a"))),
      "b1 a2",
      { a: 2, b: 1 },
    ],
    [
      "and only one, where it also stands beside the choice",
      sequence(e("a") + e("x") + choice(e("b") + e("a"), MANY)),
      "a1 x2 b3 a4",
      { a: [1, 4], x: 2, b: [3] },
    ],
    [
      "in a round of a sequence",
      sequence(e("x") + choice(e("a") + e("b"), MANY), MANY),
      "x1 b2 a3 x4 a5",
      {
        items: [
          { x: 1, a: [3], b: [2] },
          { x: 4, a: [5] },
        ],
      },
    ],
    [
      "but the rounds of a sequence stay rounds",
      choice(sequence(e("b") + e("c"), MANY) + e("a"), MANY),
      "b1 c2 a3 b4 c5",
      {
        items: [
          { b: 1, c: 2 },
          { b: 4, c: 5 },
        ],
        a: [3],
      },
    ],
  ])("%s", async (_, content, children, expected) => {
    const { readR, writeR } = await codeFor(root(content), "", ALL);
    const value = readR(doc(children));
    expect(visible(value)).toEqual(expected);
    expect(writeR(value, BARE)).toBe(doc(children));
  });

  test("also a substitution group and a wildcard", async () => {
    const globals = e("h") + e("s", 'substitutionGroup="h"');
    const content = choice(
      `${e("a")}<xs:element ref="h"/><xs:any namespace="urn:o" processContents="skip"/>`,
      MANY,
    );
    const { readR, writeR } = await codeFor(globals + root(content), "", ALL);
    const xml = '<r xmlns:o="urn:o"><s>1</s><o:x/><a>2</a><h>3</h></r>';
    expect(readR(xml)).toMatchObject({ a: [2], h: [{ name: "s" }, { name: "h" }], any: [{ local: "x" }] });
    expect(writeR(readR(xml), BARE)).toBe(xml);
  });
});

describe("an element that is both a member and an entry", () => {
  test("is one member when flattened", async () => {
    const { code, outDir } = await generateFrom({ "a.xsd": xsd(SPLIT) }, ALL);
    const { readR, writeR } = code;
    expect(readFileSync(path.join(outDir, "types.ts"), "utf8")).toMatch(/instead of `i` \*\/\s+declare p\?/);
    expect(readR(doc("p1 t2")).t).toEqual([2]);
    expect(writeR({ p: 1, t: [2] }, BARE)).toBe(doc("p1 t2"));
  });

  test("is not blamed for a clash between the two branches", async () => {
    const { readR, writeR } = await codeFor(SPLIT, "", ALL);
    for (const attempt of [() => writeR({ i: 1, t: [2], p: 3 }), () => readR(doc("i1 t2 p3"))])
      expect(errorOf(attempt).reason).toContain("<p> cannot stand beside <i>");
  });

  test("otherwise says so in its comment, and the writer points to the entries", async () => {
    const { code, outDir } = await generateFrom({ "a.xsd": xsd(SPLIT) });
    expect(readFileSync(path.join(outDir, "types.ts"), "utf8")).toMatch(
      /Not every `<t>` is here: depending on its place, it is an entry of `items`[^/]*\/\s+declare t\?/,
    );
    expect(errorOf(() => code.writeR({ p: 1, t: 2 }))).toMatchObject({
      members: ["t"],
      reason:
        '"t" cannot be set together with "p"; in that branch of the choice, <t> is an entry of "items": { name: "t", value }',
    });
    expect(errorOf(() => code.writeR({ t: 2 })).message).toContain("missing <i>");
  });
});

describe("mixed content", () => {
  const TEXT =
    '<xs:complexType name="Text" mixed="true"><xs:attribute name="url"/></xs:complexType><xs:element name="t" type="Text" default="none"/>';

  test("with no children is a value, in derived types too", async () => {
    const { readT, writeT, Note } = await codeFor(
      TEXT + derived("Note", "extension", "Text", "", 'mixed="true"'),
      "",
      ALL,
    );
    expect([readT("<t> a &amp; b </t>"), readT("<t/>")]).toEqual([{ value: " a & b " }, { value: "none" }]);
    expect(readT(`<t ${XSI} xsi:type="Note">x</t>`)).toStrictEqual(new Note({ value: "x" }));
    expect(writeT({ value: "x", url: "u" }, BARE)).toBe('<t url="u">x</t>');
    expect(errorOf(() => readT("<t><b/></t>")).code).toBe("unexpected");
  });

  test("stays content where a derived type puts elements among the text", async () => {
    const rich = derived("Rich", "extension", "Text", choice(e("a") + e("b"), ANY_NUMBER), 'mixed="true"');
    const { readT } = await codeFor(TEXT + rich, "", ALL);
    expect(readT(`<t ${XSI} xsi:type="Rich">x<a>1</a></t>`).content).toEqual(["x", { name: "a", value: 1 }]);
    expect(readT("<t>x</t>").content).toEqual(["x"]);
  });
});

describe("naming a type", () => {
  const both = choice(e("a") + e("b"), ANY_NUMBER);
  const SCHEMA = `<xs:complexType name="base-type">${both}</xs:complexType>
    ${derived("More", "extension", "base-type", sequence(e("x")))}
    ${derived("Less", "restriction", "base-type", choice(e("a") + e("b"), MANY))}
    <xs:complexType name="Plain">${sequence(e("a"))}</xs:complexType>
    <xs:element name="base" type="base-type"/>${root(both)}`;

  test.each([
    ["BaseType", {}],
    ["base-type", {}],
    ["More", {}],
    ["Renamed", { BaseType: "Renamed" }],
  ])("as %s flattens those that share its members, and no other", async (flatten, rename) => {
    const code = await codeFor(SCHEMA, "", { flatten, rename });
    const more = `<base ${XSI} xsi:type="More"><b>1</b><a>2</a><x>3</x></base>`;
    expect(visible(code.readBase(more))).toEqual({ a: [2], b: [1], x: 3 });
    expect(code.writeBase(code.readBase(more), BARE)).toContain("<b>1</b><a>2</a><x>3</x>");
    expect(code.readBase(`<base ${XSI} xsi:type="Less"><a>1</a></base>`)).toEqual({ a: [1] });
    expect(code.readR(doc("a1"))).toEqual({ items: [{ name: "a", value: 1 }] });
  });

  test.each([
    ["BasType", 'flatten: the schema has no complex type "BasType"; did you mean "BaseType"?'],
    ["Plain", "flatten: Plain has neither entries of a choice nor mixed content that is only text"],
  ])("refuses %s", async (flatten, message) => {
    await expect(codeFor(SCHEMA, "", { flatten })).rejects.toThrow(message);
  });

  test("leaves the table in its old format where there is nothing to flatten", async () => {
    const formats = [sequence(e("a")), both].map(
      async (content) => (await codeFor(root(content), "", ALL)).schema.format,
    );
    expect(await Promise.all(formats)).toEqual([1, 4]);
  });
});
