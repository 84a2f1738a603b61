import { expect, test } from "vitest";
import { parseTest } from "../../../../src/pipeline/load/test-syntax.js";
import { holds } from "../../../../src/runtime/features/xsd11/evaluate.js";
import { mapOperands } from "../../../../src/runtime/table/index.js";
import { XS } from "../../../../src/runtime/xml/index.js";

const parse = (text) => parseTest(text, { resolve: (prefix) => (prefix === "xs" ? XS : undefined) }, "");
const ATTRIBUTES = {
  n: "10",
  m: "9",
  word: "it's",
  blank: "",
  day: "2024-05-01",
  flag: " 0 ",
  big: "9007199254740993",
};

test.each([
  ["@n", true],
  ["@blank", true],
  ["@absent", false],
  ["not(@absent)", true],
  ["@n = 10.0", true],
  ["@n = '10.0'", false],
  ["@n > @m", false],
  ["xs:int(@n) > @m", true],
  ["@n cast as xs:int >= 1e1", true],
  ["xs:integer(@big) != 9007199254740992", true],
  ["@word = 'it''s' (: a comment :)", true],
  [`@word = "it's"`, true],
  ["@absent != 'a'", false],
  ["@day < xs:date('2024-06-01')", true],
  ["xs:boolean(@flag)", false],
  ["@absent or @n and @m = 9", true],
  ["(@n or @m) and @absent", false],
  ["@* = '9'", true],
  // A test that fails is false as a whole, whatever stands around the failure.
  ["not(@word = 1)", false],
  ["not(@absent cast as xs:int)", false],
  ["not(@absent cast as xs:int?)", true],
  ["not('1' = 1)", false],
])("the test %s is %s", (text, verdict) => {
  const def = mapOperands(parse(text), (each) =>
    "attribute" in each ? { ...each, attribute: each.attribute.local } : each,
  );
  const find = (name) =>
    Object.entries(ATTRIBUTES).flatMap(([key, value]) => (name === key || name === "*" ? [value] : []));
  expect(holds(def, find)).toBe(verdict);
});

test.each([
  ["starts-with(@a, 'x')", 'expected not() or a constructor such as xs:int(), but found "starts-with"'],
  ["child", 'expected an attribute, a string or a number, but found "child"'],
  ["@a eq 1", 'expected a comparison, "and", "or" or the end, but found "eq"'],
  ["@a = 1 + 1", 'but found "+"'],
  ["@a = 'open", `but found "'"`],
  ["@a cast as xs:IDREFS", "expected a built-in atomic type"],
  ["@p:a", 'the prefix "p" is not declared'],
  ["(@a", 'expected ")", but found the end'],
  ["", "but found the end"],
  ["(".repeat(5000), "nested more than 100 deep"],
])("test %# outside the subset is refused", (text, message) => {
  expect(() => parse(text)).toThrow(message);
});
