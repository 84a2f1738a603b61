import fc from "fast-check";
import { describe, expect, it } from "vitest";
// @ts-ignore: its `exports` hide its declarations.
import { compile } from "xspattern";
import { facetProblems } from "../../../src/pipeline/schema/facet-problems.js";
import { failure, matcherOf, read, xs } from "./support.js";

const reference = compile as (pattern: string) => (text: string) => boolean;
const RUNS = { seed: 20_011, numRuns: 400 };

describe("patterns", () => {
  it.each<[string, string[], string[]]>([
    ["^a$", ["^a$"], ["a"]],
    ["\\d\\w", ["٣é"], ["1_"]],
    ["\\i\\c*", ["_a-1"], ["1a"]],
    ["[a-z-[aeiou]]+", ["xyz"], ["xa"]],
    ["\\p{IsGreek}\\P{Lu}", ["αa"], ["αA", "aa"]],
    [".", ["😀", "\u2028"], ["\n", ""]],
    ["a|", ["a", ""], ["aa"]],
    ["[\\/]\\:", ["/:"], ["\\:"]],
  ])("speaks XSD's dialect: %s", (pattern, valid, invalid) => {
    expect([...valid, ...invalid].filter(matcherOf(pattern))).toEqual(valid);
  });

  it.each<[string, number, number]>([
    [".{0,30000}", 30_000, 30_001],
    ["([a-z]{1,50}){1,50}", 2500, 2501],
    ["(a{100}){100}|(b?){99999999}", 10_000, 9999],
  ])("counts the repeats of %s", (pattern, valid, invalid) => {
    expect([valid, invalid].map((length) => matcherOf(pattern)("a".repeat(length)))).toEqual([true, false]);
  });

  it("decides repeats within repeats", () => {
    expect(["aaaa aaaaaa", "aaaa aaaaaa!"].map((text) => matcherOf("([a-z]+ ?)*")(text))).toEqual([
      true,
      false,
    ]);
  });

  it("gives up on counted repeats that overlap without bound", () => {
    const type = xs("string", { pattern: ["((a|aa){1000}){1000}"] });
    expect(failure(() => read(type, "a".repeat(10_000)))).toMatch(/^limit: the counted repeats/);
  });

  it("matches what xspattern matches", () => {
    const count = fc.constantFrom("", "", "?", "*", "+", "{2}", "{0}", "{1,3}", "{2,}", "{2,3}", "{0,2}");
    const atom = fc.constantFrom("a", "b", "[ab]", ".", "[^a]", "😀");
    const expression = (depth: number): fc.Arbitrary<string> => {
      const term = depth
        ? fc.oneof(
            atom,
            expression(depth - 1).map((inner) => `(${inner})`),
          )
        : atom;
      const branch = fc
        .array(fc.tuple(term, count), { maxLength: 3 })
        .map((pieces) => pieces.flat().join(""));
      return fc.array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|"));
    };
    const texts = fc.array(fc.string({ unit: fc.constantFrom("a", "a", "b", "😀"), maxLength: 8 }), {
      minLength: 8,
    });
    fc.assert(
      fc.property(expression(2), texts, (pattern, samples) => {
        expect(samples.map(matcherOf(pattern))).toEqual(samples.map(reference(pattern)));
      }),
      RUNS,
    );
  });

  it("calls invalid what xspattern calls invalid", () => {
    const unit = fc.constantFrom(..."a1()[]{}|*?-^.\\".split(""), "{1,2}", "{2,1}", "\\p{L}", "[a-", "-[");
    const compiles = (pattern: string): boolean => {
      try {
        return Boolean(reference(pattern));
      } catch {
        return false;
      }
    };
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 6 }), (pattern) => {
        expect(facetProblems(xs("string"), { pattern: [pattern] }).length === 0).toBe(compiles(pattern));
      }),
      RUNS,
    );
  });
});
