import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { readEach, rewrite, toXsd, validate, validateXml } from "xsdgen/runtime";
import { sample } from "xsdgen/sample";
import { TreeBuilder } from "../../src/rules/xpath/index.js";
import { FIXTURES } from "../fixtures/fixtures.js";
import { xsdgen } from "../support/command-line.js";
import {
  BARE,
  codeFor,
  errorOf,
  folderWith,
  generateFrom,
  inNamespace,
  XSI,
  xsd,
} from "../support/generated.js";

const restriction = (base, test) =>
  `<xs:restriction base="${base}"><xs:assertion test="${test}"/></xs:restriction>`;
const element = (name, content, ...tests) =>
  `<xs:element name="${name}"><xs:complexType>${content}${tests.map((test) => `<xs:assert test="${test}"/>`).join("")}</xs:complexType></xs:element>`;
const sequence = (particles) => `<xs:sequence>${particles}</xs:sequence>`;

const SCHEMA = `
  <xs:simpleType name="Even">${restriction("xs:int", "$value mod 2 = 0")}</xs:simpleType>
  <xs:simpleType name="SmallEven">${restriction("Even", "$value lt 10")}</xs:simpleType>
  <xs:simpleType name="Evens"><xs:list itemType="Even"/></xs:simpleType>
  <xs:element name="small" type="SmallEven" nillable="true"/>
  <xs:element name="pair"><xs:simpleType>${restriction("Evens", "count($value) = 2")}</xs:simpleType></xs:element>
  <xs:element name="either"><xs:simpleType><xs:union memberTypes="Even">
    <xs:simpleType>${restriction("xs:string", "starts-with($value, '7')")}</xs:simpleType></xs:union></xs:simpleType></xs:element>
  <xs:complexType name="Range">
    <xs:attribute name="min" type="xs:int" use="required"/><xs:attribute name="max" type="xs:int" default="10"/>
    <xs:assert test="@min le @max"><xs:annotation><xs:documentation>A range runs upwards.</xs:documentation></xs:annotation></xs:assert>
  </xs:complexType>
  <xs:complexType name="Steps"><xs:complexContent><xs:extension base="Range">
    <xs:attribute name="step" type="Even"/><xs:assert test="@step"/></xs:extension></xs:complexContent></xs:complexType>
  <xs:element name="range" type="Range"/>
  <xs:complexType name="Amount"><xs:simpleContent><xs:extension base="xs:decimal">
    <xs:attribute name="credit" type="xs:boolean"/><xs:assert test="$value ge 0 or @credit = true()"/></xs:extension></xs:simpleContent></xs:complexType>
  <xs:element name="fee"><xs:complexType><xs:simpleContent>${restriction("Amount", "$value lt 100")}</xs:simpleContent></xs:complexType></xs:element>
  ${element("order", sequence('<xs:element name="line" type="Amount" maxOccurs="unbounded"/><xs:element name="total" type="xs:decimal"/>'), "total = sum(line)", "not(text())")}
  ${element("nest", sequence('<xs:element ref="nest" minOccurs="0" maxOccurs="2"/>'), "not(..) and not(preceding::nest | preceding-sibling::*)", "count(.//nest) lt 4")}
  ${element("rooted", "", "not(/nothing)")}
  ${element("log", sequence('<xs:element name="head" type="xs:int"/><xs:element name="entry" type="xs:int" maxOccurs="unbounded"/>'), "head gt 0")}
  ${element("contact", sequence('<xs:element name="mail" type="xs:string" minOccurs="0"/><xs:element name="phone" type="xs:string" minOccurs="0"/><xs:element name="kind" type="xs:token"/><xs:element name="born" type="xs:date"/>'), "count(mail | phone) = 1", "kind = ('home', 'work') and born lt xs:date('2000-01-01')")}`;

const code = await codeFor(SCHEMA);
const ON = { assertions: true };

