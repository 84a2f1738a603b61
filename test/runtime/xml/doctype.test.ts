import { expect, test } from "vitest";
import { outcome, repeat, trace } from "./trace.js";

/** The outcome, which must be the same whole and in chunks. */
function read(subset: string, body: string, entityExpansion?: number): string {
  const xml = `<!DOCTYPE a [${subset}]>\n${body}`;
  const whole = outcome(() => trace(xml, { entityExpansion }));
  expect(outcome(() => trace(xml.match(/.{1,5}/gs)!, { entityExpansion }))).toBe(whole);
  return whole;
}

test.each([
  ["nested entities", '<!ENTITY e "1&f;3"><!ENTITY f "&#50;">', "<a>&e;&f;</a>", "<a>1232</>"],
  ["the first declaration", "<!ENTITY e '1'><!ENTITY e '2'>", "<a>&e;</a>", "<a>1</>"],
  ["escaped markup", '<!ENTITY e "&lt;b&#38;#62;&amp;">', "<a>&e;</a>", "<a><b>&</>"],
  ["line ends", '<!ENTITY e "1\r\n2\r&#13;">', "<a>&e;</a>", "<a>1\n2\n\r</>"],
  ["an attribute", `<!ENTITY e '"&#10;&#38;#10;'>`, '<a b="&e;"/>', '<a b=" \n></>'],
  ["a namespace", '<!ENTITY e "urn:e">', '<a xmlns="&e;"/>', "<{urn:e}a></>"],
  [
    "markup",
    `<!ENTITY f "F"><!ENTITY e "2<p:b c='&f;>'>&f;<![CDATA[&f;]]></p:b>&#13;">`,
    '<a xmlns:p="u">1&e;3</a>',
    "<a>12<{u}b c=F>>F&f;</>\r3</>",
  ],
  ["parameter entities", `<!ENTITY % p "<!ENTITY e 'E'>"> %p; `, "<a>&e;</a>", "<a>E</>"],
  [
    "attribute defaults",
    '<!ATTLIST a b CDATA "1" c (x|y) #FIXED "x" d ID #IMPLIED xmlns CDATA "u"><!ATTLIST a e CDATA " 2">',
    '<a b=" 0 " d=" i "/>',
    "<{u}a b= 0  d=i c=x e= 2></>",
  ],
  [
    "past what does not concern it",
    `<!-- ' ] --><?p ]?><!ELEMENT a (#PCDATA|b)*><!NOTATION n PUBLIC "a" 'b>'><!ENTITY x SYSTEM "x" NDATA n>`,
    "<a/>",
    "<a></>",
  ],
  [
    "__proto__ as a name",
    '<!ENTITY __proto__ "1"><!ATTLIST __proto__ __proto__ CDATA "&__proto__;">',
    "<__proto__/>",
    "<__proto__ __proto__=1></>",
  ],
])("reads %s", (_, subset, body, events) => {
  expect(read(subset, body)).toBe(events);
});

test("places an entity's elements at the reference", () => {
  const xml = '<!DOCTYPE a [<!ENTITY e "\n<b/>">]>\n<a>&e;<c/></a>';
  expect(trace(xml, { places: true })).toBe("<a@3:1>\n<b@3:4></><c@3:7></></>");
});

test.each([
  ['<!ENTITY e "&f;"><!ENTITY f "&e;">', "(2:4): the entity &e; refers to itself"],
  ['<!ENTITY e SYSTEM "e.txt">', "(2:4): &e; is an external entity, and those are never read"],
  ['<!ENTITY e "<b>">', "(2:4): the entity &e; must hold whole tags and whole elements"],
  ['<!ENTITY e "</a><a>">', "(2:4): the entity &e; must hold whole tags and whole elements"],
  ['<!ENTITY e "<b></c>">', "(2:4): the end tag </c> does not match <b> of line 2"],
  ['<!ENTITY e "&#38;">', '(2:4): a bare "&" must be written &amp;'],
  ["", '(2:4): the entity &e; is not declared: write the character itself, or &amp; for "&"'],
  ['<!ENTITY % p SYSTEM "p">%p;', "(1:38): %p; is an external entity, and those are never read"],
  ['<!ENTITY % p "&#37;p;">%p;', "(1:37): the entity %p; refers to itself"],
  ['<!ENTITY % p "<!ENTITY e 1>">%p;', '(1:43): the DOCTYPE has "1>" where a value in quotes belongs'],
])("refuses %j", (subset, message) => {
  expect(read(subset, "<a>&e;</a>")).toBe(`syntax ${message}`);
});

