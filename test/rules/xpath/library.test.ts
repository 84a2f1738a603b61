import { describe, expect, test } from "vitest";
import { parseName, parsePattern, parseSequenceType, parseXPath } from "../../../src/pipeline/xpath/index.js";
import { Engine, parseTree } from "../../../src/rules/xpath/index.js";
import { XmlParser } from "../../../src/runtime/xml/index.js";
import { errorOf } from "../../support/generated.js";
import { contextOf, evaluate } from "./support.js";

/** Evaluates with one function, `p:f($x)`. */
function withFunction(body, text, type = "item()*") {
  const functions = [{ name: "0:f", parameters: [["x"]] }];
  const library = (context) => ({
    functions: [
      {
        name: parseName("p:f", context),
        parameters: [["x", parseSequenceType(type, context)]],
        body: parseXPath(body, { ...context, variables: ["x"] }),
      },
    ],
  });
  return evaluate(text, { functions, library });
}

test("a function converts its argument, and may call itself", () => {
  expect(withFunction("if ($x le 1) then 1 else $x * p:f($x - 1)", "p:f(25)")).toBe(
    "15511210043330985984000000",
  );
  expect(withFunction("$x + 0.2", "p:f(item[1]/@price)", "xs:decimal")).toBe("0.3");
  expect(errorOf(() => withFunction("name", "p:f(1)")).message).toBe("there is no context item here");
});

test("a key finds nodes by value, in document order, and below a given node", () => {
  const library = (context) => ({
    keys: [{ name: "tagged", match: parsePattern("item", context), use: parseXPath("tag", context) }],
  });
  const text = 'key("tagged", ("hot", "green"))/@id, key("tagged", "hot", box)/@id, key("tagged", "cold")';
  expect(evaluate(text, { keys: ["tagged"], library })).toBe("a|c|c");
});

test("a path from the root stays in the document of its context item", () => {
  const library = () => ({ documents: { "codes.xml": "<codes><item/></codes>" } });
  expect(evaluate('(., doc("codes.xml")) ! count(//item)', { library })).toBe("3|1");
});

test("nothing that was worked out for one document is taken for the next", () => {
  const context = contextOf({ variables: ["n"] });
  const engine = new Engine({ namespaces: [], variables: [["n", parseXPath("count(*/*)", context)]] });
  const block = engine.block();
  const text = block.text(parseXPath("count(//a) + 1, $n * 10", context));
  const results = ["<r><a/></r>", "<r><a/><a/></r>"]
    .map(parseTree)
    .map((root) => text(block.enter(engine.run(root), root)));
  expect(results).toEqual(["2 10", "3 20"]);
});

test("a variable that is defined by itself is an error", () => {
  const library = (context) => ({ variables: [["v", parseXPath("$v + 1", context)]] });
  expect(errorOf(() => evaluate("$v", { variables: ["v"], library })).code).toBe("XTDE0640");
});

describe("a limit stops", () => {
  test.each([
    ["endless recursion", "p:f($x) + 1", "p:f(1)"],
    ["recursion that doubles its work", "if ($x = 0) then 0 else p:f($x - 1) + p:f($x - 1)", "p:f(99)"],
    ["a sequence that doubles", "p:f(($x, $x))", "p:f(1)"],
    ["a string that doubles", "p:f($x || $x)", "p:f('a')"],
    ["a number that is squared", "p:f($x * $x)", "p:f(3)"],
    ["a huge range", "1", "count(1 to 99999999999)"],
    ["ranges inside ranges", "1", "let $r := 1 to 99999 return some $a in $r, $b in $r satisfies false()"],
    ["repeats inside repeats", "1", "replace('a', '((a{999}){999}){999}', '')"],
  ])("%s", (_, body, text) => expect(errorOf(() => withFunction(body, text)).code).toBe("XPDY0130"));
});

test("comments and instructions reach a handler whole, wherever a chunk ends", () => {
  const xml = "<!DOCTYPE r [<!--not this-->]><?a  b?c?><r><!--d-e--></r><!---->";
  for (let cut = 0; cut < xml.length; cut++) {
    const heard = [];
    const hear = (...parts) => heard.push(parts.join("="));
    const parser = new XmlParser({ open() {}, text() {}, close() {}, comment: hear, instruction: hear });
    parser.write(xml.slice(0, cut));
    parser.end(xml.slice(cut));
    expect(heard).toEqual(["a=b?c", "d-e", ""]);
  }
});
