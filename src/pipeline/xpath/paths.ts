/** Parses paths, and the primary expressions that may be their steps (XPath 2.0, sections 3.1 and 3.2). */
import { AXES, type Axis, type Expression, type NodeTest, type Step } from "../../rules/xpath/index.js";
import { quote } from "../../runtime/base/index.js";
import { checkCall } from "./calls.js";
import { parseExpression, parseSingle } from "./expressions.js";
import { FN, type Parsing } from "./parsing.js";
import { fail, unquote } from "./tokens.js";
import { parseKindTest, seesKindTest } from "./types.js";

/** What `//` stands for. */
export const ANYWHERE: Step = ["descendant-or-self", ["node"]];

export function pathOf(steps: readonly Expression[]): Expression {
  return steps.length === 1 ? steps[0]! : ["/", steps[0]!, steps[1]!, ...steps.slice(2)];
}

export function parsePath(parsing: Parsing): Expression {
  if (parsing.sees("/") && !startsStep(parsing, 1) && parsing.take("/")) return ["root"];
  const { depth } = parsing;
  const steps: Expression[] = [parsing.sees("/") || parsing.sees("//") ? ["root"] : parseStep(parsing)];
  for (;;) {
    if (parsing.take("//")) steps.push(ANYWHERE);
    else if (!parsing.take("/")) break;
    parsing.descend();
    steps.push(parseStep(parsing));
  }
  parsing.depth = depth;
  return pathOf(steps);
}

function startsStep(parsing: Parsing, ahead: number): boolean {
  const { kind, text } = parsing.peek(ahead);
  return kind === "symbol" ? ["*", "@", ".", "..", "$", "("].includes(text) : kind !== "end";
}

function parseStep(parsing: Parsing): Expression {
  if (!startsStep(parsing, 0)) parsing.unexpected("an expression");
  const primary = parsing.take("namespace", "::") ? parseNamespaceStep(parsing) : parsePrimary(parsing);
  if (primary === undefined) return [...parseAxisAndTest(parsing), ...parsePredicates(parsing)];
  const predicates = parsePredicates(parsing);
  return predicates.length > 0 ? ["filter", primary, ...predicates] : primary;
}

/** Namespace nodes are made only on demand, so their axis is a function, and a name a predicate on that. */
function parseNamespaceStep(parsing: Parsing): Expression {
  const all: Expression = ["fn", "axis:namespace", ["."]];
  const kindTest = parseKindTest(parsing);
  if (kindTest) return ["/", all, ["self", kindTest]];
  const name = parsing.store(parsing.nameTest(""));
  return name === "*" ? all : ["filter", all, ["eq", ["fn", "name", ["."]], name.replace("*:", "")]];
}

function parseAxisAndTest(parsing: Parsing): [Axis, NodeTest] {
  if (parsing.take("..")) return ["parent", ["node"]];
  const axis = parsing.take("@") ? "attribute" : parseAxis(parsing);
  const kindTest = parseKindTest(parsing);
  if (kindTest) return [axis ?? (kindTest[0] === "attribute" ? "attribute" : "child"), kindTest];
  const unprefixed = axis === "attribute" ? "" : (parsing.context.defaultNamespace ?? "");
  return [axis ?? "child", parsing.store(parsing.nameTest(unprefixed))];
}

function parseAxis(parsing: Parsing): Axis | undefined {
  const token = parsing.peek();
  if (!parsing.take(token.text, "::")) return undefined;
  return AXES.find((axis) => axis === token.text) ?? fail(`${quote(token.text)} is not an axis`, token);
}

function parsePredicates(parsing: Parsing): Expression[] {
  const predicates: Expression[] = [];
  while (parsing.take("[")) {
    parsing.descend();
    predicates.push(parseExpression(parsing));
    parsing.expect("]");
  }
  return predicates;
}

/** Gives nothing if a step along an axis comes next. */
function parsePrimary(parsing: Parsing): Expression | undefined {
  const token = parsing.peek();
  if (token.kind === "string") return unquote(parsing.next());
  if (token.kind === "number") return numberOf(parsing.next().text);
  if (parsing.take(".")) return ["."];
  if (parsing.take("(", ")")) return [","];
  if (parsing.take("(")) {
    const inner = parseExpression(parsing);
    parsing.expect(")");
    return inner;
  }
  if (parsing.take("$")) {
    const { text } = parsing.peek();
    const name = parsing.store(parsing.name(""));
    return parsing.variables.includes(name) ? ["$", name] : fail(`there is no variable $${text}`, token);
  }
  if (token.kind !== "name" || parsing.peek(1).text !== "(" || seesKindTest(parsing)) return undefined;
  return checkCall(parsing, token, parsing.name(FN), parseArguments(parsing));
}

function numberOf(text: string): Expression {
  if (/e/i.test(text)) return ["literal", "double", text];
  if (text.includes(".")) return ["literal", "decimal", text];
  return Number.isSafeInteger(Number(text)) ? Number(text) : ["literal", "integer", text];
}

export function parseArguments(parsing: Parsing): Expression[] {
  parsing.expect("(");
  if (parsing.take(")")) return [];
  const given = [parseSingle(parsing)];
  while (parsing.take(",")) given.push(parseSingle(parsing));
  parsing.expect(")");
  return given;
}
