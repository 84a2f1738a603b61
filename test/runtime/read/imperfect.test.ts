import { describe, expect, it } from "vitest";
import { fromJson, readEach, toJson } from "xsdgen/runtime";
import { bind } from "../../pipeline/reflect/bound-support.js";
import { BARE, codeFor, XSI } from "../../support/generated.js";
import {
  complex,
  element,
  faultOf,
  hint,
  logging,
  MANY,
  OPTIONAL,
  order,
  root,
  sequence,
  SHOP,
  unsafeHint,
} from "./support.js";

const code = await codeFor(`${SHOP}
  ${complex("Shape", sequence(element("name")), 'abstract="true"')}
  ${complex("Dot", '<xs:complexContent><xs:extension base="Shape"/></xs:complexContent>')}
  ${root("drawing", sequence(element("shape", "Shape", MANY)) + '<xs:attribute name="v" type="xs:int" fixed="2"/>')}
  ${root("pay", sequence(`<xs:choice>${element("card")}${element("cash")}</xs:choice>${element("tip", "xs:int", 'minOccurs="0" maxOccurs="2"')}${element("by", "xs:string", OPTIONAL)}`))}
  ${root("list", sequence(element("n", "xs:int", 'maxOccurs="20"') + element("end", "xs:string", OPTIONAL)))}`);
const { read, write, readOrder, writeOrder } = code;
const UNCHECKED = { ...BARE, validate: false };
const NIL = 'xsi:nil="true"';

describe.each([
  ["values", order("<rate>1,5</rate>"), "/order/rate", { rate: "1,5" }],
  ["values", order("", 'age="old"'), "/order/@age", { age: "old" }],
  ["values", order('<price unit="$">free</price>'), "/order/price", { price: { unit: "$", value: "free" } }],
  ["values", "<order><id/></order>", "/order/id", { id: "" }],
  ["values", '<drawing v="3"/>', "/drawing/@v", { v: "3" }],
  ["values", "<count>many</count>", "/count", "many"],
  [
    "values",
    `<drawing ${XSI}><shape xsi:type="Star"><name>a</name></shape></drawing>`,
    "/drawing/shape[1]",
    { shape: [{ name: "a" }] },
  ],
  [
    "values",
    `<drawing ${XSI}><shape xsi:type="Line"><name>a</name></shape></drawing>`,
    "/drawing/shape[1]",
    { shape: [{ name: "a" }] },
  ],
  [
    "missing",
    "<drawing><shape><name>a</name></shape></drawing>",
    "/drawing/shape[1]",
    { shape: [{ name: "a" }] },
  ],
  ["extra", order("<rate>1</rate><rate>2</rate>"), "/order/rate", { rate: "1" }],
  ["extra", order("<rate>1</rate><tags/><rate>2</rate>"), "/order/rate", { rate: "1" }],
  ["extra", "<pay><card>a</card><cash>b</cash></pay>", "/pay/cash", { card: "a" }],
  ["extra", "<pay><card>a</card><by>c</by><cash>b</cash></pay>", "/pay/cash", { card: "a", by: "c" }],
  ["extra", "<pay><card/><tip>1</tip><tip>2</tip><by/><tip>3</tip></pay>", "/pay/tip", { tip: [1, 2] }],
  ["extra", `<list>${"<n>1</n>".repeat(21)}</list>`, "/list/n[21]", { n: Array(20).fill(1) }],
  ["extra", order("a &amp; b<rate>1</rate>"), "/order", { rate: "1" }],
  ["extra", order(`<sent ${NIL}>soon</sent>`, XSI), "/order/sent", { sent: null }],
  ["extra", order(`<tags ${NIL}><tag>a</tag></tags>`, XSI), "/order/tags/tag", { tags: null }],
  ["nil", order(`<line ${NIL} n="1"/>`, XSI), "/order/line[1]", { id: 1 }],
])("%s: %s", (repair, xml, path, value) => {
  it("is refused with the name of its repair", () => {
    expect(faultOf(() => read(xml))).toContain(`{ lenient: ["${repair}"] }`);
  });

  it.each([[[repair]], ["all"]])("is read with lenient: %j, reported once, and written back", (lenient) => {
    const options = logging(lenient);
    const document = read(xml, options);
    expect(document).toMatchObject({ value });
    expect(options.log).toEqual([`${repair} ${path}`]);
    expect(write(document, UNCHECKED)).toBe(xml);
  });

  if (repair !== "nil")
    it("is not part of lenient: true", () => expect(() => read(xml, { lenient: true })).toThrow(repair));
});