test.each([
  ["<small>8</small>", []],
  ["<small>11</small>", ["$value mod 2 = 0", "$value lt 10"]],
  [`<small ${XSI} xsi:nil="true"/>`, []],
  ["<pair>2 4</pair>", []],
  ["<pair>2 3 4</pair>", ["$value mod 2 = 0", "count($value) = 2"]],
  ["<either>71</either>", []],
  ["<either>81</either>", ["$value mod 2 = 0"]],
  ['<range min="9" max="10"/>', []],
  ['<range min="11"/>', ["@min le @max"]],
  [`<range ${XSI} xsi:type="Steps" min="11"/>`, ["@min le @max", "@step"]],
  [`<range ${XSI} xsi:type="Steps" min="1" step="3"/>`, ["$value mod 2 = 0"]],
  ['<fee credit="1">-5</fee>', []],
  ["<fee>100</fee>", ["$value lt 100"]],
  ["<order> <line>0.10</line> <line>0.20</line> <total>0.3</total> </order>", []],
  [
    "<order><line>-1</line><total>1</total></order>",
    ["$value ge 0 or @credit = true()", "total = sum(line)"],
  ],
  ["<nest><nest><nest/></nest><nest/></nest>", []],
  ["<nest><nest><nest/><nest/></nest><nest/></nest>", ["count(.//nest) lt 4"]],
  ["<rooted/>", ["not(/nothing)"]],
])("%s breaks %j, in a text and in its value alike", (xml, tests) => {
  const inAnyOrder = (issues) => issues.map((issue) => `${issue.code} ${issue.test}`).sort();
  const expected = inAnyOrder(tests.map((test) => ({ code: "rule", test })));
  const { name, value } = code.read(xml);
  const handle = code.elements[name[0].toUpperCase() + name.slice(1)];
  expect(inAnyOrder(validateXml(code.schema, xml))).toEqual(expected);
  expect(inAnyOrder(validate(handle, value, ON))).toEqual(expected);
  expect([validate(handle, value), validateXml(code.schema, xml, { assertions: false })]).toEqual([[], []]);
});

test("a broken assertion is thrown with its place, its test and what the schema says of it", () => {
  expect(errorOf(() => code.readRange('\n<range min="11"/>', ON))).toMatchObject({
    code: "rule",
    constraint: "assert",
    message: '/range (2:1): A range runs upwards. (the assertion "@min le @max" does not hold)',
  });
  const order = { line: [{ value: "2" }, { value: "-1" }], total: "1" };
  expect(errorOf(() => code.writeOrder(order, ON))).toMatchObject({
    path: "/order/line[2]",
    members: ["line", 1],
  });
  expect(
    errorOf(() => code.readRange(`<range ${XSI} xsi:type="Steps" min="1" step="3"/>`, ON)),
  ).toMatchObject({
    path: "/range/@step",
    constraint: "assertion",
    found: "3",
  });
});

test("no repair accepts it, and a value that was repaired counts as what was made of it", () => {
  expect(errorOf(() => code.readSmall("<small>3</small>", { ...ON, lenient: "all" })).code).toBe("rule");
  expect(code.readFee('<fee credit="True">-5</fee>', { ...ON, lenient: true }).credit).toBe(true);
  expect(validateXml(code.schema, "<small>x</small>").map((issue) => issue.code)).toEqual(["value"]);
});

test("rewrite refuses an edit that breaks one", () => {
  const xml = "<order><line>1</line><total>1</total></order>";
  const edit = (line, total) => rewrite(code.elements.Order, xml, { line: [{ value: line }], total }, ON);
  expect(errorOf(() => edit("1", "2")).code).toBe("rule");
  expect(edit("2", "2")).toBe(xml.replaceAll("1", "2"));
});

test("a stream is judged, and keeps only the children that a test names", async () => {
  const open = vi.spyOn(TreeBuilder.prototype, "open");
  const drain = async (head) => {
    const xml = `<log><head>${head}</head>${"<entry>1</entry>".repeat(50)}</log>`;
    for await (const entry of readEach(code.elements.Log, code.Log, "entry", [xml], ON))
      expect(entry).toBe(1);
  };
  await drain(1);
  const kept = open.mock.calls.map(([tag]) => tag.name.local);
  open.mockRestore();
  expect(kept).toEqual(["log", "head"]);
  await expect(drain(0)).rejects.toMatchObject({ code: "rule", path: "/log" });
});

