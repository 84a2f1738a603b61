import fc from "fast-check";
import { expect, test } from "vitest";
import { parsePattern, parseXPath, XPathSyntaxError } from "../../../src/pipeline/xpath/index.js";
import { XPathError } from "../../../src/rules/xpath/index.js";
import { contextOf, evaluate, rows } from "../../rules/xpath/support.js";
import { errorOf } from "../../support/generated.js";

test("an expression is stored with its names resolved, and with what its text leaves implied", () => {
  const context = contextOf();
  expect(parseXPath("//p:a[@b = 1.5]/name() or -2", context)).toEqual([
    "or",
    [
      "/",
      ["root"],
      ["descendant-or-self", ["node"]],
      ["child", "0:a", ["=", ["attribute", "b"], ["literal", "decimal", "1.5"]]],
      ["fn", "name", ["."]],
    ],
    ["negate", 2],
  ]);
  expect(context.namespaces).toEqual(["urn:p"]);
});

// The bar marks the place of the fault.
test.each(
  rows(String.raw`
  a[1| → expected "]", but found the end
  a |b → expected an operator or the end, but found "b"
  1 = 2 |= 3 → expected an operator or the end, but found "="
  a + |) → expected an expression, but found ")"
  1 + |'open → the string is not closed
  1 |(: (: :) → the comment is not closed
  a/|q:b → the prefix "q" is not declared
  (for $x in 1 return $x) + |$x → there is no variable $x
  |nowhere::a → "nowhere" is not an axis
  1 + |lenght(a) → there is no function lenght()
  |substring(a) → substring() takes 2 to 3 arguments, not 1
  a cast as |xs:money → "xs:money" is not a type that a value can be cast to
  |matches(a, "[z-a]") → "[z-a]" is not a regular expression: z-a is not an escape or a character class of XSD
  |format-number(1, "0#") → "0#" is not a picture for a number
  |format-date(a, "[DWw]") → "[DWw]" is not supported in the picture of an xs:date
  |compare(a, b, "urn:german") → the collation "urn:german" is not supported
  |key("k", 1) → there is no key "k"`),
)("%s is refused: %s", (marked, message) => {
  const error = errorOf(() => parseXPath(marked.replace("|", ""), contextOf()));
  expect([error.message, error.offset]).toEqual([message, marked.indexOf("|")]);
});

test.each(["a or b", "../a", "count(a)"])("%s is no pattern", (text) => {
  expect(errorOf(() => parsePattern(text, contextOf()))).toBeInstanceOf(XPathSyntaxError);
});

test.each(["(", "a[", "1+", "a/", "not(", "for $x in 1 return "])(
  "%s without end does not overflow the stack",
  (piece) => {
    expect(errorOf(() => parseXPath(piece.repeat(20_000), contextOf())).message).toMatch(/nested more than/);
  },
);

/** Whether it has a value. Nothing but the two kinds of error may come of any text. */
function hasValue(text, compatible) {
  try {
    evaluate(text, { compatible });
    return true;
  } catch (error) {
    if (error instanceof XPathSyntaxError) expect(error.offset).toBeLessThanOrEqual(text.length);
    else if (!(error instanceof XPathError)) throw error;
    return false;
  }
}

test("any run of tokens is evaluated, or refused with a place", () => {
  const token = fc.constantFrom(
    ...`( ) [ ] / // @ * . .. , | $ x :: : :) (: ' " 'a' 1 1. .5e - + = != < << ! || => := ? item p:note p:* *:b Q{ } child
    ancestor text element if then else for in return some satisfies let cast as instance of xs:int to div count é 😀`.split(
      /\s+/,
    ),
  );
  const text = fc
    .tuple(fc.array(token, { maxLength: 9 }), fc.constantFrom(" ", ""))
    .map(([tokens, gap]) => tokens.join(gap));
  fc.assert(
    fc.property(text, fc.boolean(), (each, compatible) => void hasValue(each, compatible)),
    { seed: 1, numRuns: 3000 },
  );
});

test("any well-formed expression parses, and has a value or raises an error of XPath's", () => {
  const words = (text) => fc.constantFrom(...text.split(/\s+/));
  const leaf =
    words(`() 0 2 1.5 1e300 '' 'a' '2024' . .. item //tag //@price text() /* preceding::* position() true()
    xs:date('2024-02-29') xs:dayTimeDuration('P1D') xs:yearMonthDuration('P1Y') xs:float('NaN') xs:byte(1) xs:QName('p:a')`);
  const operator = words("+ - * div idiv mod = < eq lt is to and or | except , / ! ||");
  const unary = words(
    "sum avg max abs round string number not data distinct-values name path root year-from-date xs:decimal xs:date xs:int",
  );
  const binary = words(
    "substring index-of deep-equal round-half-to-even remove contains tokenize subsequence string-join",
  );
  const { expression } = fc.letrec((tie) => {
    const inner = tie("expression");
    return {
      expression: fc.oneof(
        { maxDepth: 3 },
        leaf,
        fc.tuple(inner, operator, inner).map(([a, between, b]) => `((${a}) ${between} (${b}))`),
        fc.tuple(inner, inner).map(([a, b]) => `(${a})[${b}]`),
        fc.tuple(unary, inner).map(([name, a]) => `${name}(${a})`),
        fc.tuple(binary, inner, inner).map(([name, a, b]) => `${name}(${a}, ${b})`),
      ),
    };
  });
  let valued = 0;
  const check = (text, compatible) => {
    parseXPath(text, contextOf({ compatible }));
    if (hasValue(text, compatible)) valued++;
  };
  fc.assert(fc.property(expression, fc.boolean(), check), {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: Number(process.env.PROPERTY_RUNS ?? 1500),
  });
  expect(valued).toBeGreaterThan(300);
});
