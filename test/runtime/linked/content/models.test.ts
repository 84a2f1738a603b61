import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { XmlError } from "xsdgen/runtime";
import { BARE, codeFor } from "../../../support/generated.js";
import { element, faultOf, OPTIONAL, root, sequence } from "../../read/support.js";

const occurs = (min: number, max: number): string =>
  `minOccurs="${min}" maxOccurs="${max === Infinity ? "unbounded" : max}"`;
const leaf = (name: string, min = 1, max = 1): string => element(name, "xs:string", occurs(min, max));
const children = (names: string): string => names.replace(/./g, "<$&/>");

async function readerFor(model: string): Promise<(names: string) => unknown> {
  const { readR } = await codeFor(root("r", `${model}<xs:attribute name="x"/>`));
  return (names) => readR(`<r>${children(names)}</r>`);
}

describe("occurrence bounds", () => {
  it("are counted, however large", async () => {
    const read = await readerFor(sequence(leaf("a", 5000, 99_999_999) + leaf("b", 0, 20)));
    expect(read("a".repeat(6000) + "b".repeat(20))).toEqual({
      a: Array(6000).fill(""),
      b: Array(20).fill(""),
    });
    expect(faultOf(() => read("a".repeat(4999)))).toMatch(
      /^missing \/r \(1:1\): missing <a> \(at least 5000 times\) in <r>/,
    );
    expect(faultOf(() => read("a".repeat(5000) + "b".repeat(21)))).toBe(
      'unexpected /r/b[21] (1:20084): one <b> too many: it may occur at most 20 times; to accept it, read with { lenient: ["extra"] }',
    );
  });

  it("hand over to the next particle of the same name", async () => {
    const read = await readerFor(sequence(leaf("a", 20, 20) + leaf("a", 0)));
    expect(read("a".repeat(21))).toEqual({ a: Array(20).fill(""), a2: "" });
    expect(faultOf(() => read("a".repeat(22)))).toMatch(/^unexpected \/r\/a \(1:88\): one <a> too many/);
  });

  it("nest without trying every split", async () => {
    const read = await readerFor(sequence(leaf("a", 2000, Infinity) + leaf("b", 0), occurs(1, 99_999_999)));
    expect(JSON.stringify(read("a".repeat(6000))).match(/""/g)).toHaveLength(6000);
  });
});

describe("xs:all", () => {
  it("takes each child once, in any order", async () => {
    const read = await readerFor(
      `<xs:all>${leaf("a")}${leaf("b")}${element("c", "xs:string", OPTIONAL)}</xs:all>`,
    );
    expect(read("ba")).toEqual({ a: "", b: "" });
    expect(faultOf(() => read("aba"))).toBe(
      'unexpected /r/a (1:12): one <a> too many: it may occur only once; to accept it, read with { lenient: ["extra"] }',
    );
    expect(faultOf(() => read("c"))).toMatch(/^missing \/r \(1:1\): missing <a> and <b> in <r>/);
  });
});

describe("xs:choice", () => {
  it("names the alternatives", async () => {
    const read = await readerFor(`<xs:choice>${leaf("a")}${leaf("b")}</xs:choice>`);
    expect(faultOf(() => read(""))).toMatch(/^missing \/r \(1:1\): missing one of <a> or <b> in <r>/);
    expect(faultOf(() => read("ab"))).toBe(
      'unexpected /r/b (1:8): <b> cannot stand beside <a>: they are alternatives; to accept it, read with { lenient: ["extra"] }',
    );
  });
});

describe("an ambiguous model", () => {
  it("keeps the order of children whose branch is only settled later", async () => {
    const branches = `<xs:choice>${leaf("a")}${sequence(leaf("a") + leaf("b") + leaf("c"))}</xs:choice>`;
    const { readR, writeR } = await codeFor(root("r", sequence(branches + leaf("b", 0))));
    for (const names of ["a", "ab", "abc", "abcb"]) {
      const xml = `<r>${children(names)}</r>`;
      expect(writeR(readR(xml), BARE)).toBe(xml);
    }
  });
});

