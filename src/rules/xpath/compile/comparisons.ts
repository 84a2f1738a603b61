/** `=`, `<` and their kin, which hold if they do for any pair of values. */
import type { Expression, GeneralComparator } from "../expression.js";
import type { Evaluate } from "../run.js";
import { compareAsIn10, compareGenerally, RELATIONS } from "../values/compare.js";
import { type Atomic, atomize, isMany, truthOf, type Value } from "../values/items.js";
import { isSteady } from "./analysis.js";
import { compile } from "./compile.js";
import { indexer, textOf } from "./lookups.js";
import type { Scope } from "./scope.js";

type Holds = (left: Value, right: Value) => boolean;

export function compileComparison(
  comparator: GeneralComparator,
  left: Expression,
  right: Expression,
  scope: Scope,
): Evaluate<boolean> {
  const holds = anyPair(comparator, compareGenerally);
  if (comparator !== "=" || typeof right !== "object" || !isSteady(right, scope))
    return applied(holds, left, right, scope);
  const [first, second, indexOf] = [compile(left, scope), compile(right, scope), indexer((item) => item)];
  return (item, frame) => {
    const value = first(item, frame);
    const list = second(item, frame);
    const text = textOf(value);
    const index = text !== undefined && isMany(list) && indexOf(list, frame);
    return index ? index.has(text) : holds(value, list);
  };
}

/** XPath 2.0, section 3.5.2: beside a boolean, anything is true or false. */
export function compileComparisonAsIn10(
  comparator: GeneralComparator,
  left: Expression,
  right: Expression,
  scope: Scope,
): Evaluate<boolean> {
  const holds = anyPair(comparator, compareAsIn10);
  const asIn10: Holds = (a, b) =>
    typeof a === "boolean" || typeof b === "boolean" ? holds(truthOf(a), truthOf(b)) : holds(a, b);
  return applied(asIn10, left, right, scope);
}

function applied(holds: Holds, left: Expression, right: Expression, scope: Scope): Evaluate<boolean> {
  const [first, second] = [compile(left, scope), compile(right, scope)];
  return (item, frame) => holds(first(item, frame), second(item, frame));
}

function anyPair(
  comparator: GeneralComparator,
  compare: (a: Atomic, b: Atomic, needsOrder: boolean) => number,
): Holds {
  const { holds, needsOrder } = RELATIONS[comparator];
  const wantsEqual = comparator === "=";
  return function relate(left, right): boolean {
    if (left === undefined || right === undefined) return false;
    if (typeof left === "bigint" && typeof right === "bigint")
      return holds(left === right ? 0 : left < right ? -1 : 1);
    if (isMany(left)) {
      for (const item of left) if (relate(item, right)) return true;
      return false;
    }
    if (isMany(right)) {
      for (const item of right) if (relate(left, item)) return true;
      return false;
    }
    if (!needsOrder) {
      const a = textOf(left);
      const b = a === undefined ? a : textOf(right);
      if (b !== undefined) return (a === b) === wantsEqual;
    }
    const a = atomize(left);
    const b = atomize(right);
    if (a === undefined || b === undefined || isMany(a) || isMany(b)) return relate(a, b);
    return holds(compare(a, b, needsOrder));
  };
}
