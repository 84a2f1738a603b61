/** XPath's text to the data that `src/rules/xpath` evaluates. Each function throws `XPathSyntaxError`. */
import type { Expression, Name, SequenceType } from "../../rules/xpath/index.js";
import type { StaticContext } from "./context.js";
import { parseExpression } from "./expressions.js";
import { Parsing } from "./parsing.js";
import { selectMatches } from "./patterns.js";
import { parseSequenceType as parseType } from "./types.js";

export { type StaticContext, storeName, XPathSyntaxError } from "./context.js";
export { FN } from "./parsing.js";

export function parseXPath(text: string, context: StaticContext): Expression {
  return parseWhole(text, context, parseExpression, "an operator or the end");
}

/** Evaluated at a document node, the result gives all the nodes that match, in document order. */
export function parsePattern(text: string, context: StaticContext): Expression {
  return selectMatches(parseXPath(text, context));
}

export function parseSequenceType(text: string, context: StaticContext): SequenceType {
  return parseWhole(text, context, parseType, "the end");
}

/** The name of a variable or a function. */
export function parseName(text: string, context: StaticContext): Name {
  return parseWhole(text, context, (parsing) => parsing.store(parsing.name("")), "the end");
}

function parseWhole<T>(
  text: string,
  context: StaticContext,
  parse: (parsing: Parsing) => T,
  follows: string,
): T {
  const parsing = new Parsing(text, context);
  const result = parse(parsing);
  return parsing.peek().kind === "end" ? result : parsing.unexpected(follows);
}
