import { parsePattern, parseXPath } from "../../../src/pipeline/xpath/index.js";
import { Engine, parseTree } from "../../../src/rules/xpath/index.js";

export const SHOP = `<?top level?><shop xmlns:p="urn:p" xml:lang="de-CH"><!--open-->
<item id="a" price="0.10" xml:id="first"><name>Tea</name><tag>hot</tag><tag>green</tag></item>
<item id="b" price="0.20"><name>Cup <b>XL</b></name><p:note p:by="me">fragile</p:note></item>
<box><item id="c" price="n/a"><name>Tin</name><tag>hot</tag></item></box>
</shop>`;

export function contextOf(options = {}) {
  return { namespaces: [], resolve: (prefix) => (prefix === "p" ? "urn:p" : undefined), ...options };
}

/** The items of an expression as text, with a bar between them. The root element is its context. */
export function evaluate(text, { xml = SHOP, library = () => ({}), parse = parseXPath, ...options } = {}) {
  const context = contextOf(options);
  const stored = JSON.parse(JSON.stringify({ ...library(context), expression: parse(text, context) }));
  const engine = new Engine({ ...stored, namespaces: context.namespaces });
  const block = engine.block();
  const document = parseTree(xml);
  const joined = block.text(["fn", "string-join", ["!", stored.expression, ["fn", "string", ["."]]], "|"]);
  return joined(block.enter(engine.run(document), document.firstElement));
}

/** The nodes that a pattern matches, each by its id, or else its name or text. */
export function matchesOf(pattern, options = {}) {
  const label = parseXPath("(@id, name()[.], string())[1]", contextOf());
  return evaluate(pattern, {
    ...options,
    parse: (text, context) => ["!", parsePattern(text, context), label],
  });
}

/** The rows of a table whose columns are parted by an arrow. */
export function rows(table) {
  return table
    .trim()
    .split("\n")
    .map((row) => row.split("→").map((cell) => cell.trim()));
}
