import { describe, expect, it } from "vitest";
import { readMember, writeMember } from "xsdgen/runtime";
import { codeFor, inNamespace, XSI } from "../../support/generated.js";
import { attribute, element, extension, faultOf, MANY, node, OPTIONAL, sequence } from "../write/support.js";

const { Order, Rush, Line, Prose } = await codeFor(
  sequence(
    [
      element("ID", "xs:int", 'nillable="true"'),
      element("line", "Line", 'maxOccurs="3"'),
      element("tags", sequence([element("tag", "xs:string", MANY)]), OPTIONAL),
      `<xs:choice ${MANY}>${element("card")}${element("cash", "xs:int")}</xs:choice>`,
      `<xs:group ref="entry" ${MANY}/>`,
    ],
    attribute("at"),
    'name="Order"',
  ) +
    `<xs:group name="entry"><xs:sequence>${element("key")}${element("v", "xs:int", 'fixed="1"')}${element("end")}</xs:sequence></xs:group>` +
    extension("Rush", "Order", [element("by")]) +
    sequence([element("n", "xs:int")], "", 'name="Line"') +
    sequence([element("b", "xs:string", MANY)], "", 'name="Prose" mixed="true"'),
  inNamespace("urn:o"),
);
const NS = 'xmlns="urn:o"';
const line = (n) => `<line ${NS}><n>${n}</n></line>`;
const b = { name: "b", value: "x" };

describe("a fragment", () => {
  it.each([
    ["id", 0, `<ID ${NS}>0</ID>`],
    ["id", null, `<ID ${NS} ${XSI} xsi:nil="true"/>`],
    ["line", [{ n: 1 }, { n: 2 }], line(1) + line(2)],
    ["tags", ["a"], `<tags ${NS}><tag>a</tag></tags>`],
    ["tags", [], `<tags ${NS}/>`],
    ["tags", undefined, ""],
    [
      "items",
      [
        { name: "cash", value: 1 },
        { name: "card", value: "c" },
      ],
      `<cash ${NS}>1</cash><card ${NS}>c</card>`,
    ],
  ])("holds %s as %j, inherited too", (member, value, xml) => {
    for (const owner of [Order, Rush]) {
      expect(writeMember(owner, member, value)).toBe(xml);
      expect(readMember(owner, member, xml)).toEqual(value);
    }
  });

  it("may be one item of a member", () => {
    expect(writeMember(Order, "line", { n: 1 })).toBe(line(1));
    expect(readMember(Order, "line", line(1))).toStrictEqual([new Line({ n: 1 })]);
  });

  it("holds the rounds of a sequence, with their supplied values", () => {
    const xml = `<key ${NS}>k</key><v ${NS}>1</v><end ${NS}>e</end>`;
    expect(writeMember(Order, "entry", [{ key: "k", end: "e" }])).toBe(xml);
    const unknown = `${xml}<x xmlns="urn:x"/>${xml}`;
    expect(writeMember(Order, "entry", readMember(Order, "entry", unknown, { lenient: true }))).toBe(unknown);
  });

  it("is indented, unless it is mixed content", () => {
    expect(writeMember(Order, "line", [{ n: 1 }, { n: 2 }], { indent: 1, prefixes: { o: "urn:o" } })).toBe(
      [1, 2].map((n) => `<o:line xmlns:o="urn:o">\n <o:n>${n}</o:n>\n</o:line>`).join("\n"),
    );
    const xml = `\n&lt;<b ${NS}>x</b><b ${NS}>x</b>!`;
    expect(writeMember(Prose, "content", ["\n<", b, b, "!"], { indent: 2 })).toBe(xml);
    expect(readMember(Prose, "content", xml)).toEqual(["\n<", b, b, "!"]);
  });

  it("is read from bytes with a declaration, and from a node", () => {
    const xml = writeMember(Order, "id", 7, { declaration: true });
    expect(xml).toBe(`<?xml version="1.0" encoding="UTF-8"?><ID ${NS}>7</ID>`);
    expect(readMember(Order, "id", new TextEncoder().encode(xml))).toBe(7);
    expect(readMember(Order, "id", node("urn:o", "ID", ["7"]))).toBe(7);
  });
});

describe("faults in a fragment", () => {
  it("have their place in the text that was given", () => {
    const faults = [
      `${line(1)}\n${line("x")}`,
      line("x"),
      `<ID ${NS}>1</ID>`,
      `<line ${NS}>`,
      "text",
      line(1).repeat(4),
      "</a>",
    ].map((xml) => faultOf(() => readMember(Order, "line", xml)));
    expect(faults).toMatchInlineSnapshot(`
      [
        "value /line[2]/n (2:21): "x" is not an xs:int; to accept it, read with { lenient: ["values"] }",
        "value /line[1]/n (1:21): "x" is not an xs:int; to accept it, read with { lenient: ["values"] }",
        "unexpected /ID (1:1): unexpected element <ID>: expected <line>, or the end of the fragment; to accept it, read with { lenient: true } or { lenient: ["unknown"] }",
        "syntax /line[1] (1:21): the end of the fragment does not match <line> of line 1",
        "unexpected (1:1): unexpected text "text": the fragment holds only elements; to accept it, read with { lenient: ["extra"] }",
        "unexpected /line (1:106): one <line> too many: it may occur at most 3 times; to accept it, read with { lenient: ["extra"] }",
        "syntax (1:1): the end tag </a> does not match the fragment of line 1",
      ]
    `);
    expect(faultOf(() => writeMember(Order, "line", [{ n: 1 }, {}]))).toBe(
      'missing /line[2]: missing <n>: set the member "n"',
    );
  });

  it("are passed to onRepair with that place", () => {
    const issues = [];
    const onRepair = ({ code, path, line, column }) => issues.push({ code, path, line, column });
    expect(readMember(Order, "id", "\n <ID>1</ID>", { lenient: true, onRepair })).toBe(1);
    expect(issues).toEqual([{ code: "unexpected", path: "/ID", line: 2, column: 2 }]);
  });

  it("include a member that makes none", () => {
    expect(() => writeMember(Order, "at", "")).toThrow(
      new TypeError('the member "at" of Order holds no elements, so it makes no fragment'),
    );
    expect(() => readMember(Order, "by", "")).toThrow(
      new TypeError('the member "by" of Order does not exist'),
    );
  });
});
