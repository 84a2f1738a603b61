import { describe, expect, it } from "vitest";
import { isNil } from "xsdgen/runtime";
import { BARE, codeFor, XSI } from "../../support/generated.js";
import { attribute, element, extension, faultOf, MANY, OPTIONAL, sequence, withText } from "./support.js";

const code = await codeFor(
  element(
    "r",
    sequence(
      [
        element("n", "xs:int", OPTIONAL),
        element("b", "xs:boolean", OPTIONAL),
        element("s", "xs:string", OPTIONAL),
        element("unit", "xs:string", `${OPTIONAL} default="kg"`),
        element("price", "Price", `${OPTIONAL} nillable="true"`),
        element("line", "Line", MANY),
        element("shape", "Shape", OPTIONAL),
        element("tags", sequence([element("tag", "xs:string", MANY)]), OPTIONAL),
        `<xs:element ref="r" ${MANY}/>`,
      ],
      attribute("a"),
    ),
  ) +
    element(
      "head",
      sequence(
        [element("v", "xs:int", 'fixed="2"'), element("mode", "xs:string", 'default="m"'), element("id")],
        attribute("kind", "xs:string", 'use="required" fixed="k"'),
      ),
    ) +
    withText("Price", "xs:decimal", attribute("currency")) +
    withText("Tax", "xs:decimal", attribute("currency") + attribute("rate")) +
    sequence([element("sku")], "", 'name="Line"') +
    extension("GiftLine", "Line", [element("wish")]) +
    sequence([], "", 'name="Shape" abstract="true"') +
    extension("Circle", "Shape", []),
);
const { readR, writeHead, Line, GiftLine, Tax, Circle } = code;
const write = (value) => code.writeR(value, BARE);

describe("what is assigned", () => {
  it("is written, be it zero, false, empty or the default", () => {
    expect(write({ a: "", n: 0, b: false, s: "", unit: "kg", tags: [] })).toBe(
      '<r a=""><n>0</n><b>false</b><s/><unit>kg</unit><tags/></r>',
    );
    expect(write({ a: undefined, n: undefined, tags: undefined, line: [] })).toBe("<r/>");
  });

  it("is written in the schema's order", () => {
    expect(write({ s: "x", n: 1 })).toBe("<r><n>1</n><s>x</s></r>");
  });

  it("cannot be empty where that would read as the default", () => {
    expect(faultOf(() => write({ unit: "" }))).toBe(
      'value /r/unit: an empty value would be read as the default "kg"',
    );
  });

  it("is completed by required fixed and default values", () => {
    expect(writeHead({ id: "1" }, BARE)).toBe('<head kind="k"><v>2</v><mode>m</mode><id>1</id></head>');
    expect(faultOf(() => writeHead({ id: "1", v: 3 }))).toBe('value /head/v: "3" is not the fixed value "2"');
    expect(faultOf(() => writeHead({ id: "1", kind: "j" }))).toBe(
      'value /head/@kind: "j" is not the fixed value "k"',
    );
  });

  it("keeps carriage returns, and tabs and line ends in attributes", () => {
    const value = { a: '\t\r\n"', s: "a\r\n]]>&😀" };
    expect(write(value)).toBe('<r a="&#9;&#13;&#10;&quot;"><s>a&#13;\n]]&gt;&amp;😀</s></r>');
    expect(readR(write(value))).toEqual(value);
  });

  it("cannot hold a character that XML cannot", () => {
    expect(faultOf(() => write({ a: "x\u001B" }))).toMatchInlineSnapshot(
      `"value /r/@a: "x\\u001b" has U+001B at index 1, a character that XML cannot hold"`,
    );
    expect(faultOf(() => write({ tags: ["", "\uD800"] }))).toMatchInlineSnapshot(
      `"value /r/tags/tag[2]: "\\ud800" has U+D800 at index 0, a character that XML cannot hold"`,
    );
  });
});

describe("nil", () => {
  it("carries attributes", () => {
    const xml = write({ price: { $nil: true, currency: "EUR" } });
    expect(xml).toBe(`<r ${XSI}><price xsi:nil="true" currency="EUR"/></r>`);
    expect(readR(xml).price).toEqual({ $nil: true, currency: "EUR" });
  });

  it("has no content", () => {
    expect(faultOf(() => write({ price: { $nil: true, value: "1" } }))).toBe(
      'unexpected /r/price: a nil element has no content, but "value" is set',
    );
  });

  it("is told by isNil", () => {
    expect([null, { $nil: true }, undefined, "", {}, { $nil: false }].map(isNil)).toEqual([
      true,
      true,
      false,
      false,
      false,
      false,
    ]);
  });
});

describe("classes", () => {
  it("choose xsi:type, through a user's subclass too", () => {
    class Mine extends GiftLine {
      cache = 1;
    }
    const gift = '<line xsi:type="GiftLine"><sku>1</sku><wish>w</wish></line>';
    const init = { sku: "1", wish: "w" };
    expect(write({ line: [new GiftLine(init), new Mine(init), new Line({ sku: "2" })] })).toBe(
      `<r ${XSI}>${gift}${gift}<line><sku>2</sku></line></r>`,
    );
  });

  it("may compute a member", () => {
    class Computed extends Line {
      get sku() {
        return "c";
      }
    }
    expect(write({ line: [new Computed({})] })).toBe("<r><line><sku>c</sku></line></r>");
  });

  it("count as literals where they are unrelated, unless a member would be lost", () => {
    expect(write({ price: new Tax({ value: "1.50", currency: "EUR" }) })).toBe(
      '<r><price currency="EUR">1.50</price></r>',
    );
    expect(faultOf(() => write({ price: new Tax({ value: "1", rate: "7" }) }))).toBe(
      'type /r/price: "rate" is a member of Tax, but Price has no place for it',
    );
  });

  it("name the member for the text, where they get that alone", () => {
    expect(faultOf(() => write({ price: "1.50" }))).toBe(
      'type /r/price: expected an object of the class Price, with the text in its member "value", but found the string "1.50"',
    );
  });

  it("are named where a literal has a derived type's members", () => {
    expect(faultOf(() => write({ line: [{ sku: "1", wish: "w" }] }))).toBe(
      'type /r/line[1]: "wish" is a member of GiftLine, not of Line: use new GiftLine({ ... })',
    );
  });

  it("are needed for an abstract type", () => {
    expect(write({ shape: new Circle({}) })).toBe(`<r ${XSI}><shape xsi:type="Circle"/></r>`);
    expect(faultOf(() => write({ shape: {} }))).toBe(
      "type /r/shape: the class Shape is abstract: use an instance of Circle, made with new",
    );
  });
});

describe("cycles", () => {
  it.each([1, 31, 32, 33, 100])("are named with their path, %i levels down", (depth) => {
    const loop = {};
    loop.r = [loop];
    let root = loop;
    for (let level = 0; level < depth; level++) root = { r: [root] };
    expect(faultOf(() => write(root))).toBe(
      `cycle /r${"/r[1]".repeat(depth + 1)}: this object contains itself, and XML cannot hold a cycle`,
    );
  });

  it("are not seen in an object that is merely used twice", () => {
    const shared = { n: 1 };
    expect(write({ r: [shared, shared] })).toBe("<r><r><n>1</n></r><r><n>1</n></r></r>");
  });
});
