/** Nodes and keys come from the writer's events. They must agree with what its text says when it is read. */
import { describe, expect, it } from "vitest";
import { parseNode, toNode, validate, validateXml } from "xsdgen/runtime";
import { codeFor, inNamespace, XSI } from "../../support/generated.js";
import { attribute, element, extension, MANY, OPTIONAL, sequence } from "./support.js";

const code = await codeFor(
  `<xs:element name="tree">${sequence(
    [
      element("q", "xs:QName", OPTIONAL),
      element("part", "Part", `${MANY} nillable="true"`),
      `<xs:choice ${MANY}>${element("id", "xs:ID")}${element("ref", "xs:IDREF")}</xs:choice>`,
      element("any", "xs:anyType", OPTIONAL),
      `<xs:element ref="t:tree" ${MANY}/>`,
      element("open", sequence([`<xs:any processContents="lax" ${MANY}/>`]), OPTIONAL),
    ],
    attribute("k", "xs:int") + attribute("note"),
  )}<xs:unique name="u"><xs:selector xpath=".//t:tree"/><xs:field xpath="@k"/></xs:unique></xs:element>` +
    element("label", "xs:ID") +
    sequence([], "", 'name="Part"') +
    extension("Named", "Part", [element("name", "xs:ID")]),
  `${inNamespace("urn:t")} xmlns:t="urn:t"`,
);
const { elements, readTree, writeTree } = code;
const doc = (content) => `<tree xmlns="urn:t" xmlns:o="urn:o" ${XSI} note="a&#9;&quot;b">${content}</tree>`;

it.each([
  {},
  { indent: 2 },
  { cdata: ["id"] },
  { namespaces: "local" },
  { prefixes: { p: "urn:t", u: "urn:unused" } },
])("gives the node that the written text parses to, with %j", (options) => {
  const value = readTree(
    doc(
      '<q>o:x</q><part xsi:type="Named"><name>n</name></part><part xsi:nil="1"/><id>i</id><any>&lt;&#13;<o:b c="o:d"/></any>',
    ),
  );
  expect(toNode(elements.Tree, value, options)).toEqual(parseNode(writeTree(value, options)));
});

describe("keys", () => {
  const brief = ({ path, constraint, found }) => `${path} ${constraint} ${found}`;

  it.each([
    ["a derived type", '<part xsi:type="Named"><name>a</name></part><id>a</id>', "/tree/id[1] ID a"],
    ["a reference to nothing", "<id>a</id><ref>a</ref><ref>b</ref>", "/tree/ref[2] IDREF b"],
    ["a node of xs:anyType", "<id>a</id><any><label>a</label></any>", "/tree/any/label ID a"],
    ["a wildcard's node", "<id>a</id><open><o:x><label>a</label></o:x></open>", "/tree/open/x[1]/label ID a"],
    ["a recursive element", '<tree k="1"><tree k="01"/></tree>', "/tree/tree[1] unique 1"],
  ])("find the same fault on reading and on writing in %s", (_, content, expected) => {
    expect(validateXml(elements.Tree, doc(content)).map(brief)).toEqual([expected]);
    expect(validate(elements.Tree, readTree(doc(content)), { keys: true }).map(brief)).toEqual([expected]);
  });

  it("name the entry of a choice, and for what is in a node, the node", () => {
    const value = readTree(doc("<id>a</id><id>a</id><any><label>a</label></any>"));
    expect(validate(elements.Tree, value, { keys: true }).map(({ members }) => members)).toEqual([
      ["items", 1, "value"],
      ["any"],
    ]);
  });

  it("hold each level of a recursive element to its own scope", () => {
    const issues = validateXml(
      elements.Tree,
      doc('<tree k="1"><tree k="2"/><tree k="2"/></tree><tree k="3"><tree k="2"/></tree>'),
    );
    expect(issues.map(({ path }) => path)).toEqual([
      "/tree/tree[1]/tree[2]",
      "/tree/tree[1]/tree[2]",
      "/tree/tree[2]/tree[1]",
    ]);
    expect(issues[0]).toMatchObject({ constraint: "unique", expected: "u", found: "2" });
  });
});
