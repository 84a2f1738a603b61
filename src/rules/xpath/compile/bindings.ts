/** Variables, and the expressions that bind them. */
import type { Expression, Name } from "../expression.js";
import { type Evaluate, type Frame, Lazy } from "../run.js";
import { TreeNode } from "../tree/node.js";
import { appendWithinLimit, type Item, itemsOf, sequenceOf, type Value } from "../values/items.js";
import { needsOf } from "./analysis.js";
import { compile, compileTest } from "./compile.js";
import { sidesOf } from "./lookups.js";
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
  // `some $code in $codes satisfies @a = $code` is `@a = $codes`.
  const [other] =
    (binder === "some" &&
      sidesOf(body).find(([a, b]) => isVariable(b, name) && !needsOf(a).variables.includes(name))) ||
    [];
  if (other !== undefined && typeof body === "object" && body[0] === "=")
    return compile(["=", other, value], outer);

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
      appendWithinLimit(results, evaluate(item, frame));
    }
    return sequenceOf(results);
  };
}

function isVariable(expression: Expression, name: Name): boolean {
  return typeof expression === "object" && expression[0] === "$" && expression[1] === name;
}

/** The items that a loop goes over. The document bounds the number of nodes; other items count against the limit. */
export function rounds(value: Value, { run }: Frame): readonly Item[] {
  const items = itemsOf(value);
  if (!(items[0] instanceof TreeNode)) run.spend(items.length);
  return items;
}
