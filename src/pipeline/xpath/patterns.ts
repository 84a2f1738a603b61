/**
 * Turns an XSLT pattern into the expression that selects every node that it matches (XSLT 2.0, section 5.5.3).
 * So there is no second evaluator for patterns, and they gain from the indexes as any path does.
 */
import { type Expression, isPositional, isStep, mapOperands, operandsOf } from "../../rules/xpath/index.js";
import { ANYWHERE, pathOf } from "./paths.js";
import { fail } from "./tokens.js";

const DOWNWARD = ["child", "attribute", "self", "descendant", "descendant-or-self"];

/** No variable of a user's has this name. */
const CANDIDATE = "#current";

export function selectMatches(pattern: Expression): Expression {
  if (!callsCurrent(pattern)) return anchor(guard(pattern, true));
  // `current()` is the node being matched, so each candidate has to be tried on its own.
  const variable: Expression = ["$", CANDIDATE];
  const bind = (part: Expression): Expression => (isCurrent(part) ? variable : mapOperands(part, bind));
  const reached = pathOf([["ancestor-or-self", ["node"]], bind(guard(pattern, true))]);
  return [
    "filter",
    anchor(guard(pattern, false)),
    ["for", CANDIDATE, ["."], ["intersect", variable, reached]],
  ];
}

/** Checks that it is a pattern, and makes an error in a predicate mean no match, or else drops the predicates. */
function guard(pattern: Expression, keepsPredicates: boolean): Expression {
  const guarded = (predicates: readonly Expression[]): Expression[] =>
    keepsPredicates ? predicates.map((test) => (typeof test === "number" ? test : ["attempt", test])) : [];

  if (typeof pattern !== "object") return refuse();
  if (isStep(pattern)) {
    const [axis, test, ...predicates] = pattern;
    if (!DOWNWARD.includes(axis))
      fail(`a pattern can use the ${axis} axis only in a predicate`, { offset: 0 });
    const isDocument = typeof test !== "string" && test[0] === "document";
    return [isDocument ? "self" : axis, test, ...guarded(predicates)];
  }
  switch (pattern[0]) {
    case "/":
    case "union":
    case "intersect":
    case "except":
      return mapOperands(pattern, (part) => guard(part, keepsPredicates));
    case "filter":
      return ["filter", guard(pattern[1], keepsPredicates), ...guarded(pattern.slice(2))];
    case "fn":
      return /^(?:id|key|doc|root)$/.test(pattern[1]) ? ["attempt", pattern] : refuse();
    case "$":
      return ["attempt", pattern];
    case "root":
    case ".":
      return pattern;
    default:
      return refuse();
  }
}

/** Lets a relative pattern start anywhere. */
function anchor(pattern: Expression): Expression {
  if (typeof pattern !== "object") return pattern;
  const [first = "", ...rest] = operandsOf(pattern);
  switch (pattern[0]) {
    case "root":
    case "attempt":
      return pattern;
    case ".":
      return ["union", pathOf([["root"], ANYWHERE]), anchor(["attribute", "*"])];
    case "union":
      return mapOperands(pattern, anchor);
    case "/": {
      const start = anchor(first);
      return pathOf([
        ...(typeof start === "object" && start[0] === "/" ? operandsOf(start) : [start]),
        ...rest,
      ]);
    }
    default:
      if (pattern[0] === "filter" && !rest.some(isPositional)) return ["filter", anchor(first), ...rest];
      return pathOf([["root"], ANYWHERE, pattern]);
  }
}

function isCurrent(expression: Expression): boolean {
  return typeof expression === "object" && expression[0] === "fn" && expression[1] === "current";
}

function callsCurrent(expression: Expression): boolean {
  return isCurrent(expression) || operandsOf(expression).some(callsCurrent);
}

function refuse(): never {
  return fail("expected a pattern: paths, perhaps with | between them", { offset: 0 });
}
