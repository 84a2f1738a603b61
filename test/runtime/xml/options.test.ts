import { describe, expect, test } from "vitest";
import type { Position } from "../../../src/runtime/xml/position.js";
import { checkProlog } from "../../../src/runtime/xml/prolog.js";
import { outcome, trace } from "./trace.js";

describe("onCharacter", () => {
  function repair(xml: string | string[]): string[] {
    const places: string[] = [];
    const onCharacter = (_: string, { line, column }: Position): boolean =>
      places.push(`${line}:${column}`) > 0;
    return [outcome(() => trace(xml, { onCharacter })).replaceAll("\uFFFD", "?"), ...places];
  }

  test.each([
    ["text", "<a>\x1B&#1;\0\n\uD800&#xFFFE;</a>", ["<a>???\n??</>", "1:4", "1:5", "1:9", "2:1", "2:2"]],
    ["an attribute", '<a b="\x01>>&#2;>>"/>', ["<a b=?>>?>>></>", "1:7", "1:10"]],
    ["sections", "<a><![CDATA[\x01]]><!--\x01--><?p \x01?></a>", ["<a>?</>", "1:13", "1:21", "1:29"]],
    ["an entity", '<!DOCTYPE a [<!ENTITY e "&#1;">]><a>&e;&e;</a>', ["<a>??</>", "1:26"]],
  ])("is asked once for each fault in %s", (_, xml, expected) => {
    expect(repair(xml)).toEqual(expected);
    expect(repair(xml.split(""))).toEqual(expected);
  });

  test.each([
    ["<a\x01/>", "(1:3): U+0001 is a character that XML cannot hold"],
    ["<a>&#x110000;</a>", "(1:4): &#x110000; does not stand for a character that XML can hold"],
  ])("is not asked where U+FFFD is no cure: %j", (xml, message) => {
    expect(repair(xml)).toEqual([`syntax ${message}`]);
  });

  test("may decline", () => {
    expect(outcome(() => trace("<a>\x01</a>", { onCharacter: () => false }))).toMatch(
      /^syntax \(1:4\): U\+0001/,
    );
  });
});

test("refuses a DOCTYPE when asked to, before reading any of it", () => {
  const options = { refuseDoctype: "no DOCTYPE here" };
  expect(outcome(() => trace("<!---->\n<!DOCTYPE a [", options))).toBe("syntax (2:1): no DOCTYPE here");
  expect(trace("<a><![CDATA[<!DOCTYPE a>]]></a>", options)).toBe("<a><!DOCTYPE a></>");
});

test.each([
  ["", "sound"],
  ['<?p q?>\n<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY e "x">]><!-- c -->', "sound"],
  ["<!-- c", "syntax (1:7): the document is truncated: it ends in the middle of markup"],
  ["\n<a/>", "syntax (2:1): a prolog holds only a DOCTYPE, comments and processing instructions"],
  ["hello", "syntax (1:1): a prolog holds only a DOCTYPE, comments and processing instructions"],
  ['<?xml version="1.0"?>', "syntax (1:1): an XML declaration must be at the start of the document"],
  [
    "<!DOCTYPE a><!DOCTYPE a>",
    "syntax (1:13): a prolog holds only a DOCTYPE, comments and processing instructions",
  ],
])("checks the prolog %j", (text, verdict) => {
  expect(outcome(() => (checkProlog(text), "sound"))).toBe(verdict);
});
