import { describe, expect, it } from "vitest";
import { clone, fromJson, parseNode, rewrite, toBytes, toJson } from "xsdgen/runtime";
import { XSI } from "../../../support/generated.js";
import { faultOf } from "../../write/support.js";
import { code, doc, edit } from "./support.js";

const { elements, readR, read, schema, Pinned } = code;

const QUIRKY = `\uFEFF<?xml version='1.0'?>\r
<!DOCTYPE t:r [<!ENTITY co "Acme">]><!-- head -->\r
<t:r on='1'  xmlns:t="urn:r" ${XSI}\r
     xsi:schemaLocation="urn:r r.xsd" a='x&#32;y' >\r
\t<t:name>&co; caf&#233;<!-- mid --> <![CDATA[<1>]]></t:name >\r
\t<t:n> +07 </t:n><t:unit /><?keep me?>\r
</t:r>\r
<!-- tail -->`;

describe("an unchanged value", () => {
  const value = readR(QUIRKY);
  it.each([
    ["as it was read", value],
    ["spread", { ...value }],
    ["cloned", clone(value)],
    ["stored", fromJson(elements.R, toJson(elements.R, value))],
  ])("gives the same text, %s", (_, copy) => {
    expect(rewrite(elements.R, QUIRKY, copy)).toBe(QUIRKY);
  });
});

describe("a changed value", () => {
  it.each([
    [{ n: 8 }, " +07 ", " 8 "],
    [{ on: false }, "on='1'", "on='false'"],
    [{ a: `x y'"<\n` }, "x&#32;y", `x&#32;y&apos;"&lt;&#10;`],
    [{ name: "Acme cafés <1>" }, "&#233;<!-- mid --> ", "&#233;<!-- mid -->s "],
    [{ name: "Acme café <2]]>" }, "<![CDATA[<1>]]>", "<![CDATA[<2]]]]><![CDATA[>]]>"],
    [{ name: "Acne café <1>" }, "&co;", "Acne"],
    [{ name: "a\nb" }, "&co; caf&#233;<!-- mid --> <![CDATA[<1>]]>", "a\r\nb<!-- mid -->"],
    [{ unit: "g" }, "<t:unit />", "<t:unit>g</t:unit>"],
    [{ n: null }, "<t:n> +07 <", '<t:n xsi:nil="true"><'],
    [{ size: 2 }, "a='x&#32;y'", "a='x&#32;y' size='2'"],
    [{ a: undefined }, " a='x&#32;y'", ""],
  ])("%j changes only its own text", (change, before, after) => {
    expect(edit(QUIRKY, change)).toBe(QUIRKY.replace(before, after));
  });

  it("keeps the other items of a list as they are spelled", () => {
    expect(edit(doc("<points>\n 1.0  2.0\n 3e0 </points>"), { points: [1, 5, 3] })).toBe(
      doc("<points>\n 1.0  5\n 3e0 </points>"),
    );
  });

  it("never completes the end of a CDATA section, or splits a character", () => {
    expect(edit(doc("<name>]]a></name>"), { name: "]]>" })).toBe(doc("<name>]]&gt;</name>"));
    expect(edit(doc("<name>😀😀</name>"), { name: "😁😀" })).toBe(doc("<name>😁😀</name>"));
  });

  it("puts a new attribute on a line of its own where the last one has one", () => {
    expect(edit(doc("", '\n   a="1"'), { on: true })).toBe(doc("", '\n   a="1"\n   on="true"'));
  });

  it("gets references for what the declared encoding lacks", () => {
    const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>${doc("<name>é</name>")}`;
    const result = rewrite(elements.R, Buffer.from(xml, "latin1"), { name: "é€" });
    expect(Buffer.from(toBytes(result)).toString("latin1")).toBe(xml.replace("é", "é&#8364;"));
  });

  it("may have attributes with a prefix in a legacy encoding", () => {
    const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>${doc('<o:e xmlns:o="urn:o" o:id="1"/>', ' a="1"')}`;
    expect(edit(xml, { a: "2" })).toBe(xml.replace('a="1"', 'a="2"'));
  });

  it("keeps the byte-order mark of bytes", () => {
    expect(rewrite(elements.R, Buffer.from(QUIRKY), readR(QUIRKY))).toBe(QUIRKY);
  });

  const declaring = (label) => `<?xml version="1.0" encoding="${label}"?>`;
  it.each(
    [
      "\uFEFF",
      `\uFEFF${declaring("UTF-16")}`,
      declaring("utf-16"),
      declaring("UTF-16BE"),
      `\uFEFF${declaring("UTF-16LE")}`,
    ].flatMap((start) => [
      [start, "LE"],
      [start, "BE"],
    ]),
  )("keeps the bytes of UTF-16 that begins with %j, in the order %s", (start, order) => {
    const bytesOf = (name) => {
      const little = Buffer.from(start + doc(`<name>${name}</name>`), "utf16le");
      return order === "LE" ? little : little.swap16();
    };
    const once = rewrite(elements.R, bytesOf("é"), { name: "é" });
    expect(Buffer.from(toBytes(once))).toEqual(bytesOf("é"));
    expect(Buffer.from(toBytes(rewrite(elements.R, once, { name: "€" })))).toEqual(bytesOf("€"));
  });

  it("is validated", () => {
    expect(faultOf(() => edit(doc(""), { dep: [{}] }))).toBe(
      'missing /r/dep[1]: missing <id>: set the member "id"',
    );
    expect(faultOf(() => edit(doc(""), { nmae: "x" }))).toContain('did you mean "name"?');
    expect(edit(doc(""), { dep: [{}] }, { validate: false })).toBe(doc("<dep/>"));
  });

  it("is refused where the DOCTYPE would undo it", () => {
    const xml = `<!DOCTYPE r [<!ATTLIST r a CDATA "d">]>${doc("")}`;
    expect(edit(xml, { a: "e" })).toBe(xml.replace('"urn:r"', '"urn:r" a="e"'));
    expect(faultOf(() => edit(xml, { a: undefined }))).toContain("cannot be made in place");
  });
});

