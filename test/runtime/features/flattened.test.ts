import { describe, expect, test } from "vitest";
import {
  clone,
  fromJson,
  readEach,
  readMember,
  rewrite,
  toJson,
  validate,
  validateXml,
  writeChunks,
  writeMember,
} from "xsdgen/runtime";
import { ANY_NUMBER, choice, doc, e, MANY, OPTIONAL, root, sequence } from "../../support/content.js";
import { BARE, codeFor, errorOf } from "../../support/generated.js";

const flatten = (content) => codeFor(root(content), "", { flatten: "all" });
const { R, elements, readR, writeR } = await flatten(
  sequence(
    e("x", `${OPTIONAL} default="7"`) +
      choice(e("a") + e("b") + sequence(e("c") + e("d")), ANY_NUMBER) +
      e("z", OPTIONAL),
  ),
);
const written = (value, options = {}) => writeR(value, { ...BARE, ...options });
const CHILDREN = "b1 a2 c3 d4 b5 a6";
const read = () => readR(doc(CHILDREN));

describe("the order that was read", () => {
  test("survives a spread, clone and JSON", () => {
    const json = JSON.parse(JSON.stringify(toJson(elements.R, read())));
    expect(json).toEqual({ a: [2, 6], b: [1, 5], c: [3], d: [4], $kept: { order: [..."bacdba"] } });
    for (const copy of [{ ...read() }, clone(read()), fromJson(elements.R, json)])
      expect(written(copy)).toBe(doc(CHILDREN));
  });

  test("is not stored where it is that of the members", () => {
    expect(readR(doc("x1 a2 a3 b4"))).toStrictEqual(new R({ x: 1, a: [2, 3], b: [4] }));
  });

  test("is checked when it comes in as JSON", () => {
    expect(errorOf(() => fromJson(elements.R, { a: [1], $kept: { order: [1] } })).message).toContain("$kept");
    expect(written(fromJson(elements.R, { a: [1], b: [2], $kept: { order: ["b", "nothing", "b"] } }))).toBe(
      doc("a1 b2"),
    );
  });

  test.each([
    ["an added item follows the last of its name", (r) => r.b.push(9), "b1 a2 c3 d4 b5 b9 a6"],
    ["a member that is shorter gives up its last place", (r) => r.b.shift(), "b5 a2 c3 d4 a6"],
    [
      "a new member goes where the schema has it",
      (r) => Object.assign(r, { z: 8, x: 9 }),
      `x9 ${CHILDREN} z8`,
    ],
    [
      "items that belong together are brought together",
      (r) => (r.c.push(8), r.d.push(9)),
      "b1 a2 c3 d4 c8 d9 b5 a6",
    ],
  ])("is adapted: %s", (_, change, expected) => {
    const value = read();
    change(value);
    expect(written(value)).toBe(doc(expected));
  });

  test("has a place for a default that the writer adds", () => {
    expect(written(read(), { defaults: "always" })).toBe(doc(`x7 ${CHILDREN}`));
  });

  test("keeps undeclared children between their neighbours", () => {
    const xml = doc("u1 b1 u2 a2 b3 u4 b5 a6 u7 b8");
    expect(written(readR(xml, { lenient: ["unknown"] }))).toBe(xml);
  });

  test("holds in an ambiguous model, where a child may leave a round that the next one continues", async () => {
    const code = await flatten(
      choice(e("d") + sequence(e("d", ANY_NUMBER) + e("c"), ANY_NUMBER), ANY_NUMBER),
    );
    for (const children of ["d1 c2 d3 c4", "c1 d2 d3 c4 d5"])
      expect(code.writeR(code.readR(doc(children)), BARE)).toBe(doc(children));
  });

  test("is mended where the order repair took children as they came", () => {
    const xml = doc("b1 z2 a3 d4 c5 x6");
    expect(written(readR(xml, { lenient: ["order"] }))).toBe(doc("x6 b1 a3 c5 d4 z2"));
    expect(validateXml(elements.R, xml)).toMatchObject([{ path: "/r/a" }]);
  });
});

describe("rewrite", () => {
  const xml = "<r>\n  <b>1</b> <!-- one -->\n  <a>02</a>\n  <b>3</b>\n</r>";

  test.each([
    ["the value", (value) => value],
    ["a copy that has lost the order", (value) => structuredClone(value)],
  ])("changes only what changed in %s", (_, copyOf) => {
    const value = copyOf(readR(xml));
    expect(rewrite(elements.R, xml, value)).toBe(xml);
    value.b[1] = 4;
    expect(rewrite(elements.R, xml, value)).toBe(xml.replace(">3<", ">4<"));
  });

  test("puts an added item after the last of its name", () => {
    const value = readR(xml);
    value.a.push(5);
    expect(rewrite(elements.R, xml, value)).toBe(xml.replace("</a>", "</a>\n  <a>5</a>"));
  });
});

describe("a literal", () => {
  test("is written member by member where the schema allows that", () => {
    expect(written({ b: [1, 2], a: [3, 4] })).toBe(doc("a3 a4 b1 b2"));
  });

  test("is otherwise written in an order that the schema accepts", () => {
    expect(written({ z: 5, d: [3, 4], c: [1, 2] })).toBe(doc("c1 d3 c2 d4 z5"));
  });

  test("with thousands of items finds one too", async () => {
    const tail = choice(e("p") + e("q"), ANY_NUMBER);
    const code = await flatten(sequence(choice(sequence(e("a") + e("b", OPTIONAL)) + e("c"), MANY) + tail));
    const list = (length) => Array.from({ length }, (_, at) => at);
    const value = { a: list(3000), b: list(2000), c: list(500), p: list(500), q: list(500) };
    expect(structuredClone(code.readR(code.writeR(value)))).toEqual(value);
  });

  test("finds one where a member's items have to be shared out among the branches", async () => {
    const code = await flatten(choice(e("c") + e("b") + e("e") + sequence(e("a", MANY) + e("c")), MANY));
    const list = (length) => Array.from({ length }, (_, at) => at);
    const value = { c: list(20), b: list(40), e: list(40), a: list(60) };
    expect(structuredClone(code.readR(code.writeR(value)))).toEqual(value);
  });

  test("that fits in no order is told what it lacks", async () => {
    expect(errorOf(() => written({ c: [1, 2], d: [3] })).message).toContain(
      'missing <d>: add it to the member "d"',
    );
    const code = await flatten(sequence(choice(e("a") + sequence(e("c") + e("d")), MANY) + e("z")));
    expect(validate(code.elements.R, { c: [1, 2], d: [3, 4] })).toMatchObject([
      { code: "missing", members: ["z"] },
    ]);
  });
});

test("a fault names the item's place in its member", () => {
  const value = read();
  value.a[1] = "six";
  const fault = { path: "/r/a[2]", members: ["a", 1] };
  expect(validate(elements.R, value)).toMatchObject([fault]);
  expect(validateXml(elements.R, doc(CHILDREN).replace("6", "six"))).toMatchObject([fault]);
});

test("streams and fragments take the new members", async () => {
  const items = [];
  for await (const item of readEach(elements.R, R, "b", doc(CHILDREN))) items.push(item);
  expect(items).toEqual([1, 5]);

  async function* more() {
    yield* [8, 9];
  }
  let xml = "";
  for await (const chunk of writeChunks(elements.R, { a: more(), c: [1, 2], d: [3, 4] }, BARE)) xml += chunk;
  expect(xml).toBe(doc("a8 a9 c1 d3 c2 d4"));

  expect(readMember(R, "d", writeMember(R, "d", [1, 2]))).toEqual([1, 2]);
});
