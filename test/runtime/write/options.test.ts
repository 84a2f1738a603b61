import { describe, expect, it } from "vitest";
import { BARE, codeFor, inNamespace, XSI } from "../../support/generated.js";
import { attribute, element, faultOf, MANY, node, OPTIONAL, sequence } from "./support.js";

const { writeDoc, readDoc, Doc } = await codeFor(
  element(
    "doc",
    sequence(
      [
        element("title", "xs:string", OPTIONAL),
        element("count", "xs:int", `${OPTIONAL} nillable="true"`),
        element("unit", "xs:string", `${OPTIONAL} default="kg"`),
        element("part", sequence([element("Code", "xs:byte", 'maxOccurs="2"')], attribute("id")), MANY),
        element(
          "prose",
          sequence([element("b", sequence([element("i")]), MANY)], "", 'mixed="true"'),
          OPTIONAL,
        ),
        element("free", "xs:anyType", OPTIONAL),
      ],
      attribute("lang", "xs:string", 'default="en"') + attribute("rank", "xs:int"),
    ),
  ),
);
const write = (value, options) => writeDoc(value, { ...BARE, ...options });

describe("layout", () => {
  it("is compact with a UTF-8 declaration by default", () => {
    expect(writeDoc({ title: "a" })).toBe(
      '<?xml version="1.0" encoding="UTF-8"?><doc><title>a</title></doc>',
    );
  });

  it("writes the exact declaration that is asked for", () => {
    const declaration = '<?xml version="1.0" standalone="yes"?>';
    expect(writeDoc({}, { declaration, indent: 2 })).toBe(`${declaration}\n<doc/>`);
  });

  it.each([
    [true, "  "],
    [1, " "],
    ["\t", "\t"],
  ])("indents by %j", (indent, unit) => {
    expect(write({ title: " a\n", part: [{ code: [1] }] }, { indent })).toBe(
      `<doc>\n${unit}<title> a\n</title>\n${unit}<part>\n${unit}${unit}<Code>1</Code>\n${unit}</part>\n</doc>`,
    );
  });

  it("never indents inside mixed content or a node", () => {
    const b = { name: "b", value: { i: "x" } };
    expect(
      write({ prose: { content: [b, b] }, free: node("", "free", [node("", "n")]) }, { indent: 1 }),
    ).toBe("<doc>\n <prose><b><i>x</i></b><b><i>x</i></b></prose>\n <free><n/></free>\n</doc>");
  });

  it("writes empty tags in full", () => {
    expect(write({ title: "", count: null }, { emptyTags: "full" })).toBe(
      `<doc ${XSI}><title></title><count xsi:nil="true"></count></doc>`,
    );
    expect(write({}, { emptyTags: "full", indent: 2 })).toBe("<doc></doc>");
  });

  it("writes CDATA for elements by XML name or member name, in mixed content and nodes too", () => {
    const value = {
      title: "a]]>b\r",
      part: [{ code: [1] }],
      prose: { content: ["<"] },
      free: node("", "free", ["&"]),
    };
    const xml = write(value, { cdata: ["title", "code", "prose", "free"] });
    expect(xml).toBe(
      "<doc><title><![CDATA[a]]]]><![CDATA[>b]]>&#13;<![CDATA[]]></title><part><Code><![CDATA[1]]></Code></part>" +
        "<prose><![CDATA[<]]></prose><free><![CDATA[&]]></free></doc>",
    );
    expect(readDoc(xml).title).toBe(value.title);
  });

  it.each([
    [{ nulls: "none" }, 'nulls cannot be "none": use "nil", "omit" or "empty"'],
    [{ indent: "--" }, "indent may hold only spaces and tabs"],
    [
      { declaration: "<!DOCTYPE a>" },
      'declaration must be true, false or an XML declaration: <?xml version="1.0"?>',
    ],
    [{ prefixes: { "a b": "urn:a" } }, 'the prefix "a b" cannot stand for "urn:a"'],
  ])("refuses the options %j", (options, message) => {
    expect(() => write({}, options)).toThrow(new TypeError(message));
  });
});

describe("nulls", () => {
  it.each([
    ["nil", `<doc ${XSI}><count xsi:nil="true"/></doc>`],
    ["omit", "<doc/>"],
    ["empty", "<doc><count/></doc>"],
  ])("%s", (nulls, xml) => {
    expect(write({ count: null }, { nulls })).toBe(xml);
  });

  it("names the way out where an element is not nillable", () => {
    expect(faultOf(() => write({ title: null }))).toBe(
      'type /doc/title: found null, but <title> is not nillable: leave the member undefined, or write with { nulls: "omit" } or { nulls: "empty" }',
    );
    expect(write({ title: null, part: null, rank: null }, { nulls: "omit" })).toBe("<doc/>");
    expect(write({ title: null, rank: null }, { nulls: "empty" })).toBe('<doc rank=""><title/></doc>');
  });
});