describe("nil", () => {
  it("makes an optional element absent, so that the value is valid", () => {
    const options = logging(true);
    const value = readOrder(order(`<status ${NIL}/><line ${NIL}/>`, XSI), options);
    expect(value).toEqual({ id: 1 });
    expect(options.log).toEqual(["nil /order/status", "nil /order/line[1]"]);
    expect(writeOrder({ ...value }, BARE)).toBe(order(""));
  });

  it("needs missing too for a required element", () => {
    const xml = `<order ${XSI}><id ${NIL}/><rate>1</rate></order>`;
    expect(faultOf(() => readOrder(xml))).toContain(`is not nillable${unsafeHint("nil", "missing")}`);
    expect(faultOf(() => readOrder(xml, { lenient: true }))).toContain(unsafeHint("nil", "missing"));
    const options = logging(["nil", "missing"]);
    expect(readOrder(xml, options)).toEqual({ rate: "1" });
    expect(options.log).toEqual(["nil /order/id", "missing /order"]);
  });

  it("needs nothing more where other items are enough", () => {
    expect(code.readList(`<list ${XSI}><n ${NIL}/><n>1</n></list>`, { lenient: true })).toEqual({ n: [1] });
  });

  it("does not pass over content", () => {
    const xml = order(`<rate ${NIL}>1</rate>`, XSI);
    expect(faultOf(() => readOrder(xml, { lenient: true }))).toContain('unexpected text "1": <rate> is nil');
    expect(writeOrder(readOrder(xml, { lenient: "all" }), BARE)).toBe(xml);
  });
});

describe("characters", () => {
  const xml = order("<card>a&#x1B;b\u0000</card>");

  it("says what it would do", () => {
    expect(faultOf(() => readOrder(xml, { lenient: true }))).toMatch(
      /^syntax \/order\/card\[1\] \(1:25\): .*; to replace it by U\+FFFD, read with \{ lenient: \["characters"\] \}$/,
    );
  });

  it("replaces a control character, and a reference to one", () => {
    const options = logging(["characters"]);
    expect(readOrder(xml, options).items).toEqual([{ name: "card", value: "a\uFFFDb\uFFFD" }]);
    expect(options.log).toEqual(["characters /order/card[1]", "characters /order/card[1]"]);
  });
});

describe('what lenient: "all" has read', () => {
  const all = { lenient: "all" };

  it("goes through JSON", async () => {
    const { elements, readR, writeR } = await codeFor(
      root("r", sequence(element("n", "xs:long") + element("b", "xs:base64Binary"))),
    );
    const xml = "<r><n>many</n>stray<b>?</b></r>";
    const json = JSON.stringify(toJson(elements.R, readR(xml, all)));
    expect(writeR(fromJson(elements.R, json, { validate: false }), UNCHECKED)).toBe(xml);
    expect(faultOf(() => fromJson(elements.R, json))).toMatch(/^\w+ \/r/);
  });

  it("is written back from a map", async () => {
    const { readA, writeA } = (
      await bind(
        '@XmlRoot() export class A { @XmlMap({ item: "fee", key: "for" }) fees!: Map<number, number> }',
      )
    ).code;
    const xml =
      '<A><fees><fee for="x">y</fee><fee for="1">2</fee><fee for="1">3</fee><fee>4</fee></fees></A>';
    expect(writeA(readA(xml, all), UNCHECKED)).toBe(xml);
  });

  it("is written back where no type alternative applies", async () => {
    const { readR, writeR } = await codeFor(
      `${complex("One", '<xs:attribute name="v"/>')}
       <xs:element name="r"><xs:alternative test="@v = '1'" type="One"/><xs:alternative type="xs:error"/></xs:element>`,
    );
    const xml = '<r v="2"><more/></r>';
    expect(writeR(readR(xml, all), UNCHECKED)).toBe(xml);
  });
});

describe("a stream", () => {
  it("reports stray text once, wherever it is split", async () => {
    const options = logging("all");
    const lines = [];
    for await (const line of readEach(
      code.elements.Order,
      code.Order,
      "line",
      [...order("a b<line n='x'><sku/></line>")],
      options,
    ))
      lines.push(line);
    expect(lines).toEqual([{ n: "x", sku: "" }]);
    expect(options.log).toEqual(["extra /order", "values /order/line[1]/@n"]);
  });
});

describe("a hint", () => {
  it("keeps the repairs that were needed before", () => {
    expect(faultOf(() => readOrder(order("<new/><rate>x</rate>"), { lenient: true }))).toContain(
      unsafeHint("unknown", "values"),
    );
  });

  it("names both repairs for a name that is wrong twice", () => {
    expect(faultOf(() => readOrder('<order><ID xmlns="urn:x">1</ID></order>'))).toContain(
      hint('case", "namespace'),
    );
  });

  it("is not given for a tag that is never closed", () => {
    const fault = faultOf(() => readOrder("<order><id>1<rate>2</rate></order>"));
    expect(fault).toMatch(/^syntax \/order\/id .*<id>/);
    expect(fault).not.toContain("lenient");
  });

  it.each(["order.xml", "./in/my order.XML", "C:\\in\\order", "https://example.com/order?id=1"])(
    "tells that %s is not the document",
    (text) => {
      expect(faultOf(() => readOrder(text))).toContain("is a path or a URL, not XML: pass its content");
    },
  );

  it("does not take a server's plain answer for a path", () => {
    expect(faultOf(() => readOrder("Not found."))).toContain('the text "Not found."');
  });
});
