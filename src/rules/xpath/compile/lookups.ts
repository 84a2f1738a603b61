/**
 * Finds text in a list by hashing. Code lists and references are looked up at each line of a document, so searching
 * them from the start would take the square of its size.
 */
import { lastOf } from "../../../runtime/base/index.js";
import { type Expression, isStep, operandsOf } from "../expression.js";
import type { Evaluate, Frame } from "../run.js";
import { TreeNode } from "../tree/node.js";
import { isMany, type Item, itemsOf, sequenceOf, Untyped, type Value } from "../values/items.js";
import { inDocumentOrder } from "../values/nodes.js";
import { isSteady, ITEM, needsOf, POSITION, TREE } from "./analysis.js";
import { compile, compileTest } from "./compile.js";
import type { Scope } from "./scope.js";

/** The items that have each text. There is none if some item has a value that `=` would first convert. */
type Index = Map<string, Item[]> | undefined;

/** Most comparisons are of strings and untyped nodes, which need no conversion. */
export function textOf(value: Value): string | undefined {
  if (typeof value === "string") return value;
  if (value instanceof TreeNode) return value.annotation ? undefined : value.stringValue;
  return value instanceof Untyped ? value.text : undefined;
}

/** The two sides of an `=`, each way round. */
export function sidesOf(expression: Expression): [Expression, Expression][] {
  if (typeof expression !== "object") return [];
  if (expression[0] !== "=" && !(expression[0] === "compare-1.0" && expression[1] === "=")) return [];
  const [left, right] = operandsOf(expression) as [Expression, Expression];
  return [
    [left, right],
    [right, left],
  ];
}

/** A steady expression gives the same array each time, so its index is made once. */
export function indexer(keysOf: Evaluate): (list: readonly Item[], frame: Frame) => Index {
  const indexes = new WeakMap<readonly Item[], Index>();
  const build = (list: readonly Item[], frame: Frame): Index => {
    const index = new Map<string, Item[]>();
    for (const item of list) {
      for (const key of itemsOf(keysOf(item, frame))) {
        const text = textOf(key);
        if (text === undefined) return undefined;
        if (!index.get(text)?.push(item)) index.set(text, [item]);
      }
    }
    return index;
  };
  return (list, frame) => {
    if (!indexes.has(list)) indexes.set(list, build(list, frame));
    return indexes.get(list);
  };
}

/** For a path such as `//code[@value = $wanted]`, of which only what is wanted changes. Gives nothing for any other. */
export function compileLookup(steps: readonly Expression[], scope: Scope): Evaluate | undefined {
  const last = lastOf(steps)!;
  if (!isStep(last) || last.length < 3) return undefined;
  const predicate = last[last.length - 1] as Expression;
  const [key, wanted] = sidesOf(predicate).find(([a, b]) => needsOnlyItem(a) && varies(b, scope)) ?? [];
  const list = ["/", ...steps.slice(0, -1), last.slice(0, -1)] as unknown as Expression;
  if (key === undefined || wanted === undefined || !isSteady(list, scope)) return undefined;

  const [listOf, wantedOf, holds] = [
    compile(list, scope),
    compile(wanted, scope),
    compileTest(predicate, scope),
  ];
  const indexOf = indexer(compile(key, scope));
  return (item, frame) => {
    const nodes = listOf(item, frame);
    const index = isMany(nodes) ? indexOf(nodes, frame) : undefined;
    const texts = index && itemsOf(wantedOf(undefined, frame)).map(textOf);
    if (!texts || texts.includes(undefined))
      return sequenceOf(itemsOf(nodes).filter((node) => holds(node, frame)));
    return sequenceOf(inDocumentOrder(texts.flatMap((text) => index.get(text!) ?? []) as TreeNode[]));
  };
}

function needsOnlyItem(expression: Expression): boolean {
  const { bits, variables } = needsOf(expression);
  return bits === ITEM && variables.length === 0;
}

/** Whether it changes from one use of a path to the next, but not from node to node within one. */
function varies(expression: Expression, scope: Scope): boolean {
  return (needsOf(expression).bits & (ITEM | TREE | POSITION)) === 0 && !isSteady(expression, scope);
}
