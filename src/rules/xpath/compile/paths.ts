/** Paths, and `!`. */
import { lastOf } from "../../../runtime/base/index.js";
import { raise } from "../error.js";
import { type Expression, isStep, operandsOf } from "../expression.js";
import type { Evaluate, Frame } from "../run.js";
import { TreeNode } from "../tree/node.js";
import {
  append,
  appendWithinLimit,
  describe,
  isMany,
  type Item,
  type Sequence,
  sequenceOf,
  type Value,
} from "../values/items.js";
import { contextNode, inDocumentOrder } from "../values/nodes.js";
import { keyOf } from "../values/types.js";
import { isPositional, usesPosition } from "./analysis.js";
import { rounds } from "./bindings.js";
import { compile } from "./compile.js";
import { compileLookup } from "./lookups.js";
import type { Scope } from "./scope.js";
import { compileStep } from "./steps.js";

export function compilePath(operator: "/" | "!", steps: readonly Expression[], scope: Scope): Evaluate {
  const shortcut = operator === "/" && compileShortcut(steps, scope);
  if (shortcut) return shortcut;
  const [source, step] = compileHalves(operator, steps, scope, Infinity);
  const last = lastOf(steps)!;
  if (operator === "/" && isStep(last)) {
    return (item, frame) => {
      const origins = source(item, frame);
      return isMany(origins)
        ? stepFromEach(origins, step, frame)
        : origins === undefined
          ? origins
          : step(origins, frame);
    };
  }
  const countsPositions = usesPosition(last);
  const isPath = operator === "/";
  return (item, outer) => {
    const origins = source(item, outer);
    if (origins === undefined) return undefined;
    if (origins instanceof TreeNode && !countsPositions) {
      const result = step(origins, outer);
      return isPath && isMany(result) ? sequenceOf(ordered(result)) : result;
    }
    const items = rounds(origins, outer);
    const frame = countsPositions ? outer.over(items.length) : outer;
    const results: Item[] = [];
    for (let index = 0; index < items.length; index++) {
      if (countsPositions) frame.position = index + 1;
      appendWithinLimit(results, step(isPath ? contextNode(items[index]) : items[index], frame));
    }
    return sequenceOf(isPath ? ordered(results) : results);
  };
}

/** The paths that an index serves better as a whole than step by step. */
function compileShortcut(steps: readonly Expression[], scope: Scope): Evaluate | undefined {
  const [before, last] = [steps.slice(0, -1), lastOf(steps)!];
  if (isStep(last)) return compileLookup(steps, scope);
  const start = before[0]!;
  const isRepeatable =
    isMadeOfSteps(start) || (typeof start === "object" && (start[0] === "root" || start[0] === "."));
  if (before.length !== 2 || !endsAnywhere(before) || !isRepeatable || !isMadeOfSteps(last)) return undefined;
  // `//(a | b)` is `//a | //b`.
  return compile(["union", ...operandsOf(last).map((step) => join("/", [...before, step]))], scope);
}

function stepFromEach(origins: readonly Item[], step: Evaluate, frame: Frame): Value {
  let nodes: TreeNode[] = [];
  let room = 100_000;
  for (const origin of origins) {
    append(nodes, step(origin, frame) as Sequence<TreeNode>);
    // `a/following::b` finds most nodes many times over.
    if (nodes.length > room) {
      nodes = [...new Set(nodes)];
      room = Math.max(room, 2 * nodes.length);
    }
  }
  return sequenceOf(inDocumentOrder(nodes));
}

/** Whether an expression gives anything. A search stops at the first node that it finds. */
export function compileExistence(expression: Expression, scope: Scope): Evaluate<boolean> {
  const steps = typeof expression === "object" && expression[0] === "/" ? operandsOf(expression) : [];
  const whole = isStep(expression)
    ? compileStep(expression, scope, 1)
    : isStep(lastOf(steps) ?? "")
      ? compileLookup(steps, scope)
      : compile(expression, scope);
  if (whole) return (item, frame) => whole(item, frame) !== undefined;
  const [source, step] = compileHalves("/", steps, scope, 1);
  // Many rules forbid an element that no document has, at the end of a path over every line.
  const keys = steps.every(isMadeOfSteps) ? elementKeys(steps, scope) : [];
  return (item, frame) => {
    for (const key of keys) if (!contextNode(item).tree.elements.has(key)) return false;
    const origins = source(item, frame);
    if (!isMany(origins)) return origins !== undefined && step(origins, frame) !== undefined;
    for (const origin of origins) if (step(origin, frame) !== undefined) return true;
    return false;
  };
}

/** Whether it is a step, or a union of them. */
function isMadeOfSteps(part: Expression): boolean {
  return isStep(part) || (typeof part === "object" && part[0] === "union" && operandsOf(part).every(isStep));
}

/** The names of elements without which a path finds nothing, the last first. */
function elementKeys(steps: readonly Expression[], { namespaces }: Scope): string[] {
  const named = steps
    .filter(isStep)
    .flatMap(([axis, test]) => (axis !== "attribute" && typeof test === "string" ? test : []));
  return named.flatMap((name) => keyOf(name, namespaces) ?? []).reverse();
}

/** A path's last step, and all before it. So each beginning of a path can be remembered on its own. */
function compileHalves(
  operator: "/" | "!",
  steps: readonly Expression[],
  scope: Scope,
  wanted: number,
): [Evaluate, Evaluate] {
  const before = steps.slice(0, -1);
  const last = lastOf(steps)!;
  if (!isStep(last)) return [compile(join(operator, before), scope), compile(last, scope)];
  const [axis, test, ...predicates] = last;
  if (operator === "!" || !endsAnywhere(before) || (axis !== "child" && axis !== "attribute"))
    return [compile(join(operator, before), scope), compileStep(last, scope, wanted)];
  if (!predicates.some(isPositional)) {
    const direction = axis === "child" ? "descendant" : "descendant-attribute";
    return [
      compile(join(operator, before.slice(0, -1)), scope),
      compileStep([direction, test, ...predicates], scope, wanted),
    ];
  }
  // Positions count within each parent, so `//a[1]` is `//a/../a[1]`.
  return [
    compile(join(operator, [...before, [axis, test], ["parent", ["node"]]]), scope),
    compileStep(last, scope, wanted),
  ];
}

function join(operator: "/" | "!", [first, second, ...rest]: readonly Expression[]): Expression {
  return second === undefined ? first! : [operator, first!, second, ...rest];
}

/** Whether some steps end in `//`. */
function endsAnywhere(steps: readonly Expression[]): boolean {
  return steps.length > 1 && JSON.stringify(lastOf(steps)) === '["descendant-or-self",["node"]]';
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