test("xsdgen validate enforces them", async () => {
  const folder = folderWith({ "schema.xsd": xsd(SCHEMA), "odd.xml": "<small>3</small>" });
  const result = await xsdgen("validate", path.join(folder, "schema.xsd"), path.join(folder, "odd.xml"));
  expect(result.status).toBe(1);
  expect(result.stdout + result.stderr).toContain('the assertion "$value mod 2 = 0" does not hold for "3"');
});

describe("sample", () => {
  test.each(["Small", "Either", "Range", "Fee", "Order", "Nest", "Log", "Contact"])(
    "meets those of %s",
    (name) => {
      for (const options of [{}, { members: "all" }, { seed: 7 }]) {
        expect(validate(code.elements[name], sample(code.elements[name], options), ON)).toEqual([]);
      }
    },
  );

  test("names the one that it cannot meet", () => {
    expect(errorOf(() => sample(code.elements.Rooted)).message).toMatch(
      /^\/rooted: no valid sample was found: the assertion "not\(\/nothing\)"/,
    );
  });
});

test("they are printed back, with the prefixes and the default namespace of their tests", async () => {
  const body = element(
    "r",
    sequence('<xs:element name="a" type="xs:int" maxOccurs="2"/>'),
    "a[1] lt own:a[2]",
  );
  const attributes = `${inNamespace("urn:r")} xmlns:own="urn:r" xpathDefaultNamespace="##targetNamespace"`;
  const again = async ({ schema }) => (await generateFrom(toXsd(schema))).code;
  const { readR } = await again(await codeFor(body, attributes));
  expect(readR('<r xmlns="urn:r"><a>9</a><a>10</a></r>', ON)).toEqual([9, 10]);
  expect(errorOf(() => readR('<r xmlns="urn:r"><a>2</a><a>1</a></r>', ON)).code).toBe("rule");
  const tests = (text) =>
    text
      .match(/<xs:assert\w* test="[^"]*"/g)
      .map((tag) => tag.replaceAll("&gt;", ">"))
      .sort();
  expect(tests(Object.values(toXsd((await again(code)).schema)).join())).toEqual(tests(SCHEMA));
});

test("a test that cannot be parsed is warned of, and refuses documents only where assertions are on", async () => {
  const { code, warnings } = await generateFrom({ "schema.xsd": xsd(element("r", "", "saxon:evaluate(.)")) });
  expect(warnings).toEqual([expect.stringMatching(/schema.xsd:1:\d+: .*the prefix "saxon" is not declared/)]);
  expect(code.writeR(code.readR("<r/>"), BARE)).toBe("<r/>");
  expect(errorOf(() => code.readR("<r/>", ON)).code).toBe("rule-error");
});

test("a schema without any keeps its format, and takes the option", async () => {
  const plain = await codeFor('<xs:element name="r" type="xs:int"/>');
  expect([plain.schema.format, code.schema.format, plain.readR("<r>1</r>", ON)]).toEqual([1, 5, 1]);
});

test("code that was stored with format 5 still enforces them", async () => {
  const file = (name) => path.join(FIXTURES, "stored/assertions-format-5", name);
  const { schema } = await import(file("generated/index.ts"));
  const xml = readFileSync(file("order.xml"), "utf8");
  const broken = validateXml(schema, xml.replace(">4<", ">5<").replace("2030", "1999"));
  expect(validateXml(schema, xml)).toEqual([]);
  expect(broken.map(({ test }) => test.slice(0, 10))).toEqual([
    "total = su",
    "if (@due c",
    "some $n in",
    "$value mod",
  ]);
});

test("an assertion sees the declared name of what a repair accepts", () => {
  const xml = "<order><LINE>1</LINE><Total>1</Total></order>";
  expect(code.readOrder(xml, { assertions: true, lenient: "all" }).total).toBe("1");
});
