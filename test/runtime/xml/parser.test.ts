import { describe, expect, test } from "vitest";
import type { TagName } from "../../../src/runtime/xml/events.js";
import { XML } from "../../../src/runtime/xml/namespaces.js";
import { XmlParser } from "../../../src/runtime/xml/parser/parser.js";
import { outcome, parse, repeat, trace } from "./trace.js";

const ignore = { open(): void {}, text(): void {}, close(): void {} };

const WAYS = [
  ["whole", (xml: string) => xml],
  ["streamed", (xml: string) => xml.split("")],
] as const;

describe("well-formed documents", () => {
  test.each([
    ["text", "<a>x<!--c-->&lt;&#x1F600;<![CDATA[<&]]><?p?>\r\n\r</a>", "<a>x<😀<&\n\n</>"],
    ["attributes", `<a><b c = '"' d="1\t2\r\n3&#10;"/></a>`, '<a><b c=" d=1 2 3\n></></>'],
    ["a late declaration", '<p:a p:b="1" c="2" xmlns:p="u" xmlns="d"/>', "<{u}a {u}b=1 c=2></>"],
    ["the xml prefix", '<a xml:lang="en"/>', `<a {${XML}}lang=en></>`],
    ["a rebound name", '<a xmlns="u"><a xmlns=""/><a/></a>', "<{u}a><a></><{u}a></></>"],
    ["a mark and any encoding", '\uFEFF<?xml version="1.0" encoding="utf-16"?><a/>', "<a></>"],
    ["XML 1.1", '<?xml version="1.1"?><a xmlns:p="">&#1;\x85</a>', "<a>\x01\n</>"],
    ["XHTML", "<!DOCTYPE html><html><br/></html>", "<html><br></></>"],
    [
      "__proto__ as a name",
      '<__proto__ __proto__="1" xmlns:__proto__="u" __proto__:a="2"/>',
      "<__proto__ __proto__=1 {u}a=2></>",
    ],
  ])("reads %s", (_, xml, events) => {
    expect(trace(xml)).toBe(events);
    expect(trace(xml.split(""))).toBe(events);
  });

  test.each(WAYS)("places a tag at its <, counting characters, %s", (_, give) => {
    const xml = '\uFEFF<a>\r\n <b\r\n  c="1"/><b d="&amp;\n"/>😀<b/></a>';
    expect(trace(give(xml), { places: true }).match(/\d+:\d+/g)).toEqual(["1:1", "2:2", "3:10", "4:5"]);
  });

  test("keeps an element's declarations in scope until it has closed", () => {
    const seen: unknown[] = [];
    const parser: XmlParser = new XmlParser({
      ...ignore,
      open: (tag) => void seen.push(tag.declared),
      close: () => void seen.push(parser.resolve("p")),
    });
    parser.write('<a><b xmlns:p="u"/></a>');
    expect(seen).toEqual([undefined, [["p", "u"]], "u", undefined]);
  });

  test.each(WAYS)("hands out one object for a name while its meaning stays, %s", (_, give) => {
    const names = new Set<TagName>();
    const xml = '<a xmlns="u"><a xmlns="u"/><a xmlns:p="v"/><a/></a>';
    parse(give(xml), { ...ignore, open: (tag) => void names.add(tag.name) });
    expect(names.size).toBe(1);
  });

  test.each(WAYS)(
    "accepts blank lines before the declaration when asked to, and counts them, %s",
    (_, give) => {
      const options = { onBlankProlog: (): boolean => true, places: true };
      expect(trace(give('\n\n<?xml version="1.0"?>\n<a/>'), options)).toBe("<a@4:1></>");
      expect(outcome(() => trace(give('<!----><?xml version="1.0"?><a/>'), options))).toBe(
        "syntax (1:8): an XML declaration must be at the start of the document",
      );
    },
  );
});

describe("names", () => {
  test("tells a name from the one that stood there before", () => {
    const names = ["abcd", "abcd", "abcde", "abc", "abcd", "abce", "é", "è", "é", "é-", "😀a", "😀a", "😁a"];
    const xml = `<r>${names.map((name) => `<x/><${name} ${name}="1"></${name}>`).join("")}</r>`;
    expect(trace(xml)).toBe(`<r>${names.map((name) => `<x></><${name} ${name}=1></>`).join("")}</>`);
  });

  test.each([
    ["é", "è"],
    ["abcde", "abcdf"],
    ["ab", "abc"],
  ])("does not close <%s> with </%s>", (start, end) => {
    expect(outcome(() => trace(`<${start}></${end}>`))).toContain("does not match");
  });
});