describe("defaults", () => {
  const full = '<doc lang="en"><unit>kg</unit></doc>';

  it("writes what is set, and only that", () => {
    expect(write({ lang: "en", unit: "kg" })).toBe(full);
    expect(readDoc("<doc/>").lang).toBe("en");
    expect(write(readDoc("<doc/>"))).toBe("<doc/>");
  });

  it("adds or drops them on request", () => {
    expect(write({}, { defaults: "always" })).toBe(full);
    expect(write(new Doc({}), { defaults: "always" })).toBe(full);
    expect(write({ lang: "en", unit: "kg" }, { defaults: "omit" })).toBe("<doc/>");
    expect(write({ lang: "de", unit: "g" }, { defaults: "omit" })).toBe(
      '<doc lang="de"><unit>g</unit></doc>',
    );
  });

  it("picks no branch of a choice and opens no optional group", async () => {
    const preset = (name) => element(name, "xs:int", `${OPTIONAL} default="1"`);
    const { writeR } = await codeFor(
      element(
        "r",
        sequence([
          `<xs:choice>${preset("a")}${element("b")}</xs:choice>`,
          `<xs:sequence ${OPTIONAL}>${preset("c")}${element("d")}</xs:sequence>`,
        ]),
      ),
    );
    const options = { ...BARE, defaults: "always" };
    expect(writeR({ b: "" }, options)).toBe("<r><b/></r>");
    expect(writeR({ d: "" }, options)).toBe("<r><c>1</c><d/></r>");
  });

  it("declares nothing for a QName that it drops", async () => {
    const { writeR } = await codeFor(
      element(
        "r",
        sequence(
          [element("q", "xs:QName", `${OPTIONAL} default="plain" xmlns=""`), element("s", "xs:string", MANY)],
          attribute("t", "xs:QName", 'default="xs:int"'),
        ),
      ),
      inNamespace("urn:a"),
    );
    const t = { namespace: "http://www.w3.org/2001/XMLSchema", local: "int" };
    expect(
      writeR({ t, q: { namespace: "", local: "plain" }, s: ["1", "2"] }, { ...BARE, defaults: "omit" }),
    ).toBe('<r xmlns="urn:a"><s>1</s><s>2</s></r>');
  });
});

describe("filter", () => {
  it("sees each set member with its owner, and leaves out those that it refuses", () => {
    const value = { rank: 1, title: "a", part: [{ id: "p", code: [1] }] };
    const seen = [];
    const filter = ({ name, value, owner }) => {
      seen.push([name, value, owner]);
      return name !== "id" && name !== "title";
    };
    expect(write(value, { filter })).toBe('<doc rank="1"><part><Code>1</Code></part></doc>');
    const [part] = value.part;
    expect(seen).toEqual([
      ["rank", 1, value],
      ["title", "a", value],
      ["part", [part], value],
      ["id", "p", part],
      ["code", [1], part],
    ]);
  });

  it("wins over defaults and nulls", () => {
    expect(write({ rank: null }, { defaults: "always", nulls: "empty", filter: () => false })).toBe("<doc/>");
  });

  it("does not excuse a required member", () => {
    expect(faultOf(() => write({ part: [{ code: [1] }] }, { filter: ({ name }) => name !== "code" }))).toBe(
      'missing /doc/part[1]: missing <Code>: the member "code" is required, but the filter leaves it out',
    );
  });
});

describe("validate: false", () => {
  it("skips occurrence and takes text for any simple value, but still checks other types, and escapes", () => {
    expect(write({ title: "<", part: [{}, { code: [1, 2, 3] }] }, { validate: false })).toBe(
      "<doc><title>&lt;</title><part/><part><Code>1</Code><Code>2</Code><Code>3</Code></part></doc>",
    );
    expect(faultOf(() => write({ count: true }, { validate: false }))).toBe(
      "type /doc/count: expected a number for xs:int, but found the boolean true",
    );
    expect(write({ count: "<" }, { validate: false })).toBe("<doc><count>&lt;</count></doc>");
    expect(faultOf(() => write({ title: "\0" }, { validate: false }))).toBe(
      'value /doc/title: "\\u0000" has U+0000 at index 0, a character that XML cannot hold',
    );
  });

  it("is named by the error for a facet, and skips it", async () => {
    const { writeR } = await codeFor(
      element(
        "r",
        '<xs:simpleType><xs:restriction base="xs:string"><xs:enumeration value="a"/></xs:restriction></xs:simpleType>',
      ),
    );
    expect(faultOf(() => writeR("b"))).toMatchInlineSnapshot(
      `"value /r: "b" is not allowed: use "a"; to write it anyway, use { validate: false }"`,
    );
    expect(writeR("b", { ...BARE, validate: false })).toBe("<r>b</r>");
  });
});
