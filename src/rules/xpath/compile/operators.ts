/** The operators that need nothing but the values of their operands. */
import { LIMIT, raise, unlessRaised } from "../error.js";
import type {
  ArithmeticOperator,
  BinaryOperator,
  Expression,
  GeneralComparator,
  SequenceType,
} from "../expression.js";
import type { Evaluate } from "../run.js";
import { documentOrder, type TreeNode } from "../tree/node.js";
import { calculate, negate, operandOf } from "../values/arithmetic.js";
import { cast, numberOf } from "../values/cast.js";
import { compareValues, RELATIONS } from "../values/compare.js";
import {
  type Atomic,
  atomize,
  atomizeOne,
  describe,
  isNumeric,
  itemsOf,
  MAX_ITEMS,
  plain,
  sequenceOf,
  type Value,
} from "../values/items.js";
import { inDocumentOrder, nodesOf } from "../values/nodes.js";
import { Duration, Moment } from "../values/times.js";
import { converter, describeType, sequenceFilter } from "../values/types.js";
import { compile } from "./compile.js";
import type { Scope } from "./scope.js";

type Binary = Exclude<BinaryOperator, GeneralComparator>;
type TypeOperation =
  | readonly ["cast" | "castable", Expression, string]
  | readonly ["instance" | "treat" | "as", Expression, SequenceType];

export function compileOperator(
  operator: Binary | "union" | "negate" | "plus" | "operand-1.0",
  operands: readonly Expression[],
  scope: Scope,
): Evaluate {
  const parts = operands.map((operand) => compile(operand, scope));
  const [first, second] = parts as [Evaluate, Evaluate];
  switch (operator) {
    case "union":
      return union(parts);
    case "operand-1.0":
      return (item, frame) => operandAsIn10(first(item, frame));
    case "negate":
    case "plus":
      return (item, frame) => signed(first(item, frame), operator === "negate");
    case "to": {
      const toInteger = converter(["integer", "?"], [], "an operand of to");
      return (item, frame) => {
        const items = range(toInteger(first(item, frame)), toInteger(second(item, frame)));
        frame.run.spend(items.length);
        return sequenceOf(items);
      };
    }
    default: {
      const apply = binary(operator);
      return (item, frame) => apply(first(item, frame), second(item, frame));
    }
  }
}

function binary(operator: Exclude<Binary, "to">): (left: Value, right: Value) => Value {
  const role = `an operand of ${operator}`;
  switch (operator) {
    case "intersect":
    case "except":
      return (left, right) => {
        const others = new Set(nodesOf(right, role));
        const kept = nodesOf(left, role).filter((node) => others.has(node) === (operator === "intersect"));
        return sequenceOf(inDocumentOrder(kept));
      };
    case "is":
    case "<<":
    case ">>": {
      const toNode = converter([["node"]], [], role) as (value: Value) => TreeNode;
      const { holds } = RELATIONS[operator === "is" ? "eq" : operator === "<<" ? "lt" : "gt"];
      return (left, right) => {
        if (left === undefined || right === undefined) return undefined;
        return holds(documentOrder(toNode(left), toNode(right)));
      };
    }
    case "eq":
    case "ne":
    case "lt":
    case "le":
    case "gt":
    case "ge": {
      const { holds, needsOrder } = RELATIONS[operator];
      return onAtomics(role, (a, b) => holds(compareValues(a, b, needsOrder)));
    }
    default:
      return onAtomics(role, (a, b) => calculate(operator satisfies ArithmeticOperator, a, b));
  }
}

function onAtomics(
  role: string,
  apply: (a: Atomic, b: Atomic) => Atomic,
): (left: Value, right: Value) => Value {
  return (left, right) => {
    const a = atomizeOne(left, role);
    const b = a === undefined ? a : atomizeOne(right, role);
    return a === undefined || b === undefined ? undefined : apply(a, b);
  };
}

function union(parts: readonly Evaluate[]): Evaluate {
  return (item, frame) => {
    let nodes: readonly TreeNode[] | undefined;
    for (const part of parts) {
      const value = part(item, frame);
      if (value === undefined) continue;
      const more = nodesOf(value, "an operand of |");
      nodes = nodes ? nodes.concat(more) : more;
    }
    return nodes && sequenceOf(inDocumentOrder(nodes));
  };
}

/** XPath 2.0, section 3.4. */
function operandAsIn10(value: Value): Atomic {
  const [first] = itemsOf(atomize(value));
  return first instanceof Moment || first instanceof Duration ? first : numberOf(first);
}

function signed(value: Value, isNegated: boolean): Value {
  const atomic = atomizeOne(value, "what follows a sign");
  if (atomic === undefined) return undefined;
  const number = operandOf(atomic);
  if (!isNumeric(number)) raise("XPTY0004", `a sign does not apply to ${describe(number)}`);
  return isNegated ? negate(number) : number;
}

function range(from: Value, to: Value): bigint[] {
  if (from === undefined || to === undefined) return [];
  const [first, last] = [plain(from as Atomic), plain(to as Atomic)] as [bigint, bigint];
  if (last - first >= MAX_ITEMS)
    raise(LIMIT, `the range ${first} to ${last} has more than ${MAX_ITEMS} items`);
  const items: bigint[] = [];
  for (let integer = first; integer <= last; integer++) items.push(integer);
  return items;
}

export function compileTypeOperator(expression: TypeOperation, scope: Scope): Evaluate {
  const operand = compile(expression[1], scope);
  const apply = typeOperation(expression, scope);
  return (item, frame) => apply(operand(item, frame));
}

function typeOperation([operator, , type]: TypeOperation, { namespaces }: Scope): (value: Value) => Value {
  if (typeof type === "string") {
    const convert = caster(type.replace("?", ""), type.endsWith("?"));
    return operator === "cast" ? convert : (value) => unlessRaised(() => [convert(value)]) !== undefined;
  }
  if (operator === "as") return converter(type, namespaces, "the value");
  const accepts = sequenceFilter(type, namespaces);
  if (operator === "instance") return accepts;
  return (value) =>
    accepts(value) ? value : raise("XPDY0050", `${describe(value)} is not ${describeType(type)}`);
}

function caster(type: string, mayBeEmpty: boolean): (value: Value) => Value {
  const role = `what is made an xs:${type}`;
  return (value) => {
    const atomic = atomizeOne(value, role);
    if (atomic !== undefined) return cast(atomic, type);
    return mayBeEmpty ? undefined : raise("XPTY0004", `an empty sequence cannot be made an xs:${type}`);
  };
}