test("leaves out white space before a tag, for a handler that ignores it", () => {
  const texts: string[] = [];
  const handler = { ...ignore, text: (text: string) => void texts.push(text), ignoresSpace: () => true };
  parse("<a>\r\n <b/> x <b/>\t</a>", handler);
  expect(texts).toEqual([" x "]);
});

describe("faults", () => {
  test.each([
    ["", "(1:1): the document is empty"],
    [" \n", "(2:1): the document is empty"],
    ["<!-- -->", "(1:9): the document has no root element"],
    ['{"error": 1}', "(1:1): the document looks like JSON, not XML"],
    ["N", '(1:1): the text "N" stands before the root element'],
    ["<a/>\nx", '(2:1): the text "x" stands after the root element'],
    ["<a/><b/>", "(1:5): a second root element: a document has only one"],
    ["<a>\n<b>1", "(2:5): the document is truncated: it ends before <b> of line 2 is closed"],
    ['<a b="', "(1:7): the document is truncated: it ends in the middle of markup"],
    ["<a>\n<b></a>", "(2:4): the end tag </a> does not match <b> of line 2"],
    ["<a/></a>", "(1:5): the end tag </a> has no start tag"],
    ["<a>R & D\n;</a>", '(1:6): a bare "&" must be written &amp;'],
    ['<a b="?x=1&y=2"/>', '(1:11): a bare "&" must be written &amp;'],
    ["<a>1 < 2</a>", '(1:6): a "<" that starts no tag must be written &lt;'],
    ['<a b="<"/>', '(1:7): an attribute value cannot hold "<": write &lt;, or close the quotes'],
    ["<a><b$/></a>", '(1:6): unexpected "$" in tag name'],
    [
      "<\0a\0/\0>\0",
      "(1:2): U+0000 is a character that XML cannot hold: is this UTF-16 that was decoded as UTF-8?",
    ],
    ["<!DOCTYPE a [\n\x1B]><a/>", "(2:1): U+001B is a character that XML cannot hold"],
    ["<a>\x1B</a>", "(1:4): U+001B is a character that XML cannot hold"],
    ["<a>\uD800x</a>", "(1:4): U+D800 is a character that XML cannot hold"],
    ["<a/>\uD800", "(1:5): U+D800 is a character that XML cannot hold"],
    ["<a>&#0;</a>", "(1:4): &#0; does not stand for a character that XML can hold"],
    ["<a><p:b/></a>", '(1:4): the prefix of "p:b" is not declared: add xmlns:p="..."'],
    ["<xmlns:a/>", '(1:1): the prefix of "xmlns:a" is not declared: it is reserved'],
    ["<a:b:c/>", '(1:1): "a:b:c" is not a name or a prefix:name'],
    ['<a b="" b=""/>', '(1:1): <a> has the attribute "b" twice'],
    ['<a xmlns="u" xmlns="u"/>', '(1:1): <a> has the attribute "xmlns" twice'],
    ['<a xmlns:p="u" xmlns:q="u" p:b="" q:b=""/>', '(1:1): <a> has the attribute "q:b" twice'],
    ['<a xmlns:p=""/>', "(1:1): xmlns:p is empty: XML 1.0 cannot undeclare a prefix"],
    [
      '<a xmlns:xml="u"/>',
      '(1:1): the prefix "xml" cannot be "u": xml, xmlns and their namespaces are reserved',
    ],
    [
      '\n<?xml version="1.0"?><a/>',
      "(2:1): blank space precedes the XML declaration: remove it, or read with { lenient: true }",
    ],
    [
      "<!DOCTYPE html>\n<html><hr></html>",
      "(2:11): the document looks like an HTML page, not XML: the end tag </html> does not match <hr> of line 2",
    ],
    [
      "<!doctype html><html></html>",
      '(1:1): the document looks like an HTML page, not XML: "<!" starts no comment, CDATA section or DOCTYPE that may stand here',
    ],
    ["<a>]]></a>", '(1:4): "]]>" must be written ]]&gt;'],
    ["<a><!-- - -- --></a>", '(1:13): a comment cannot hold "--"'],
    ["<a/ >", '(1:3): unexpected "/" in tag name'],
    ["<!DOCTYPE a [\n <!-- a -- b -->]><a/>", '(2:11): a comment cannot hold "--"'],
    [
      '<?xml version="1.0">\n<a/>',
      '(1:1): the XML declaration is malformed: write <?xml version="1.0" encoding="UTF-8"?>',
    ],
    ["<a b/>", '(1:5): unexpected "/" in an attribute, where "=" belongs'],
    ["<a b=1/>", '(1:6): unexpected "1" in an attribute, where a value in quotes belongs'],
    ['<a b="1"c="2"/>', '(1:9): unexpected "c" in a tag, where a space, ">" or "/>" belongs'],
    ["<a></ a>", '(1:6): unexpected " " in closing tag'],
    ["<a><![CDATA[\n]]</a>", "(2:7): the document is truncated: it ends before <a> of line 1 is closed"],
    ["<a/><!-- ", "(1:10): the document is truncated: it ends in the middle of markup"],
    ['<!DOCTYPE a [<!ENTITY e "]><a/>', "(1:32): the document is truncated: it ends in the middle of markup"],
    [
      '<?xml encoding="UTF-8"?><a/>',
      '(1:1): the XML declaration is malformed: write <?xml version="1.0" encoding="UTF-8"?>',
    ],
    ['<?xml version="1.1"?><a>\x7F</a>', "(1:25): U+007F is a character that XML cannot hold"],
  ])("names the fault in %j", (xml, message) => {
    expect(outcome(() => trace(xml))).toBe(`syntax ${message}`);
    expect(outcome(() => trace(xml.split("")))).toBe(`syntax ${message}`);
  });

  test("calls a document that is cut off anywhere truncated, at its end", () => {
    const prolog = '<?xml version="1.0"?><!DOCTYPE a SYSTEM "a" [<!ENTITY e "x"> <!--c-->]><?p q?>';
    const xml = `${prolog}<a b="&amp;" c = '1'>x &e; <![CDATA[y]]><!--c--><b/></a >`;
    for (let length = 1; length < xml.length; length++) {
      const cut = xml.slice(0, length);
      const whole = outcome(() => trace(cut));
      expect(whole).toMatch(
        new RegExp(`^syntax \\(1:${length + 1}\\): the document (is truncated|has no root)`),
      );
      expect(outcome(() => trace([cut]))).toBe(whole);
    }
  });

  test.each(WAYS)("does not close an element for the wrong end tag, %s", (_, give) => {
    let closed = 0;
    expect(() => parse(give("<a><b></a>"), { ...ignore, close: () => closed++ })).toThrow("does not match");
    expect(closed).toBe(0);
  });

  test.each(WAYS)("lets the handler's error pass untouched, %s", (_, give) => {
    const error = new RangeError("mine");
    const text = (): void => {
      throw error;
    };
    expect(() => parse(give("<html>x</html>"), { ...ignore, text })).toThrow(error);
  });
});

