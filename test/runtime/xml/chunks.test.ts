import { describe, expect, test, vi } from "vitest";
import { Codes } from "../../../src/runtime/xml/parser/codes.js";
import { XmlParser } from "../../../src/runtime/xml/parser/parser.js";
import { trace } from "./trace.js";

const ignore = { open(): void {}, text(): void {}, close(): void {} };

/** The lengths of the texts that the parser scans, for a token that comes in 5,000 chunks. */
function scanned(start: string, chunk: string, end: string): number[] {
  const load = vi.spyOn(Codes.prototype, "load");
  try {
    const parser = new XmlParser(ignore);
    parser.write(start);
    for (let count = 0; count < 5000; count++) parser.write(chunk);
    parser.end(end);
    return load.mock.calls.map(([text]) => text.length);
  } finally {
    load.mockRestore();
  }
}

describe("a token in many chunks", () => {
  test.each([
    ["text", "<a>", "x]]&lt;\r", "</a>"],
    ["a CDATA section", "<a><![CDATA[", "]x<x]", "]]></a>"],
    ["a comment", "<a><!--", "x>x-", "x--></a>"],
    ["an instruction", "<?p ", "x>x?", "?><a/>"],
    ["white space after the root", "<a/>", " \r", ""],
  ])("is not kept if it is %s", (_, start, chunk, end) => {
    expect(Math.max(...scanned(start, chunk, end))).toBeLessThan(1000);
  });

  test.each([
    ["an attribute", '<a b="', "some text > and more", '"/>'],
    ["a name", "<a", "abcdefghijklmnopqrst", "/>"],
    ["a DOCTYPE", "<!DOCTYPE a [", "<!ELEMENT a (b | c)>", "]><a/>"],
  ])("is scanned only a few times over if it is %s", (_, start, chunk, end) => {
    const total = scanned(start, chunk, end).reduce((sum, length) => sum + length);
    expect(total / (5000 * chunk.length)).toBeLessThan(6);
  });
});

test("passes a tag on with the chunk that ends it", () => {
  let opened = 0;
  const parser = new XmlParser({ ...ignore, open: () => void opened++ });
  const counts = [`<a b="${"x".repeat(1000)}`, ">", '"', ">"].map((chunk) => (parser.write(chunk), opened));
  expect(counts).toEqual([0, 0, 0, 1]);
});

test("holds up no tag for a long one before it", () => {
  let opened = 0;
  const parser = new XmlParser({ ...ignore, open: () => void opened++ });
  parser.write('<a b="');
  for (let count = 0; count < 100; count++) parser.write(">".repeat(10_000));
  parser.write(`"${" ".repeat(1_000_000)}><b c="1"`);
  parser.write(">");
  expect(opened).toBe(2);
});

test("pays once for the entities of a tag that is read again", () => {
  const xml = '<!DOCTYPE a [<!ENTITY e "12">]><a b="&e;>>>&e;>>>"/>';
  expect(trace(xml.split(""), { entityExpansion: 4 })).toBe("<a b=12>>>12>>>></>");
});
