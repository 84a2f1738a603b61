import { describe, expect, it } from "vitest";
import { readMember, writeMember } from "xsdgen/runtime";
import { BARE, codeFor, XSI } from "../../support/generated.js";
import { faultOf, hint, order, SHOP } from "./support.js";

const code = await codeFor(SHOP);
const read = (xml: string) => code.readOrder(xml, { lenient: ["unknown"] });
const write = (value: unknown): string => code.writeOrder(value, BARE);

describe("undeclared content", () => {
  it("is refused by default", () => {
    expect(faultOf(() => code.readOrder("<order>\n <new/></order>"))).toBe(
      `unexpected /order/new (2:2): unexpected element <new>: expected <id>${hint("unknown")}`,
    );
    expect(faultOf(() => code.readOrder(order("", 'new="1"')))).toBe(
      `unexpected /order/@new (1:1): unexpected attribute "new": expected "age"${hint("unknown")}`,
    );
  });

  it.each([
    '<order x="1"><first a="b">t<c/></first><id y="2">1</id><last/></order>',
    order("<line><sku/></line><x/><y/><line><sku/><z/></line><w/>"),
    order('<tags x="1"><x/><tag y="2">a</tag><y/><tag>b</tag><z/></tags>'),
    order("<tags><x/></tags>"),
    order('<tags href="#top"/>'),
    order("<map><x/><key>a</key><y/><val>1</val><z/><key>b</key><w/><end/></map>"),
    order("<note><x/>a<y/>b<b>c</b><z/><w/>d</note>"),
    order('<rate>1<x/>2</rate><price x="1"><y/>3<z/></price>'),
    order('<card x="1">a</card><x/><cash>1</cash>'),
    '<order __proto__="1"><id constructor="2">1</id><__proto__><toString/></__proto__></order>',
  ])("is written back in place, also after a spread: %s", (xml) => {
    expect(write(read(xml))).toBe(xml);
    expect(write({ ...read(xml) })).toBe(xml);
  });

  it("stays in a wrapper whose array is copied, or read alone", () => {
    const tags = '<tags x="1"><tag y="2">a</tag><z/></tags>';
    const value = read(order(tags));
    expect(write({ ...value, tags: [...value.tags, "b"] })).toBe(
      order(tags.replace("<z/>", "<tag>b</tag><z/>")),
    );
    expect(writeMember(code.Order, "tags", readMember(code.Order, "tags", tags, { lenient: true }))).toBe(
      tags,
    );
  });

  it("is no member", () => {
    expect(JSON.stringify(read(order("<x/>", 'y="1"')))).toBe('{"id":1}');
  });

  it("keeps its place when members come and go", () => {
    const value = read(order("<rate>1</rate><x/><tags><tag>a</tag><y/></tags>"));
    value.tags.push("b");
    expect(write({ ...value, rate: undefined, express: true })).toBe(
      order("<express>true</express><x/><tags><tag>a</tag><tag>b</tag><y/></tags>"),
    );
  });

  it("keeps the prefixes that its text uses", () => {
    const xml = write({
      ...read(order('<x t="p:a">q:b</x>', 'xmlns:p="urn:p" xmlns:q="urn:q" xmlns:r="urn:r"')),
    });
    expect(xml).toBe(order('<x xmlns:p="urn:p" xmlns:q="urn:q" t="p:a">q:b</x>'));
  });

  it("includes a newer derived type", () => {
    const xml = order('<line xsi:type="Newer"><sku>a</sku><more/></line>', XSI);
    expect(read(xml).line[0]).toBeInstanceOf(code.Line);
    expect(write(read(xml))).toBe(xml);
  });

  it("rides on the document where the root is simple", () => {
    const xml = '<count x="1">5</count>';
    expect(code.write({ ...code.read(xml, { lenient: true }) }, BARE)).toBe(xml);
  });
});
