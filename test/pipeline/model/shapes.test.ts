import { describe, expect, test } from "vitest";
import { mergeOrders } from "../../../src/pipeline/model/content/merge-orders.js";
import { choice, doc, e, MANY, OPTIONAL, root, sequence } from "../../support/content.js";
import { BARE, codeFor, errorOf, generateFrom, XSI, xsd } from "../../support/generated.js";
import { typeErrors } from "../../support/tsc.js";

describe("content takes the flattest shape that keeps its order", () => {
  test.each([
    ["a choice", choice(e("a") + e("b")), "b1", { b: 1 }],
    [
      "branches that share an element",
      choice(sequence(e("a") + e("c")) + sequence(e("b") + e("c"))),
      "b1 c2",
      { b: 1, c: 2 },
    ],
    [
      "a shared element that repeats in one branch",
      choice(e("a", MANY) + sequence(e("b") + e("a"))),
      "b1 a2",
      { b: 1, a: [2] },
    ],
    ["a repeating group of one element", sequence(e("a"), MANY), "a1 a2", { a: [1, 2] }],
    [
      "a repeating choice beside members",
      sequence(e("a") + choice(e("b") + e("c"), MANY)),
      "a1 c2 b3",
      {
        a: 1,
        items: [
          { name: "c", value: 2 },
          { name: "b", value: 3 },
        ],
      },
    ],
    [
      "a choice inside a repeating sequence of nothing else",
      sequence(choice(e("a") + e("b")), MANY),
      "b1",
      { items: [{ name: "b", value: 1 }] },
    ],
    [
      "a repeating sequence",
      sequence(e("a", OPTIONAL) + e("b", OPTIONAL), MANY),
      "b1 a2 b3 a4",
      { items: [{ b: 1 }, { a: 2, b: 3 }, { a: 4 }] },
    ],
    [
      "repeating sequences in each other",
      sequence(e("a") + sequence(e("b") + e("c"), `${OPTIONAL} ${MANY}`), MANY),
      "a1 a2 b3 c4",
      { items: [{ a: 1 }, { a: 2, items: [{ b: 3, c: 4 }] }] },
    ],
    ["an empty repeating group", sequence(sequence("", MANY) + e("a")), "a1", { a: 1 }],
  ])("%s", async (_, content, children, value) => {
    const { readR, writeR } = await codeFor(root(content));
    expect(readR(doc(children))).toEqual(value);
    expect(writeR(value, BARE)).toBe(doc(children));
  });

  test("a repeating choice is named after its group", async () => {
    const { readR } = await codeFor(
      `<xs:group name="Payment">${choice(e("a") + e("b"))}</xs:group>${root(`<xs:group ref="Payment" ${MANY}/>`)}`,
    );
    expect(readR(doc("a1"))).toEqual({ payment: [{ name: "a", value: 1 }] });
  });

  test("a wrapper may contain itself", async () => {
    const tree = `<xs:complexType name="Tree">${sequence(`<xs:element name="t" type="Tree" ${OPTIONAL} ${MANY}/>`)}</xs:complexType><xs:element name="t" type="Tree"/>`;
    const { code, outDir } = await generateFrom({ "a.xsd": xsd(tree) });
    expect(code.readT("<t><t/><t><t/></t></t>")).toEqual([[], [[]]]);
    expect(typeErrors([outDir])).toBe("");
  });
});

describe("an ambiguous content model", () => {
  test("generates with a warning, and keeps what it reads", async () => {
    const { code, warnings } = await generateFrom({
      "a.xsd": xsd(root(sequence(`${e("a", OPTIONAL)}\n${e("a")}`))),
    });
    expect(warnings).toEqual([
      expect.stringMatching(/a\.xsd:2:1: this content model is ambiguous: <a> fits two places/),
    ]);
    for (const children of ["a1", "a1 a2"])
      expect(code.writeR(code.readR(doc(children)), BARE)).toBe(doc(children));
  });

  test("needs no warning where one member takes the child either way", async () => {
    const { code, warnings } = await generateFrom({
      "a.xsd": xsd(root(choice(sequence(e("a") + e("b")) + sequence(e("a") + e("c"))))),
    });
    expect([warnings, code.readR(doc("a1 c2"))]).toEqual([[], { a: 1, c: 2 }]);
  });
});

test("a mixed base's content is typed over its extensions' children", async () => {
  const { code, folder } = await generateFrom({
    "a.xsd": xsd(`
      <xs:complexType name="Text" mixed="true">${sequence(e("a", OPTIONAL))}</xs:complexType>
      <xs:complexType name="Rich" mixed="true"><xs:complexContent><xs:extension base="Text">${sequence(e("b"))}</xs:extension></xs:complexContent></xs:complexType>
      <xs:element name="r" type="Text"/>`),
    "use.ts":
      'import type { Text } from "./generated/index.js";\nexport const t: Text = { content: [{ name: "b", value: 1 }] };',
  });
  expect(code.readR(`<r ${XSI} xsi:type="Rich">x<b>1</b></r>`)).toStrictEqual(
    new code.Rich({ content: ["x", { name: "b", value: 1 }] }),
  );
  expect(errorOf(() => code.writeR({ content: [{ name: "b", value: 1 }] })).code).toBe("unexpected");
  expect(typeErrors([folder])).toBe("");
});

test("orders merge where one fits them all", () => {
  expect(mergeOrders([["a", "c"], ["b", "c"], ["d"]])).toEqual(["a", "b", "c", "d"]);
  expect(
    mergeOrders([
      ["a", "b"],
      ["b", "c"],
      ["c", "a"],
    ]),
  ).toBeUndefined();
});

test("types the inline schema of a DataSet as a node", async () => {
  const rows = '<xs:sequence><xs:element ref="xs:schema"/><xs:any/></xs:sequence>';
  const { folder } = await generateFrom({
    "schema.xsd": xsd(`<xs:element name="rows"><xs:complexType>${rows}</xs:complexType></xs:element>`),
    "use.ts": `import { readRows } from "./generated/index.js";
      export const name: string = readRows("").schema.local;`,
  });
  expect(typeErrors([`${folder}/use.ts`])).toBe("");
});
