import { describe, expect, it } from "vitest";
import {
  fromJson,
  readEach,
  readMember,
  standardSchema,
  toJson,
  unknownContent,
  validate,
  validateXml,
} from "xsdgen/runtime";
import { codeFor, errorOf, XSI } from "../../support/generated.js";
import { complex, element, root, sequence } from "../read/support.js";

const restricted = (name, base, facets) =>
  `<xs:simpleType name="${name}"><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType>`;
const OPTIONAL = 'minOccurs="0"';
const { elements, readOrder, writeOrder, schema, Order } = await codeFor(
  restricted(
    "Sku",
    "string",
    '<xs:maxLength value="4"/><xs:pattern value="[A-Z]+"/><xs:pattern value="\\d+"/>',
  ) +
    restricted("Unit", "string", '<xs:enumeration value="kg"/><xs:enumeration value="m"/>') +
    restricted("Amount", "decimal", '<xs:minInclusive value="0.01"/><xs:fractionDigits value="2"/>') +
    complex(
      "Price",
      '<xs:simpleContent><xs:extension base="Amount"><xs:attribute name="Cur" type="xs:string" fixed="EUR"/></xs:extension></xs:simpleContent>',
    ) +
    complex(
      "Line",
      sequence(element("Sku", "Sku") + element("Price", "Price", OPTIONAL)) +
        '<xs:attribute name="Unit" type="Unit" use="required"/>',
    ) +
    complex("Tags", sequence(element("Tag", "xs:long", 'maxOccurs="unbounded"'))) +
    root(
      "Order",
      sequence(
        element("Day", "xs:date") +
          element("Line", "Line", 'minOccurs="0" maxOccurs="2"') +
          element("Tags", "Tags", OPTIONAL) +
          sequence(
            element("From", "xs:int") + element("To", "xs:int"),
            'minOccurs="0" maxOccurs="unbounded"',
          ) +
          element("Pdf", "xs:base64Binary", OPTIONAL) +
          `<xs:choice>${element("Card") + element("Iban")}</xs:choice>`,
      ),
    ),
);

const order = (inside = "", day = "<Day>2026-01-01</Day>", pay = "<Card>c</Card>") =>
  `<Order>${day}${inside}${pay}</Order>`;
const line = (inside = "<Sku>A</Sku>", unit = ' Unit="kg"') => `<Line${unit}>${inside}</Line>`;
const priced = (price) => order(line(`<Sku>A</Sku>${price}`));
const partsOf = ({ members, constraint, expected, found }) => [members, constraint, expected, found];
const jsonIssues = (json) =>
  standardSchema(elements.Order, { input: "json" })["~standard"].validate(json).issues;

describe("a fault has the same parts on reading, on writing and in JSON", () => {
  it.each([
    [order("", "<Day>soon</Day>"), ["day"], "type", "xs:date", "soon"],
    [order("", ""), ["day"], "minOccurs", 1, undefined],
    [order(line() + line("<Sku>ABCDE</Sku>")), ["line", 1, "sku"], "maxLength", 4, "ABCDE"],
    [order(line("<Sku>a</Sku>")), ["line", 0, "sku"], "pattern", "[A-Z]+|\\d+", "a"],
    [order(line("")), ["line", 0, "sku"], "minOccurs", 1, undefined],
    [order(line(undefined, ' Unit="lb"')), ["line", 0, "unit"], "enumeration", ["kg", "m"], "lb"],
    [order(line(undefined, "")), ["line", 0, "unit"], "use", "required", undefined],
    [priced("<Price>0</Price>"), ["line", 0, "price", "value"], "minInclusive", "0.01", "0"],
    [priced("<Price>1.005</Price>"), ["line", 0, "price", "value"], "fractionDigits", 2, "1.005"],
    [priced('<Price Cur="USD">1</Price>'), ["line", 0, "price", "cur"], "fixed", "EUR", "USD"],
    [order("<Tags><Tag>1</Tag><Tag>x</Tag></Tags>"), ["tags", 1], "type", "xs:long", "x"],
    [order("<From>1</From><To>2</To><From>3</From>"), ["items", 1, "to"], "minOccurs", 1, undefined],
    [order("", undefined, ""), [], "choice", ["Card", "Iban"], undefined],
  ])("%s", (xml, ...parts) => {
    const repairs = [];
    const value = readOrder(xml, { lenient: "all", onRepair: (issue) => repairs.push(issue) });
    const json = toJson(elements.Order, value);
    const errors = [() => readOrder(xml), () => writeOrder(value), () => fromJson(elements.Order, json)].map(
      errorOf,
    );
    const lists = [
      repairs,
      validateXml(elements.Order, xml),
      validate(elements.Order, value),
      jsonIssues(json),
    ];
    expect([...errors, ...lists.flat()].map(partsOf)).toEqual(Array(7).fill(parts));
  });
});

