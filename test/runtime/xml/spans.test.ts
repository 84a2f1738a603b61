import { expect, test } from "vitest";
import { XmlParser } from "../../../src/runtime/xml/parser/parser.js";
import { attributeSpans } from "../../../src/runtime/xml/spans.js";

/** The text of each event's span, with a bar between them. */
function spelled(xml: string): string {
  const pieces: string[] = [];
  const note = (): void => void pieces.push(xml.slice(parser.span.start, parser.span.end));
  const parser: XmlParser = new XmlParser({ open: note, text: note, close: note });
  parser.end(xml);
  return pieces.join("|");
}

test.each([
  ["tags and text", "\uFEFF<a b='>'>😀\r\n<b/></a >", "<a b='>'>|😀\r\n|<b/>|<b/>|</a >"],
  ["references and CDATA", "<a>x&lt;<!---->y<![CDATA[]z]]></a>", "<a>|x|&lt;|y|<![CDATA[]z]]>|</a>"],
  ["XML 1.1", '<?xml version="1.1"?><a>\r\x85</a>', "<a>|\r\x85|</a>"],
  ["what an entity holds", '<!DOCTYPE a [<!ENTITY e "<b>x</b>">]><a>&e;</a>', "<a>|&e;|&e;|&e;|</a>"],
])("gives the spans of %s", (_, xml, expected) => expect(spelled(xml)).toBe(expected));

test("gives the spans of a tag's attributes", () => {
  const xml = `..<a xmlns:p="u"\r\n p:b = ' c="1" ' d="" />..`;
  const spans = attributeSpans(xml, { start: 2, end: xml.length - 2 });
  expect(
    spans.map(({ name, start, valueStart, valueEnd }) => [
      name,
      xml.slice(start, valueStart),
      xml.slice(valueStart, valueEnd),
    ]),
  ).toEqual([
    ["xmlns:p", 'xmlns:p="', "u"],
    ["p:b", "p:b = '", ' c="1" '],
    ["d", 'd="', ""],
  ]);
});