describe("size", () => {
  test("stops at the depth limit, which can be raised", () => {
    const xml = "<a>".repeat(50_000) + "</a>".repeat(50_000);
    expect(outcome(() => trace(xml))).toBe(
      "limit (1:3001): elements nest beyond the depth limit of 1000: raise it with { limits: { depth: n } }",
    );
    expect(trace(xml, { depth: 50_000 })).toHaveLength(300_000);
  });

  const LONG = 10_000_000;
  test.each([
    ["text", `<a>😀${"x".repeat(LONG)}</a>`, LONG + 8],
    ["a comment", `<a><!--😀${"x".repeat(LONG)}--></a>`, 6],
    ["a CDATA section", `<a><![CDATA[😀${"x".repeat(LONG)}]]></a>`, LONG + 8],
    ["an attribute", `<a b="😀${"x".repeat(LONG)}"/>`, LONG + 11],
    ["a name", `<😀${"x".repeat(LONG)}/>`, LONG + 7],
    ["a comment in a DOCTYPE", `<!DOCTYPE a [<!--😀${"x".repeat(LONG)}-->]><a/>`, 6],
  ])("reads %s of ten million characters", (_, xml, length) => {
    expect(trace(xml).length).toBe(length);
  });

  test("finds a repeat among 100,000 attributes and declarations", () => {
    const attributes = repeat(50_000, (n) => ` xmlns:p${n}="u${n}" p${n}:a=""`);
    expect(outcome(() => trace(`<a${attributes} xmlns:q="u7" q:a=""/>`))).toBe(
      'syntax (1:1): <a> has the attribute "q:a" twice',
    );
  });
});