type Model = { min: number; max: number } & ({ name: string } | { kind: string; parts: Model[] });

const bounds = fc
  .constantFrom(
    [1, 1],
    [1, 1],
    [1, 1],
    [0, 1],
    [0, 1],
    [0, Infinity],
    [1, Infinity],
    [2, Infinity],
    [2, 2],
    [2, 3],
    [0, 17],
    [17, 18],
  )
  .map(([min, max]) => ({ min, max }));

function models(depth: number): fc.Arbitrary<Model> {
  const name = fc.record({ name: fc.constantFrom("a", "b", "c", "d") });
  const part = depth > 1 ? fc.oneof(models(0), models(depth - 1)) : depth > 0 ? models(0) : undefined;
  const term = part
    ? fc.record({
        kind: fc.constantFrom("sequence", "choice"),
        parts: fc.array(part, { minLength: 1, maxLength: 3 }),
      })
    : name;
  return fc.tuple(bounds, term).map(([range, rest]) => ({ ...range, ...rest }));
}

function print(model: Model): string {
  if ("name" in model) return leaf(model.name, model.min, model.max);
  return `<xs:${model.kind} ${occurs(model.min, model.max)}>${model.parts.map(print).join("")}</xs:${model.kind}>`;
}

/** Every position at which a model can end, trying every way from each of `starts`. */
function ends(model: Model, word: string, starts: number[]): number[] {
  const found = new Set(model.min === 0 ? starts : []);
  let at = starts;
  for (let round = 1; round <= Math.min(model.max, model.min + word.length) && at.length > 0; round++) {
    const from = at;
    if ("name" in model) at = from.filter((i) => word[i] === model.name).map((i) => i + 1);
    else if (model.kind === "choice")
      at = [...new Set(model.parts.flatMap((part) => ends(part, word, from)))];
    else at = model.parts.reduce((reached, part) => ends(part, word, reached), from);
    if (round < model.min) continue;
    // From a position that an earlier round has reached, every way has been tried.
    at = at.filter((i) => !found.has(i));
    for (const i of at) found.add(i);
  }
  return [...found];
}

/** A word of the model, or with an occurrence too many or too few here and there. */
function nearWord(model: Model, dice: Iterator<number>): string {
  const roll = (sides: number): number => dice.next().value % sides;
  const most = Math.min(model.max, model.min + 17);
  const rounds = [model.min, model.min, model.min, Math.min(model.max, model.min + 1), most][roll(5)];
  return Array.from({ length: Math.max(0, rounds + (roll(8) === 0 ? roll(3) - 1 : 0)) }, () => {
    if ("name" in model) return model.name;
    const parts = model.kind === "choice" ? [model.parts[roll(model.parts.length)]] : model.parts;
    return parts.map((part) => nearWord(part, dice)).join("");
  }).join("");
}

it("accepts what a naive matcher accepts, in ambiguous models too, and loses no child", async () => {
  const samples = fc.sample(models(2), { seed: 1, numRuns: 300 });
  const code = await codeFor(samples.map((model, i) => root(`r${i}`, print(model))).join(""));
  const dice = fc.sample(fc.infiniteStream(fc.noBias(fc.nat(839))), { seed: 1, numRuns: 1 })[0];
  const wrong = [];
  for (const [i, model] of samples.entries()) {
    for (const word of new Set(Array.from({ length: 25 }, () => nearWord(model, dice).slice(0, 60)))) {
      let count = 0;
      const body = word.replace(/./g, (name) => `<${name}>${count++}</${name}>`);
      const xml = body ? `<r${i}>${body}</r${i}>` : `<r${i}/>`;
      let outcome = "refused";
      try {
        const value = code.read(xml);
        outcome = "unwritable";
        outcome = code.write(value, BARE) === xml ? "kept" : "changed";
      } catch (error) {
        if (!(error instanceof XmlError)) throw error;
      }
      const expected = ends(model, word, [0]).includes(word.length) ? "kept" : "refused";
      if (outcome !== expected) wrong.push(`${word} is ${outcome} by ${print(model)}`);
    }
  }
  expect(wrong).toEqual([]);
});
