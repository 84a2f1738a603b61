import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { regexOf } from "../../../src/rules/xpath/regex/regex.js";
import { errorOf } from "../../support/generated.js";
import { evaluate, rows } from "./support.js";

test.each(
  rows(String.raw`
  concat("a", 1, ()), string-join((1, 2), "-"), string-length("😀a"), substring("a😀bc", 1.5, 2) → a1|1-2|2|😀b
  normalize-space("  a   b "), translate("a😀c", "😀ca", "xy"), upper-case("ß"), lower-case("A") → a b|xy|SS|a
  contains("ab", ""), starts-with("ab", "b"), ends-with("ab", "b"), contains-token(("a", "bc d"), "b") → true|false|true|false
  substring-before("a.b.c", "."), substring-after("a.b.c", "."), substring-after("a", "x") → a|b.c|
  compare("a", "b"), codepoint-equal("a", "a"), string-to-codepoints("A"), codepoints-to-string(128512) → -1|true|65|😀
  string-length(normalize-unicode("é", "NFD")), encode-for-uri("a b/é"), iri-to-uri("a b/c") → 2|a%20b%2F%C3%A9|a%20b/c
  abs(-1.5), avg((1, 2)), sum(()), sum((), ()), number("1e2"), number(()) → 1.5|1.5|0|100|NaN
  max((1, 2.5, 2e0)), min(("b", "a")), max((1, number("x"))), max(item/@price) → 2.5|a|NaN|0.2
  distinct-values((1, 1.0, "1", 1e0, //tag)), index-of((5, 6, 5), 5) → 1|1|hot|green|1|3
  reverse(1 to 2), subsequence(1 to 9, 8), remove(1 to 2, 1), insert-before(1, 9, 2) → 2|1|8|9|2|1|2
  head(4 to 6), tail(4 to 6), empty(()), exactly-one(1), data(item[1]/@id) → 4|5|6|true|1|a
  deep-equal((//tag)[1], (//tag)[3]), deep-equal(item[1], item[2]), deep-equal(1, "1") → true|false|false
  //p:note/(local-name(), namespace-uri(), prefix-from-QName(node-name(.)), root() is /) → note|urn:p|p|true
  in-scope-prefixes(box), namespace-uri-for-prefix("p", box), namespace-uri-from-QName(resolve-QName("p:x", .)) → xml|p|urn:p|urn:p
  box/lang("de"), lang("d"), id("x first")/@id, resolve-uri("b", "https://example.com/a/") → true|false|a|https://example.com/a/b
  path(item[2]/p:note/@p:by) → /Q{}shop[1]/Q{}item[2]/Q{urn:p}note[1]/@Q{urn:p}by
  generate-id(item[1]) = generate-id(id("first")), generate-id(item[1]) = generate-id(box) → true|false
  item[@id = current()/box/item/@id or position() = 2]/@id → b
  year-from-date(xs:date("2024-02-29")), seconds-from-time(xs:time("01:02:03.5")), hours-from-duration(xs:duration("-P1DT2H")) → 2024|3.5|-2
  adjust-dateTime-to-timezone(xs:dateTime("2024-01-01T00:30:00Z"), xs:dayTimeDuration("-PT1H")) → 2023-12-31T23:30:00-01:00
  dateTime(xs:date("2024-01-02"), xs:time("03:04:05Z")), timezone-from-date(xs:date("2024-01-01+05:30")) → 2024-01-02T03:04:05Z|PT5H30M
  current-date() = xs:date(current-dateTime()), current-date() > xs:date("2020-01-01") → true|true
  format-number(1234567.125, "#,##0.00"), format-number(0.5, "#.##"), format-number(7, "000") → 1,234,567.12|.5|007
  format-number(-0.256, "0.0%;(0.0%)"), format-number(-1e0, "0"), format-number((), "0") → (25.6%)|-1|NaN
  format-date(xs:date("2024-03-05"), "[FNn,*-3] [D01].[M].[Y01] [MNn] [[x]]") → Tue 05.3.24 March [x]
  format-dateTime(xs:dateTime("2024-03-05T13:04:05.678+01:00"), "[Y0001] [h]:[m]:[s].[f01] [P] [Z]") → 2024 1:04:05.67 p.m. +01:00
  format-date(xs:date("2021-01-03"), "[D1o] [MI] [Y###1] [W01] [d001]"), format-date(xs:date("2024-12-30"), "[W] [d]") → 3rd I 2021 53 003|1 365
  format-time(xs:time("15:00:00-05:30"), "[Z0000] [Z0] [z] [PN,*-2]"), format-time(xs:time("00:00:00Z"), "[Z00] [Z00:00t]") → -0530 -5:30 GMT-05:30 PM|+00 Z
  format-integer(-7, "000"), format-integer(112, "1;o"), format-integer(1994, "i"), format-integer(28, "A") → -007|112th|mcmxciv|AB
  sort(("b", "a", "C")), Q{http://www.w3.org/2005/xpath-functions/math}pow(2, 3), Q{http://exslt.org/common}node-set(box)/name() → C|a|b|8|box
  box/namespace::p, count(namespace::node()), namespace::*[2]/name(), count(namespace::q | @*/namespace::*) → urn:p|2|p|0
  (@* | namespace::p | .)/name(), namespace::p is namespace::*[. = "urn:p"], box/namespace::p/path() → shop|p|xml:lang|true|/Q{}shop[1]/Q{}box[1]/namespace::p
  box/namespace::p/(name(..), count(following::*), count(preceding::item), count(node() | following-sibling::node() | preceding-sibling::node())) → box|3|2|0
  matches("xaby", "ab"), matches("xab", "^ab"), matches("ab", "(^a$)|(b$)"), matches("AB", "a b", "ix") → true|false|true|true
  matches("abab", "^(..)\1$"), matches("b", "[a-c-[b]]"), matches("é", "\p{IsBasicLatin}"), matches("a.", ".", "q") → true|false|false|true
  let $t := codepoints-to-string((97, 10, 98)) return (matches($t, "^b", "m"), matches($t, "a.b"), matches($t, "a.b", "s")) → true|false|true
  replace("aXbXc", "(.)X", "$1$1\$"), replace("aaa", "a+?", "b"), replace("ab", "(a)", "$10") → aa$bb$c|bbb|a0b
  tokenize("a, b,", ",\s*"), count(tokenize("", ",")), tokenize(" c  d ") → a|b||0|c|d`),
)("%s gives %s", (text, expected) => expect(evaluate(text)).toBe(expected));

