import { describe, expect, it } from "vitest";
import { clone, rewrite } from "xsdgen/runtime";
import { faultOf } from "../../write/support.js";
import { code, doc, edit } from "./support.js";

const FAULTY = ` <?xml version="1.0"?>${doc(
  `
  <flag>True</flag>
  <new why="later">x</new>
  <NAME>a</NAME>
  <flag/>
  <points>one two</points>
  stray
  <flag>0</flag>
  <old>kg</old>
  <dep><version>1\x01</version></dep>
  <n>1</n>
  <n>2</n>
  <opts><y></y></opts>
`,
  ' A="1" on="" extra="e"',
)}`;
const options = { lenient: "all", aliases: { old: "unit" } };

describe("a document that was read leniently", () => {
  it("keeps its faults", () => {
    expect(edit(FAULTY, {}, options)).toBe(FAULTY);
  });

  it.each([
    [{ name: "b" }, ">a<", ">b<"],
    [{ unit: "g" }, ">kg<", ">g<"],
    [{ flag: [true, true] }, "<flag>0<", "<flag>true<"],
    [{ flag: [true, false, true] }, "<flag>0</flag>", "<flag>0</flag><flag>true</flag>"],
    [{ n: 3 }, "<n>1<", "<n>3<"],
    [{ points: [1, 2] }, "one two", "1 2"],
    [{ dep: [{ id: "i", version: "1\uFFFD" }] }, "<dep>", "<dep><id>i</id>"],
    [{ opts: { y: 1 } }, "<y></y>", "<y>1</y>"],
    [{ a: "2", on: true }, 'A="1" on=""', 'A="2" on="true"'],
  ])("takes %j where it stands", (change, before, after) => {
    expect(edit(FAULTY, change, options)).toBe(FAULTY.replace(before, after));
  });

  it("takes a change to an element that follows an empty namesake", () => {
    const text = doc("<name>a</name><n/><n>1</n>");
    expect(edit(text, { n: 3 }, options)).toBe(text.replace("<n>1<", "<n>3<"));
  });

  it("gets no new fault", () => {
    expect(faultOf(() => edit(FAULTY, ({ dep }) => dep.push({}), options))).toContain("missing <id>");
  });

  it("keeps what a copy has lost sight of", () => {
    const copy = structuredClone(code.readR(FAULTY, options));
    expect(rewrite(code.elements.R, FAULTY, { ...copy, name: "b" }, options)).toBe(
      FAULTY.replace(">a<", ">b<"),
    );
  });

  it("reports each repair once", () => {
    const repairs = [];
    edit(
      doc("<flag>True</flag>"),
      { n: 1 },
      { lenient: true, onRepair: ({ repair }) => repairs.push(repair) },
    );
    expect(repairs).toEqual(["spelling"]);
  });
});

it("gives new elements the namespace in which their parent was found", () => {
  const push = (value) => value.dep.push({ id: "b" });
  expect(edit("<r><dep><id>a</id></dep></r>", push, { lenient: true })).toBe(
    "<r><dep><id>a</id></dep><dep><id>b</id></dep></r>",
  );
});

it("does not guess whose unknown content is whose in a copy that has lost it", () => {
  const xml = doc("<dep><id>a</id><by>x</by></dep><dep><id>b</id><by>y</by></dep>");
  const value = code.readR(xml, { lenient: true });
  const change = (copy) => {
    copy.dep.shift();
    copy.dep[0].id = "c";
    return rewrite(code.elements.R, xml, copy, { lenient: true });
  };
  expect(faultOf(() => change(structuredClone(value)))).toContain("copy it with clone");
  expect(change(clone(value))).toBe(doc("<dep><id>c</id><by>y</by></dep>"));
});
