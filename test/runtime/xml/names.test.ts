import { expect, test } from "vitest";
import { isNCName, isName, isNmtoken } from "../../../src/runtime/xml/names.js";

test.each([
  ["order", true, true, true],
  ["_a-1.b·", true, true, true],
  ["注文\u{10000}", true, true, true],
  ["a:b", false, true, true],
  ["1a", false, false, true],
  ["\u0301a", false, false, true],
  ["", false, false, false],
  ["a b", false, false, false],
  ["a\n", false, false, false],
  ["a/", false, false, false],
  ["a×", false, false, false],
  ["a\uD800", false, false, false],
])("%j: NCName %s, Name %s, Nmtoken %s", (text, ...expected) => {
  expect([isNCName(text), isName(text), isNmtoken(text)]).toEqual(expected);
});
