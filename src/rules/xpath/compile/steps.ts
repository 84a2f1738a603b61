/** Steps along an axis, and predicates. */
import type { Expression, KindTest, NodeTest } from "../expression.js";
import type { Evaluate, Frame } from "../run.js";
import { type Direction, finder, isReverse } from "../tree/axes.js";
import type { TreeNode } from "../tree/node.js";
import { toDouble } from "../values/cast.js";
import { Derived, isMany, isNumeric, itemsOf, sequenceOf, truthOf, type Value } from "../values/items.js";
import { contextNode } from "../values/nodes.js";
import { keyOf, nodeFilter } from "../values/types.js";
import { isPositional, ITEM, needsOf, POSITION, TREE } from "./analysis.js";
import { rounds } from "./bindings.js";
import { compile, compileTest } from "./compile.js";
import type { Scope } from "./scope.js";

type Search = readonly [Direction, NodeTest, ...predicates: Expression[]];
type Filter = (value: Value, frame: Frame) => Value;

/** @param wanted how many nodes the caller needs, where any will do. */
export function compileStep(
  [direction, test, ...predicates]: Search,
  scope: Scope,
  wanted = Infinity,
): Evaluate {
  const principal = direction.endsWith("attribute") ? "attribute" : "element";
  const kindTest: KindTest = typeof test === "string" ? [principal, test] : test;
  const key = typeof test === "string" ? keyOf(test, scope.namespaces) : undefined;

  // The predicates before the first that counts positions are tried during the search, which can then stop early.
  const split = predicates.findIndex(isPositional);
  const [early, late] = split < 0 ? [predicates, []] : [predicates.slice(0, split), predicates.slice(split)];
  const tests: ((node: TreeNode, frame: Frame) => boolean)[] = early.map((predicate) =>
    compileTest(predicate, scope),
  );
  if (key === undefined && kindTest[0] !== "node") tests.unshift(nodeFilter(kindTest, scope.namespaces));
  const find = finder<Frame>({
    direction,
    key,
    isForElements: kindTest[0] === "element",
    accepts:
      tests.length > 0
        ? tests.reduce((a, b) => (node, frame) => a(node, frame) && b(node, frame))
        : undefined,
    limit: late.length === 0 ? wanted : typeof late[0] === "number" ? late[0] : Infinity,
  });

  const isBackwards = isReverse(direction);
  if (late.length === 0 && !isBackwards) return (item, frame) => find(contextNode(item), frame);
  const filter = compilePredicates(late, scope);
  return (item, frame) => {
    const found = filter(find(contextNode(item), frame), frame);
    return isBackwards && isMany(found) ? [...found].reverse() : found;
  };
}

export function compileFilter(base: Expression, predicates: readonly Expression[], scope: Scope): Evaluate {
  const source = compile(base, scope);
  const filter = compilePredicates(predicates, scope);
  return (item, frame) => filter(source(item, frame), frame);
}

function compilePredicates(predicates: readonly Expression[], scope: Scope): Filter {
  const filters = predicates.map((predicate) => compilePredicate(predicate, scope));
  return filters.length === 1
    ? filters[0]!
    : (value, frame) => filters.reduce((left, filter) => filter(left, frame), value);
}

function compilePredicate(predicate: Expression, scope: Scope): Filter {
  if (typeof predicate === "number")
    return (value) => (isMany(value) ? value[predicate - 1] : predicate === 1 ? value : undefined);
  const evaluate = isPositional(predicate) ? compile(predicate, scope) : compileTest(predicate, scope);
  const isLast = typeof predicate === "object" && predicate[0] === "fn" && predicate[1] === "last";
  // One like `[$i + 1]` is the same for each item.
  const isUniform = isLast || (needsOf(predicate).bits & (ITEM | TREE | POSITION)) === 0;
  return (value, outer) => {
    if (value === undefined) return undefined;
    const items = isUniform ? itemsOf(value) : rounds(value, outer);
    const frame = outer.over(items.length);
    if (isUniform) {
      const verdict = verdictOf(evaluate(undefined, frame));
      return typeof verdict === "number" ? items[verdict - 1] : verdict ? value : undefined;
    }
    const kept = items.filter((item, index) => {
      frame.position = index + 1;
      const verdict = verdictOf(evaluate(item, frame));
      return verdict === true || verdict === index + 1;
    });
    return sequenceOf(kept);
  };
}

/** What the value of a predicate says: a position, or else true or false. */
function verdictOf(result: Value): number | boolean {
  const value = result instanceof Derived ? result.value : result;
  return isNumeric(value) ? toDouble(value) : truthOf(value);
}
