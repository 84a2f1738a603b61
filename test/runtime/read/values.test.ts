import { describe, expect, it } from "vitest";
import { isNil } from "xsdgen/runtime";
import { BARE, codeFor, errorOf, XSI } from "../../support/generated.js";
import { element, faultOf, hint, unsafeHint, OPTIONAL, order, root, sequence, SHOP, XS } from "./support.js";

const code = await codeFor(
  SHOP +
    root(
      "box",
      sequence(
        element("size", "xs:int", `${OPTIONAL} nillable="true" default="7"`) +
          element("name", "xs:string", OPTIONAL) +
          element("ref", "xs:QName", OPTIONAL) +
          element("part", "Line", `${OPTIONAL} nillable="true"`),
      ),
    ),
);
const { readOrder, readBox, writeBox, writeOrder } = code;

describe("absent, nil, empty and default", () => {
  it.each([
    ["", {}],
    ['<size xsi:nil="true"/>', { size: null }],
    ['<size xsi:nil="false">0</size>', { size: 0 }],
    ["<size/>", { size: 7 }],
    ["<name/>", { name: "" }],
    ['<part xsi:nil="1" n="2"/>', { part: { $nil: true, n: 2 } }],
  ])("tells %j from the others", (children, value) => {
    expect({ ...readBox(`<box ${XSI}>${children}</box>`) }).toStrictEqual(value);
  });

  it("tells an absent, an empty and a nil wrapper apart", () => {
    const tags = ["", "<tags/>", '<tags xsi:nil="true"/>'].map((xml) => readOrder(order(xml, XSI)).tags);
    expect(tags).toStrictEqual([undefined, [], null]);
    expect(tags.map(isNil)).toEqual([false, false, true]);
  });

  it("refuses nil with content, or where it is not allowed", () => {
    expect(faultOf(() => readBox(`<box ${XSI}>\n<size xsi:nil="true">1</size></box>`))).toBe(
      'unexpected /box/size (2:1): unexpected text "1": <size> is nil; to accept it, read with { lenient: ["extra"] }',
    );
    expect(faultOf(() => readBox(`<box ${XSI}>\n<name xsi:nil="true"/></box>`))).toBe(
      `unexpected /box/name (2:1): <name> has xsi:nil, but is not nillable${hint("nil")}`,
    );
  });
});

describe("xsi:type", () => {
  it("chooses the class", () => {
    const [line] = readOrder(order('<line xsi:type="Gift"><sku/><to>B</to></line>', XSI)).line;
    expect(line).toStrictEqual(new code.Gift({ sku: "", to: "B" }));
  });

  it("survives on simple and nil values", () => {
    const xml = `<box ${XSI} ${XS}><size xsi:type="xs:byte">1</size><part xsi:nil="true" xsi:type="Gift"/></box>`;
    const box = readBox(xml);
    expect(Object.entries(box)).toEqual([
      ["size", 1],
      ["part", null],
    ]);
    expect(writeBox({ ...box }, BARE)).toMatch(
      /<size [^>]*xsi:type="xs:byte"[^>]*>1<\/size><part [^>]*xsi:type="Gift"/,
    );
  });

  it("leaves a value in the representation of its member", () => {
    const xml = order('<rate xsi:type="xs:int">5</rate>', `${XSI} ${XS}`);
    expect(readOrder(xml).rate).toBe("5");
    expect(writeOrder(readOrder(xml), BARE)).toBe(xml);
  });

  it("must name a derived type, whose rules then hold", () => {
    const fault = (xml: string): string => faultOf(() => readBox(`<box ${XSI} ${XS}>\n${xml}</box>`));
    expect(fault('<size xsi:type="xs:byte">300</size>')).toBe(
      'value /box/size (2:1): "300" is not an xs:byte: it must be from -128 to 127; to accept it, read with { lenient: ["values"] }',
    );
    expect(fault('<size xsi:type="Line"/>')).toBe(
      `type /box/size (2:1): xsi:type names Line, which does not derive from the type of <size>${unsafeHint("values")}`,
    );
    expect(fault('<size xsi:type="constructor"/>')).toBe(
      `type /box/size (2:1): xsi:type names "constructor", which the schema does not define${hint("unknown")}`,
    );
  });
});

describe("sources", () => {
  const nodeOf = (xml: string) => readOrder(order(`<extra xmlns:p="urn:p">${xml}</extra>`)).extra.children[0];

  it("reads an XmlNode, with the prefixes that were declared around it", () => {
    expect(readBox(nodeOf("<box><ref>p:a</ref></box>"))).toEqual({ ref: { namespace: "urn:p", local: "a" } });
  });

  it("gives a fault in an XmlNode a path and no line", () => {
    const node = nodeOf("<box><size>1</size></box>");
    node.children[0].children = ["x"];
    expect(errorOf(() => readBox(node))).toMatchObject({ code: "value", path: "/box/size", line: undefined });
    node.children = [undefined, "lost"];
    expect(faultOf(() => readBox(node))).toBe("type /box: a child is neither text nor an XmlNode");
  });

  const text = "<box><name>café €</name></box>";
  const declaring = (encoding: string): string => `<?xml version="1.0" encoding="${encoding}"?>\r\n${text}`;
  it.each([
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["UTF-8 that claims UTF-16", Buffer.from(declaring("utf-16"))],
    ["windows-1252", Buffer.from(declaring("windows-1252").replace("€", "\x80"), "latin1")],
    ["a string with any declaration", declaring("Shift_JIS")],
    [
      "entities, CDATA and comments",
      '<!DOCTYPE box [<!ENTITY e "é">]><box><name>c<![CDATA[af]]>&e;<!---->&#32;€</name></box>',
    ],
  ])("reads %s", (_, source) => {
    expect(readBox(source)).toEqual({ name: "café €" });
  });

  it("names what is no document of the schema", () => {
    expect(faultOf(() => readBox(""))).toBe("syntax (1:1): the document is empty");
    expect(faultOf(() => readBox("<html><body/></html>"))).toBe(
      "unexpected /html (1:1): unexpected root element <html>: expected <box>; this is an HTML page, perhaps a server's error page",
    );
    expect(faultOf(() => readBox("<box>\n<name>"))).toBe(
      "syntax /box/name (2:7): the document is truncated: it ends before <name> of line 2 is closed",
    );
  });
});
