/** Turns an expression into a closure. */
import { memo } from "../../../runtime/base/index.js";
import { splitName } from "../../../runtime/xml/index.js";
import { raise, unlessRaised } from "../error.js";
import { type Expression, isStep, operandsOf } from "../expression.js";
import { fragmentOf } from "../functions/instructions.js";
import { type Evaluate, Frame } from "../run.js";
import { NO_NAME, Tree, TreeNode } from "../tree/node.js";
import { fromLiteral } from "../values/cast.js";
import {
  appendWithinLimit,
  type Item,
  itemsOf,
  QualifiedName,
  sequenceOf,
  truthOf,
  type Value,
} from "../values/items.js";
import { contextItem, contextNode, joinStrings } from "../values/nodes.js";
import { isBoolean, isNodes, isSteady, needsOf, TREE } from "./analysis.js";
import { compileBinding, compileVariable } from "./bindings.js";
import { compileBuiltinCall, compileCall } from "./calls.js";
import { compileComparison, compileComparisonAsIn10 } from "./comparisons.js";
import { compileOperator, compileTypeOperator } from "./operators.js";
import { compilePath } from "./paths.js";
import { Scope } from "./scope.js";
import { compileFilter, compileStep } from "./steps.js";

type Compound = Exclude<Expression, string | number>;

export function compile(expression: Expression, scope: Scope): Evaluate {
  if (typeof expression !== "object")
    return constant(typeof expression === "number" ? BigInt(expression) : expression);
  const takesWork = operandsOf(expression).length > 0;
  return takesWork && isSteady(expression, scope)
    ? remembered(expression, scope)
    : compileForm(expression, scope);
}

/** For the effective boolean value, which a path has as soon as it finds a node. */
export function compileTest(expression: Expression, scope: Scope): Evaluate<boolean> {
  if (isBoolean(expression)) return compile(expression, scope) as Evaluate<boolean>;
  if (isNodes(expression)) return compileTest(["fn", "exists", expression], scope);
  if (typeof expression === "object" && expression[0] === "attempt") {
    const holds = compileTest(expression[1], scope);
    return (item, frame) => unlessRaised(() => holds(item, frame)) ?? false;
  }
  const evaluate = compile(expression, scope);
  return (item, frame) => truthOf(evaluate(item, frame));
}

/** So `//a[b]` is worked out once a document, and `document("codes.xml")//code` once for all of them. */
function remembered(expression: Compound, { engine }: Scope): Evaluate {
  return memo(engine.shared, JSON.stringify(expression), (): Evaluate => {
    const { bits, variables } = needsOf(expression);
    const evaluate = compileForm(expression, new Scope(engine));
    if (bits === 0 && variables.length === 0) return once(evaluate);
    const valueIn = engine.remember(evaluate);
    return bits & TREE
      ? (item, { run }) => valueIn(contextNode(item).root, run)
      : (_, { run }) => valueIn(run.document, run);
  });
}

function once(evaluate: Evaluate): Evaluate {
  let isKnown = false;
  let value: Value;
  return (_, { run }) => {
    if (!isKnown) value = evaluate(undefined, new Frame(run, undefined));
    isKnown = true;
    return value;
  };
}

function compileForm(expression: Compound, scope: Scope): Evaluate {
  if (isStep(expression)) return compileStep(expression, scope);
  switch (expression[0]) {
    case "literal":
      return constant(fromLiteral(expression[2], expression[1]));
    case "qname":
      return constant(new QualifiedName(expression[1], ...splitName(expression[2])));
    case ".":
      return contextItem;
    case "root":
      return documentOf;
    case "$":
      return compileVariable(expression[1], scope);
    case ",":
      return compileSequence(operandsOf(expression), scope);
    case "/":
    case "!":
      return compilePath(expression[0], operandsOf(expression), scope);
    case "filter":
      return compileFilter(expression[1], expression.slice(2), scope);
    case "or":
    case "and":
      return compileLogic(expression[0] === "or", operandsOf(expression), scope);
    case "if": {
      const holds = compileTest(expression[1], scope);
      const [then, otherwise] = [compile(expression[2], scope), compile(expression[3], scope)];
      return (item, frame) => (holds(item, frame) ? then(item, frame) : otherwise(item, frame));
    }
    case "for":
    case "some":
    case "every":
    case "let":
      return compileBinding(expression, scope);
    case "=":
    case "!=":
    case "<":
    case "<=":
    case ">":
    case ">=":
      return compileComparison(expression[0], expression[1], expression[2], scope);
    case "compare-1.0":
      return compileComparisonAsIn10(expression[1], expression[2], expression[3], scope);
    case "cast":
    case "castable":
    case "instance":
    case "treat":
    case "as":
      return compileTypeOperator(expression, scope);
    case "fn":
      return compileBuiltinCall(expression[1], operandsOf(expression), scope);
    case "call":
      return compileCall(expression[1], operandsOf(expression), scope);
    case "attempt": {
      const evaluate = compile(expression[1], scope);
      return (item, frame) => unlessRaised(() => evaluate(item, frame));
    }
    case "text": {
      const [content, separator] = [compile(expression[1], scope), compile(expression[2], scope)];
      return (item, frame) =>
        textNode(joinStrings(content(item, frame), joinStrings(separator(item, frame), "")));
    }
    case "fragment": {
      const content = compile(expression[1], scope);
      return (item, frame) => fragmentOf(itemsOf(content(item, frame)), frame.run);
    }
    default:
      return compileOperator(expression[0], operandsOf(expression), scope);
  }
}

function constant(value: Value): Evaluate {
  return () => value;
}

function documentOf(item: Item | undefined): TreeNode {
  const { root } = contextNode(item);
  return root.kind === "document"
    ? root
    : raise("XPDY0050", "a path starts with /, but there is no document node here");
}

function compileSequence(operands: readonly Expression[], scope: Scope): Evaluate {
  const parts = operands.map((operand) => compile(operand, scope));
  return (item, frame) => {
    const items: Item[] = [];
    for (const part of parts) appendWithinLimit(items, part(item, frame));
    return sequenceOf(items);
  };
}

/** @param decisive the value of an operand that settles the whole: true for `or`. */
function compileLogic(decisive: boolean, operands: readonly Expression[], scope: Scope): Evaluate<boolean> {
  const tests = operands.map((operand) => compileTest(operand, scope));
  return (item, frame) => {
    for (let index = 0; index < tests.length; index++)
      if (tests[index]!(item, frame) === decisive) return decisive;
    return !decisive;
  };
}

function textNode(text: string): TreeNode {
  return new TreeNode(new Tree(), "text", NO_NAME, undefined, text);
}
