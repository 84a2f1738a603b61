import fc from "fast-check";
import { describe, expect, it } from "vitest";
// @ts-ignore: its `exports` hide its declarations.
import { compile } from "xspattern";
import { facetProblems } from "../../../../src/pipeline/schema/facet-problems.js";
import { blockRanges } from "../../../../src/runtime/datatypes/pattern/blocks.js";
import { translateFacets } from "../../../../src/pipeline/schema/patterns.js";
import { matcherOf as ours, xs } from "../../../runtime/datatypes/support.js";

type Compile = (pattern: string) => (text: string) => boolean;

const reference = compile as Compile;

function matched(compiler: Compile, pattern: string, texts: readonly string[]): string[] | "invalid" {
  try {
    return texts.filter(compiler(pattern));
  } catch {
    return "invalid";
  }
}

describe("character classes", () => {
  it("accepts and matches the classes that xspattern does", () => {
    const escapes = [
      "\\d",
      "\\S",
      "\\n",
      "\\-",
      "\\]",
      "\\\\",
      "\\b",
      "\\p{Lu}",
      "\\P{IsGreek}",
      "\\p",
      "\\w",
      "\\W",
      "\\i",
      "\\I",
      "\\c",
      "\\C",
      "\\^",
      "$",
    ];
    const unit = fc.constantFrom(..."acz---^^[].😀".match(/./gu)!, "-[a]", "-[^c-[z]]", "{1}", ...escapes);
    const texts = "abcznA1{-^[].\\ \nα😀😁".match(/./gsu)!;
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 5 }), (parts) => {
        expect(matched(ours, `[${parts}]`, texts)).toEqual(matched(reference, `[${parts}]`, texts));
      }),
      { seed: 20_012, numRuns: 3000 },
    );
  });

  const categories = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So";
  const escapes = [
    ...`${categories} C Cc Cf Co Cn Cs LC Letter`.split(" ").map((name) => `\\p{${name}}`),
    ..."sSiIcCdDwW".split("").map((letter) => `\\${letter}`),
  ];
  it.each(escapes)("gives %s the meaning that xspattern does", (escape) => {
    const latin = Array.from({ length: 0x378 }, (_, code) => code);
    const others = [0x663, 0x903, 0x2028, 0x2029, 0x203f, 0x20dd, 0x2160, 0xe000, 0x1d7ce, 0x1f600];
    const texts = [...latin, ...others].map((code) => String.fromCodePoint(code));
    // Unicode moved this letter from one category to another.
    const stable = texts.filter((text) => text !== "\u0295");
    expect(matched(ours, escape, stable)).toEqual(matched(reference, escape, stable));
  });

  it("gives every ASCII character, bare or escaped, the meaning that xspattern does", () => {
    const ascii = Array.from({ length: 0x7f }, (_, code) => String.fromCharCode(code + 1));
    const escapes = ascii
      .filter((character) => !/[ !"#$%&',/:;<=>@_`~]/.test(character))
      .map((character) => `\\${character}`);
    for (const atom of [...ascii, ...escapes].flatMap((each) => [
      each,
      `[${each}]`,
      `[^${each}]`,
      `[a${each}]`,
    ])) {
      expect([atom, matched(ours, atom, ascii)]).toEqual([atom, matched(reference, atom, ascii)]);
    }
  });

  it("lists for the runtime only the atoms that JavaScript spells otherwise", () => {
    expect(translateFacets({ pattern: ["[A-Z]{3}-\\d\\.", "\\p{IsThai}|[a-z-[x]]"] }).atoms).toEqual({
      "\\d": "[\\p{Nd}]",
      "\\p{IsThai}": "[\\u{e00}-\\u{e7f}]",
      "[a-z-[x]]": "(?![x])[a-z]",
    });
  });

  it("counts a code point that has no character as category C", () => {
    expect(["\\p{Cn}", "\\p{C}", "\\w"].map((escape) => ours(escape)("\uFDD0"))).toEqual([true, true, false]);
  });

  it.each<[string, [number, number][]]>([
    ["BasicLatin", [[0, 0x7f]]],
    ["Cyrillic", [[0x400, 0x4ff]]],
    ["Armenian", [[0x530, 0x58f]]],
    ["GreekandCoptic", [[0x370, 0x3ff]]],
    ["Tags", [[0xe0000, 0xe007f]]],
    [
      "Specials",
      [
        [0xfeff, 0xfeff],
        [0xfff0, 0xfffd],
      ],
    ],
    ["A00", []],
  ])("knows the extent of the block %s", (name, ranges) => {
    expect(blockRanges(name)).toEqual(ranges);
  });

  it.each([
    ["\\p{IsEmoticons}", "\\p{IsEmoticons} names no block of XSD 1.0: write its characters as a range"],
    ["[0z-a]", "z-a is not an escape or a character class of XSD"],
    ["[a\\b]", "\\b is not an escape or a character class of XSD"],
  ])("names the faulty part of %s", (pattern, reason) => {
    expect(facetProblems(xs("string"), { pattern: [pattern] }).map(({ message }) => message)).toEqual([
      `the pattern ${JSON.stringify(pattern)} is not valid: ${reason}`,
    ]);
  });
});
