/** Calls of built-in functions, and of the library's. */
import { splitName } from "../../../runtime/xml/index.js";
import { raise } from "../error.js";
import type { Expression, Name, SequenceType } from "../expression.js";
import { builtinNamed } from "../functions/index.js";
import { type Evaluate, Frame } from "../run.js";
import { TreeNode } from "../tree/node.js";
import { Derived, itemsOf, sequenceOf, type Value } from "../values/items.js";
import { converter } from "../values/types.js";
import { compile, compileTest } from "./compile.js";
import { compileExistence } from "./paths.js";
import type { Scope } from "./scope.js";

export function compileCall(name: Name, given: readonly Expression[], scope: Scope): Evaluate {
  const def = scope.engine.function(name, given.length);
  const body = scope.engine.bodyOf(def);
  const operands = given.map((argument, index): Evaluate => {
    const evaluate = compile(argument, scope);
    const type = def.parameters[index]?.[1];
    const convert = type && converter(type, scope.namespaces, roleOf(splitName(name)[1], index));
    return convert ? (item, frame) => convert(evaluate(item, frame)) : evaluate;
  });
  return (item, frame) => {
    const values = operands.map((operand) => operand(item, frame));
    return frame.run.call(body, new Frame(frame.run, undefined, values));
  };
}

export function compileBuiltinCall(name: string, given: readonly Expression[], scope: Scope): Evaluate {
  if (/^(?:boolean|not|exists|empty)$/.test(name)) {
    const holds = (name === "boolean" || name === "not" ? compileTest : compileExistence)(given[0]!, scope);
    return name === "not" || name === "empty" ? (item, frame) => !holds(item, frame) : holds;
  }
  const builtin = builtinNamed(name) ?? raise("XPST0017", `there is no function ${name}(): upgrade xsdgen`);
  const operands = given.map((argument, index) =>
    compileArgument(argument, builtin.typeAt(index), roleOf(name, index), scope),
  );
  const call = applied(builtin.apply, builtin.takesFrame ? [(_, frame) => frame, ...operands] : operands);
  if (builtin.result !== "items") return call as Evaluate;
  return (item, frame) => sequenceOf(itemsOf(call(item, frame) as Value));
}

function roleOf(name: string, index: number): string {
  return `argument ${index + 1} of ${name}()`;
}

/** A built-in function is given an array for a sequence, and a plain string or integer for a derived one. */
function compileArgument(
  argument: Expression,
  type: SequenceType,
  role: string,
  scope: Scope,
): Evaluate<unknown> {
  const evaluate = compile(argument, scope);
  const [itemType, occurrence] = type;
  if (itemType === "item" && occurrence === "*") return (item, frame) => itemsOf(evaluate(item, frame));
  const convert = converter(type, [], role);
  const unwrap = (value: Value): Value =>
    value instanceof Derived && (itemType === "string" || itemType === "integer") ? value.value : value;
  if (occurrence === "*" || occurrence === "+")
    return (item, frame) => itemsOf(convert(evaluate(item, frame))).map(unwrap);
  if (itemType !== "string") return (item, frame) => unwrap(convert(evaluate(item, frame)));
  if (typeof argument === "string") return evaluate;
  return (item, frame) => {
    const value = evaluate(item, frame);
    if (typeof value === "string") return value;
    return value instanceof TreeNode && !value.annotation ? value.stringValue : unwrap(convert(value));
  };
}

/** Spreading an array of arguments would take longer than most functions do. */
function applied(
  apply: (...values: unknown[]) => unknown,
  operands: readonly Evaluate<unknown>[],
): Evaluate<unknown> {
  const [a, b, c] = operands as [Evaluate<unknown>, Evaluate<unknown>, Evaluate<unknown>];
  switch (operands.length) {
    case 1:
      return (item, frame) => apply(a(item, frame));
    case 2:
      return (item, frame) => apply(a(item, frame), b(item, frame));
    case 3:
      return (item, frame) => apply(a(item, frame), b(item, frame), c(item, frame));
    default:
      return (item, frame) => apply(...operands.map((operand) => operand(item, frame)));
  }
}