test.each([
  ["<!ELEMENT a (b,c|d)>", '(1:30): the DOCTYPE has "|d)>" where "," or ")" belongs'],
  ["<!ELEMENT a (#PCDATA|b)>", '(1:36): the DOCTYPE has ")>" where ")*" belongs'],
  ["<!ATTLIST a b STRING>", '(1:28): the DOCTYPE has "STRING>" where an attribute type belongs'],
  ['<!ENTITY e"x">', '(1:24): the DOCTYPE has "\\"x\\">" where a space belongs'],
  ['<!NOTATION n PUBLIC "{">', '(1:34): a public identifier cannot hold "{"'],
  ['<!ENTITY % p "<!ELEMENT a">%p; ANY>', "(1:41): the entity %p; must hold whole declarations"],
])("names the fault in the declaration %j", (subset, message) => {
  expect(read(subset, "<a/>")).toBe(`syntax ${message}`);
});

test("keeps a reference as it is spelled where XML lets its entity go undeclared", () => {
  expect(read('<!ENTITY % p "">%p;', '<a b="&e;">&e;</a>')).toBe("<a b=&e;>&e;</>");
});

test("reads groups that nest 50,000 deep", () => {
  expect(read(`<!ELEMENT a ${"(".repeat(50_000)}b${")".repeat(50_000)}>`, "<a/>")).toBe("<a></>");
});

test("keeps the characters that references put into an entity's markup in XML 1.1", () => {
  const xml = '<?xml version="1.1"?><!DOCTYPE a [<!ENTITY e "<b>&#1;&#x85;&#x2028;</b>">]><a>&e;</a>';
  expect([trace(xml), trace([xml])]).toEqual(Array(2).fill("<a><b>\x01\x85\u2028</></>"));
});

test("refuses markup in an attribute", () => {
  expect(read('<!ENTITY e "<b/>">', '<a b="&e;"/>')).toBe(
    'syntax (2:7): an attribute value cannot hold "<": write &lt;, or close the quotes',
  );
});

test("says that an external DTD is not read when an entity is missing", () => {
  expect(outcome(() => trace('<!DOCTYPE a SYSTEM "a.dtd"><a>&nbsp;</a>'))).toBe(
    "syntax (1:31): the entity &nbsp; is not declared: an external DTD is never read",
  );
});

const tenfold = (seed: string): string =>
  `<!ENTITY e0 "${seed}">` + repeat(20, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);

test.each([
  ["exponential text", tenfold("ha"), "<a>&e20;</a>"],
  ["exponential nothing", tenfold(""), "<a>&e20;</a>"],
  ["exponential markup", tenfold("<b/>"), "<a>&e20;</a>"],
  ["an exponential attribute", tenfold("ha"), '<a b="&e20;"/>'],
  ["exponential parameters", `${tenfold("").replace(/Y/g, "Y %").replace(/&/g, "&#37;")}%e20;`, ""],
  ["many uses", `<!ENTITY e "${"x".repeat(1000)}">`, `<a>${"&e;".repeat(1001)}</a>`],
  ["huge defaults", `<!ATTLIST a b CDATA "${"x".repeat(1e5)}">`, `<a>${"<a/>".repeat(20)}</a>`],
])("stops %s at the limit", (_, subset, body) => {
  expect(read(subset, body).replace(/\(.*?\)/, "")).toBe(
    "limit : the DOCTYPE expands beyond the entityExpansion limit of 1000000: raise it with { limits: { entityExpansion: n } }",
  );
});

test("expands up to the limit that it is given", () => {
  expect(read('<!ENTITY e "12">', "<a>&e;&e;&amp;</a>", 4)).toBe("<a>1212&</>");
  expect(read('<!ENTITY e "12">', "<a>&e;&e;</a>", 3)).toMatch(/^limit \(2:7\)/);
});

test("follows a chain of 30,000 entities", () => {
  const chain = '<!ENTITY e0 "end">' + repeat(30_000, (n) => `<!ENTITY e${n + 1} "&e${n};">`);
  expect(read(chain, '<a b="&e30000;">&e30000;</a>')).toBe("<a b=end>end</>");
});