describe("namespaces", () => {
  const q = (namespace) => ({ namespace, local: "v" });

  it("of QNames take the prefixes in scope, or are declared where they are needed", () => {
    const xml = doc("<q>o:v</q><q>o:v</q><q>o:v</q>", ' xmlns:o="urn:o" xmlns:ns1="urn:p"');
    expect(edit(xml, { q: [q("urn:p"), q("urn:new"), q("")] })).toBe(
      xml.replace(
        /<q>.*<\/q>/,
        '<q>ns1:v</q><q xmlns:ns2="urn:new">ns2:v</q><t:q xmlns="" xmlns:t="urn:r">v</t:q>',
      ),
    );
  });

  it("follow the class of a value", () => {
    expect(edit(doc("<dep><id>a</id><!-- c --></dep>"), { dep: [new Pinned({ id: "a", hash: "h" })] })).toBe(
      doc(`<dep ${XSI} xsi:type="Pinned"><id>a</id><hash>h</hash><!-- c --></dep>`),
    );
  });

  it.each([
    [{}, '<ns1:e xmlns:ns1="urn:x"/>'],
    [{ prefixes: { x: "urn:x" } }, '<x:e xmlns:x="urn:x"/>'],
    [{ namespaces: "local" }, '<e xmlns="urn:x"/>'],
  ])("of a new element are declared on it, under %j", (options, xml) => {
    expect(edit(doc(""), { any: [parseNode('<e xmlns="urn:x"/>')] }, options)).toBe(doc(xml));
  });

  it("that a node's text names are declared", () => {
    const node = (uri) => `<x:e xmlns:x="urn:x"${uri}>p:v</x:e>`;
    expect(edit(doc(node("")), { any: [parseNode(node(' xmlns:p="urn:p"'))] })).toBe(
      doc(node(' xmlns:p="urn:p"')),
    );
  });
});

describe("the options", () => {
  it("find the element in an envelope, and not its copy in the header", () => {
    const envelope = (n) =>
      `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns="urn:r">
        <s:Header><r><n>1</n></r></s:Header><s:Body><r><n>1</n>${n}</r></s:Body></s:Envelope>`;
    expect(edit(envelope(""), { flag: [true] }, { within: true })).toBe(envelope("<flag>true</flag>"));
  });

  it("leave out what the filter refuses, and set a schema location", () => {
    expect(
      edit(
        doc("<name>a</name><n>1</n>"),
        {},
        { filter: ({ name }) => name !== "name", schemaLocation: "r.xsd" },
      ),
    ).toBe(doc("<n>1</n>", ` ${XSI} xsi:schemaLocation="urn:r r.xsd"`));
  });

  it.each(["apply", "always", "omit"])("add and drop no default under defaults: %j", (defaults) => {
    const xml = doc("<n>1</n>", ' size="1"');
    const value = readR(xml, { defaults: defaults === "apply" ? defaults : undefined });
    expect(rewrite(elements.R, xml, { ...value, n: 2 }, { defaults })).toBe(doc("<n>2</n>", ' size="1"'));
  });
});

describe("with a schema, any root", () => {
  it("is changed", () => {
    const xml = '<!-- c --><other xmlns="urn:r"> 1 </other>';
    expect(rewrite(schema, xml, { ...read(xml), value: 2 })).toBe(xml.replace("1", "2"));
  });

  it("gives way to another", () => {
    expect(rewrite(schema, `<!-- c -->${doc("")}`, { name: "other", value: 2 })).toBe(
      '<!-- c --><t:other xmlns:t="urn:r">2</t:other>',
    );
  });
});