test.each(
  rows(`
  replace("a", "x*", "") → "x*" matches the empty string
  replace("a", "a", "$") → the replacement "$" has a stray $
  matches("a", concat("(", "a")) → "(a" is not a regular expression: its parentheses do not pair up
  error(QName("urn:e", "bad"), "on purpose") → on purpose
  exactly-one(item) → exactly-one() was given a sequence of 2 items
  doc("other.xml") → the document "other.xml" is not available`),
)("%s raises: %s", (text, message) => expect(errorOf(() => evaluate(text)).message).toBe(message));

test("id() and idref() follow what a DOCTYPE declares", () => {
  const xml = `<!DOCTYPE r [<!ATTLIST a key ID #IMPLIED to IDREFS #IMPLIED n CDATA #IMPLIED>]>
    <r><a key=" x " n="1"/><b key="y" to="x"/><a to="y x" n="y"/></r>`;
  expect(evaluate('id("x y")/@n, idref("x")/../@n, element-with-id("x")/@n', { xml })).toBe("1|y|1");
});

describe("a regular expression", () => {
  test("may have repeats within repeats", () => {
    const xml = `<r>${"a".repeat(12)}!</r>`;
    const text =
      'matches(., "^(a+)+$"), matches(., "^(A*)*$", "i"), replace(., "(a|aa)+b", "") = ., count(tokenize(., "(a*)*b|a"))';
    expect(evaluate(text, { xml })).toBe("false|false|true|13");
  });

  test("finds what JavaScript finds, where the two dialects agree", () => {
    const counts = fc.constantFrom("", "", "*", "+", "?", "{2}", "{1,2}", "*?", "+?");
    // JavaScript has its own rule for a round that matches nothing, so each group starts with a character.
    const { sequence } = fc.letrec((tie) => ({
      atom: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom("a", "b", ".", "[^a]"),
        fc.tuple(tie("sequence"), tie("sequence")).map(([x, y]) => `(a${x}|.${y})`),
      ),
      sequence: fc
        .array(fc.tuple(tie("atom"), counts), { maxLength: 3 })
        .map((pieces) => pieces.flat().join("")),
    }));
    const pattern = fc
      .tuple(fc.constantFrom("", "^"), sequence, fc.constantFrom("b", "a$", "a+", "ba*"))
      .map((parts) => parts.join(""));
    const text = fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 8 });
    const agrees = (source, subject) => {
      const expected = [...subject.matchAll(new RegExp(source, "g"))].map((match) => [match.index, match[0]]);
      expect(
        regexOf(source)
          .matchAll(subject)
          .map((match) => [match.start, match.group(0)]),
      ).toEqual(expected);
      expect(regexOf(source).test(subject)).toBe(expected.length > 0);
    };
    fc.assert(fc.property(pattern, text, agrees), {
      seed: 1,
      numRuns: Number(process.env.PROPERTY_RUNS ?? 300),
    });
  });
});
