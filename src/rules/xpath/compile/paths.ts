/** Steps, predicates and paths. */
import { raise } from "../error.js";
import { type Expression, isStep, type KindTest, type NodeTest, operandsOf } from "../expression.js";
import type { Evaluate, Frame } from "../run.js";
import { type Direction, finder, isReverse } from "../tree/axes.js";
import { TreeNode } from "../tree/node.js";
import { toDouble } from "../values/cast.js";
import {
  append,
  Derived,
  describe,
  isMany,
  isNumeric,
  type Item,
  itemsOf,
  sequenceOf,
  truthOf,
  type Value,
} from "../values/items.js";
import { contextNode, inDocumentOrder } from "../values/nodes.js";
import { keyOf, nodeFilter } from "../values/types.js";
import { isPositional, ITEM, needsOf, POSITION, TREE, usesPosition } from "./analysis.js";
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
  const isSteady = isLast || (needsOf(predicate).bits & (ITEM | TREE | POSITION)) === 0;
  return (value, outer) => {
    if (value === undefined) return undefined;
    const items = isSteady ? itemsOf(value) : rounds(value, outer);
    const frame = outer.over(items.length);
    if (isSteady) {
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

export function compilePath(operator: "/" | "!", steps: readonly Expression[], scope: Scope): Evaluate {
  const [source, step] = compileHalves(operator, steps, scope, Infinity);
  const last = steps[steps.length - 1]!;
  const countsPositions = usesPosition(last);
  const isPath = operator === "/";
  const isAxis = isStep(last);
  return (item, outer) => {
    const origins = source(item, outer);
    if (origins === undefined) return undefined;
    if (isAxis && !isMany(origins)) return step(origins, outer);
    const items = rounds(origins, outer);
    const frame = countsPositions ? outer.over(items.length) : outer;
    let results: Item[] = [];
    for (let index = 0; index < items.length; index++) {
      if (countsPositions) frame.position = index + 1;
      append(results, step(isPath ? contextNode(items[index]) : items[index], frame));
      // `a/following::b` finds most nodes many times over.
      if (isPath && isAxis && results.length > 1_000_000) results = [...new Set(results)];
    }
    return sequenceOf(isPath && results.length > 1 ? ordered(results) : results);
  };
}

/** Whether an expression gives anything. A search stops at the first node that it finds. */
export function compileExistence(expression: Expression, scope: Scope): Evaluate<boolean> {
  const steps = typeof expression === "object" && expression[0] === "/" ? operandsOf(expression) : [];
  if (!isStep(steps[steps.length - 1] ?? "")) {
    const evaluate = isStep(expression) ? compileStep(expression, scope, 1) : compile(expression, scope);
    return (item, frame) => evaluate(item, frame) !== undefined;
  }
  const [source, step] = compileHalves("/", steps, scope, 1);
  return (item, frame) => {
    const origins = source(item, frame);
    if (!isMany(origins)) return origins !== undefined && step(origins, frame) !== undefined;
    for (const origin of origins) if (step(origin, frame) !== undefined) return true;
    return false;
  };
}

/** A path's last step, and all before it. So each beginning of a path can be remembered on its own. */
function compileHalves(
  operator: "/" | "!",
  steps: readonly Expression[],
  scope: Scope,
  wanted: number,
): [Evaluate, Evaluate] {
  const join = ([first, second, ...rest]: readonly Expression[]): Expression =>
    second === undefined ? first! : [operator, first!, second, ...rest];
  const before = steps.slice(0, -1);
  const last = steps[steps.length - 1]!;
  if (!isStep(last)) return [compile(join(before), scope), compile(last, scope)];
  const [axis, test, ...predicates] = last;
  const isAnywhere =
    operator === "/" &&
    before.length > 1 &&
    JSON.stringify(before[before.length - 1]) === '["descendant-or-self",["node"]]';
  if (!isAnywhere || (axis !== "child" && axis !== "attribute"))
    return [compile(join(before), scope), compileStep(last, scope, wanted)];
  if (!predicates.some(isPositional)) {
    const direction = axis === "child" ? "descendant" : "descendant-attribute";
    return [
      compile(join(before.slice(0, -1)), scope),
      compileStep([direction, test, ...predicates], scope, wanted),
    ];
  }
  // Positions count within each parent, so `//a[1]` is `//a/../a[1]`.
  return [
    compile(join([...before, [axis, test], ["parent", ["node"]]]), scope),
    compileStep(last, scope, wanted),
  ];
}

/** The results of a path: nodes in document order, or else atomic values as they came. */
function ordered(results: readonly Item[]): readonly Item[] {
  const areNodes = results[0] instanceof TreeNode;
  for (const item of results) {
    if (item instanceof TreeNode !== areNodes)
      raise("XPTY0018", `a path gives both ${describe(results[0])} and ${describe(item)}`);
  }
  return areNodes ? inDocumentOrder(results as TreeNode[]) : results;
}
