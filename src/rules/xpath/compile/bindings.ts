/** Variables, and the expressions that bind them. */
import type { Expression, Name } from "../expression.js";
import { type Evaluate, type Frame, Lazy } from "../run.js";
import { TreeNode } from "../tree/node.js";
import { append, type Item, itemsOf, sequenceOf, type Value } from "../values/items.js";
import { compile, compileTest } from "./compile.js";
import type { Scope } from "./scope.js";

type Binding = readonly ["for" | "some" | "every" | "let", Name, Expression, Expression];

export function compileVariable(name: Name, scope: Scope): Evaluate {
  const local = scope.find(name);
  if (!local) return scope.engine.variable(name);
  const { index } = local;
  return local.isLazy
    ? (_, frame) => (frame.variables[index] as Lazy).get()
    : (_, frame) => frame.variables[index] as Value;
}

export function compileBinding([binder, name, value, body]: Binding, outer: Scope): Evaluate {
  const source = compile(value, outer);
  const scope = outer.with(name, binder === "let");
  const { index } = scope.find(name)!;
  if (binder === "some" || binder === "every") {
    const holds = compileTest(body, scope);
    const decisive = binder === "some";
    return (item, frame) => {
      for (const each of rounds(source(item, frame), frame)) {
        frame.variables[index] = each;
        if (holds(item, frame) === decisive) return decisive;
      }
      return !decisive;
    };
  }
  const evaluate = compile(body, scope);
  if (binder === "let") {
    return (item, frame) => {
      frame.variables[index] = new Lazy(() => source(item, frame));
      return evaluate(item, frame);
    };
  }
  return (item, frame) => {
    const results: Item[] = [];
    for (const each of rounds(source(item, frame), frame)) {
      frame.variables[index] = each;
      append(results, evaluate(item, frame));
    }
    return sequenceOf(results);
  };
}

/** The items that a loop goes over. The document bounds the number of nodes; other items count against the limit. */
export function rounds(value: Value, { run }: Frame): readonly Item[] {
  const items = itemsOf(value);
  if (!(items[0] instanceof TreeNode)) run.spend(items.length);
  return items;
}
