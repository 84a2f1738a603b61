import fc from "fast-check";
import { expect, test } from "vitest";
import { cdata, escapeAttribute, escapeText } from "../../../src/runtime/xml/escape.js";
import { outcome, trace } from "./trace.js";

test("escapes only what a parser would misread", () => {
  const text = `<&>"'\t\n\r😀`;
  expect(escapeText(text)).toBe(`&lt;&amp;&gt;"'\t\n&#13;😀`);
  expect(escapeAttribute(text)).toBe("&lt;&amp;&gt;&quot;'&#9;&#10;&#13;😀");
});

test("splits CDATA around its own end mark and around a carriage return", () => {
  expect(cdata("<a>")).toBe("<![CDATA[<a>]]>");
  expect(cdata("a]]>b\rc")).toBe("<![CDATA[a]]]]><![CDATA[>b]]>&#13;<![CDATA[c]]>");
});

test.each([
  ["\0", "U+0000"],
  ["\x1B", "U+001B"],
  ["\uD83D", "U+D83D"],
  ["\uDE00", "U+DE00"],
  ["\uFFFE", "U+FFFE"],
  ["\uFFFF", "U+FFFF"],
])("refuses %j by its code point", (character, name) => {
  const text = `a${character}b`;
  for (const escape of [escapeText, escapeAttribute, cdata]) {
    expect(outcome(() => escape(text))).toBe(
      `value ${JSON.stringify(text)} has ${name} at index 1, a character that XML cannot hold`,
    );
  }
});

test("whatever is escaped reads back the same", () => {
  const unit = fc.constantFrom("]", "]]>", "😀", ..."<&>\"' \t\n\r\x85\u2028a".split(""));
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const xml = `<a b="${escapeAttribute(text)}">${escapeText(text)}|${cdata(text)}</a>`;
      expect(trace(xml)).toBe(`<a b=${text}>${text}|${text}</>`);
    }),
    { seed: 1, numRuns: 300 },
  );
});