describe("on reading", () => {
  it.each([
    [order(line().repeat(3)), ["line", 2], "maxOccurs", 2, "Line"],
    [order("<From>1</From><To>2</To><From>3</From><To>x</To>"), ["items", 1, "to"], "type", "xs:int", "x"],
    [order(line("<Sku>A</Sku><Note/>")), ["line", 0], "element", ["Price"], "Note"],
    [order(line(undefined, ' Unit="m" by="x"')), ["line", 0], "attribute", ["Unit"], "by"],
    [order("stray"), [], "mixed", undefined, "stray"],
    [order("<Card>c</Card>", undefined, "<Iban>i</Iban>"), ["iban"], "choice", ["Card"], "Iban"],
    [order("", `<Day ${XSI} xsi:nil="false">2026-01-01</Day>`), ["day"], "nillable", undefined, undefined],
    ["<Invoice/>", [], "element", ["Order"], "Invoice"],
  ])("%s", (xml, ...parts) => {
    expect([errorOf(() => readOrder(xml)), ...validateXml(schema, xml)].map(partsOf)).toEqual([parts, parts]);
  });

  it("a stream counts the items that it has let go of", async () => {
    const xml = order(
      `<Tags>${"<Tag>1</Tag>".repeat(2500)}<Tag>x</Tag></Tags>${"<From>1</From><To>2</To>".repeat(1500)}<From>x</From><To>y</To>`,
    );
    const members = [
      ["tags", 2500],
      ["items", 1500, "from"],
      ["items", 1500, "to"],
    ];
    expect(validateXml(schema, xml).map((issue) => issue.members)).toEqual(members);
    await expect(readEach(elements.Order, Order, "line", xml).next()).rejects.toMatchObject({
      members: members[0],
    });
  });

  it("the message is the place, the text and the hint", () => {
    const { message, reason, text, hint } = errorOf(() => readOrder(order("", "<Day>soon</Day>")));
    expect(hint).toBe('to accept it, read with { lenient: ["values"] }');
    expect([message, reason]).toEqual([`/Order/Day (1:8): ${text}; ${hint}`, `${text}; ${hint}`]);
  });

  it("an element in place of text is named", () => {
    const { message } = errorOf(() => readOrder(order(line("<Sku> <Cd>A</Cd> </Sku>")), { lenient: true }));
    expect(message).toContain("<Sku> holds the element <Cd> where text was expected");
  });

  it("a root that is a member's element is told of readMember", () => {
    expect(errorOf(() => readOrder(line())).hint).toBe('read it with readMember(Order, "line", xml)');
    expect(readMember(Order, "line", line())).toEqual([{ sku: "A", unit: "kg" }]);
  });
});

describe("validateXml", () => {
  const xml = order(`\n${line("<Sku>a</Sku><Note/>")}\n<Pdf>?</Pdf>`, "");

  it("lists every fault by its line, from text or bytes", () => {
    const found = validateXml(elements.Order, Buffer.from(xml)).map(({ line, constraint }) => [
      line,
      constraint,
    ]);
    expect(found).toEqual([
      [1, "minOccurs"],
      [2, "pattern"],
      [2, "element"],
      [3, "type"],
    ]);
    expect(validateXml(elements.Order, order())).toEqual([]);
  });

  it("leaves what lenient accepts to onRepair", () => {
    const repairs = [];
    const issues = validateXml(schema, xml, {
      lenient: ["unknown", "values"],
      onRepair: ({ repair }) => repairs.push(repair),
    });
    expect([issues.map(({ code }) => code), repairs]).toEqual([["missing"], ["values", "unknown", "values"]]);
  });

  it("ends with a fault that leaves the rest unreadable", () => {
    expect(validateXml(schema, "<Order><Day>x</Day><Line").map(({ code }) => code)).toEqual([
      "value",
      "syntax",
    ]);
  });
});

describe('standardSchema with input: "json"', () => {
  it("puts out the typed value of what toJson gives, or of its text", () => {
    const value = readOrder(order("<Tags><Tag>9007199254740993</Tag></Tags><Pdf>AQ==</Pdf>"));
    const json = toJson(elements.Order, value);
    const { validate } = standardSchema(elements.Order, { input: "json" })["~standard"];
    expect([validate(json), validate(JSON.stringify(json))]).toStrictEqual([{ value }, { value }]);
  });

  it("lists each fault once, whether it shows in converting or in checking", () => {
    const json = {
      day: "x",
      line: [{ sku: "A", unit: "kg", prize: 1 }, 7],
      tags: ["1", "a", "b"],
      pdf: "?",
      card: "c",
    };
    expect(jsonIssues(json).map(({ path, constraint, found }) => [path, constraint, found])).toEqual([
      [["day"], "type", "x"],
      [["line", 1], "type", "7"],
      [["tags", 1], "type", "a"],
      [["tags", 2], "type", "b"],
      [["pdf"], "type", "?"],
      [["line", 0, "prize"], "element", "prize"],
    ]);
  });

  it.each([["{"], [null], [undefined], [5], [[]], [{ $type: "X" }], [{ $kept: 1 }]])(
    "gives an issue for %j, and does not throw",
    (json) => {
      expect(jsonIssues(json)).toMatchObject([{ path: [] }]);
    },
  );

  it("refuses another input", () => {
    expect(() => standardSchema(elements.Order, { input: "xml" })).toThrow('input cannot be "xml"');
  });
});

it("unknownContent gives the undeclared elements of one object", () => {
  const xml = order(`<New>1</New>${line("<Sku>A</Sku><Deep/>")}text<Tags><Tag>1</Tag><Label/></Tags>`);
  const value = readOrder(xml, { lenient: "all" });
  const names = (owner) => unknownContent(owner).map(({ local }) => local);
  expect([value, { ...value }, value.line[0], readOrder(order())].map(names)).toEqual([
    ["New", "Label"],
    ["New", "Label"],
    ["Deep"],
    [],
  ]);
});
