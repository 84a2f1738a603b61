/** Judges the parsed test of a type alternative as XPath 2.0 does, where attributes are untyped text. */
import { compiledBuiltin } from "../../datatypes/builtins.js";
import { literalContext } from "../../datatypes/codec.js";
import type { BuiltinName } from "../../datatypes/datatype.js";
import { parseBoolean, type Primitive } from "../../datatypes/primitives.js";
import { parseDouble } from "../../datatypes/values/float.js";
import type { Comparator, OperandDef, TestDef } from "../../table/tests.js";

/** The texts of the attributes that a name test finds. */
export type Attributes = (nameTest: string) => string[];

/** An atomic value, as its literal. An attribute has no type until it is cast or compared. */
interface Item {
  readonly literal: string;
  readonly type?: Primitive;
}

/** XPath's dynamic and type errors, which make the whole test false (cvc-cta-ta-select 2). */
class Failure extends Error {}

/** Each takes the order of two values, which is NaN where they have none. */
const RELATIONS: Record<Comparator, (order: number) => boolean> = {
  "=": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

export function holds(test: TestDef, attributes: Attributes): boolean {
  try {
    return evaluate(test, attributes);
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}

function evaluate(test: TestDef, attributes: Attributes): boolean {
  if ("or" in test) return test.or.some((part) => evaluate(part, attributes));
  if ("and" in test) return test.and.every((part) => evaluate(part, attributes));
  if ("not" in test) return !evaluate(test.not, attributes);
  if (!("is" in test)) return itemsOf(test, attributes).some(isTrue);
  const others = itemsOf(test.right, attributes);
  return itemsOf(test.left, attributes).some((item) =>
    others.some((other) => RELATIONS[test.is](orderOf(item, other))),
  );
}

function itemsOf(operand: OperandDef, attributes: Attributes): Item[] {
  const items =
    "attribute" in operand
      ? attributes(operand.attribute).map((literal) => ({ literal }))
      : "string" in operand
        ? [cast({ literal: operand.string }, "string")]
        : [cast({ literal: operand.number }, /e/i.test(operand.number) ? "double" : "decimal")];
  if (operand.as === undefined) return items;
  if (items.length > 1 || (items.length === 0 && !operand.optional)) throw new Failure();
  return items.map((item) => cast(item, operand.as as BuiltinName));
}

function cast({ literal }: Item, name: BuiltinName): Required<Item> {
  const { syntax, primitive } = compiledBuiltin(name, "1.1");
  const scanned = syntax.scan(literal, literalContext(true));
  if (typeof scanned !== "string") throw new Failure();
  return { literal: scanned, type: primitive };
}

/** The effective boolean value (XPath 2.0, section 2.4.3). An attribute is true by being there. */
function isTrue({ literal, type }: Item): boolean {
  if (!type) return true;
  if (type.name === "boolean") return parseBoolean(literal);
  if (isNumeric(type)) return Boolean(parseDouble(literal));
  if (isText(type)) return literal !== "";
  throw new Failure();
}

/** XPath 2.0, section 3.5.2: text takes the type of what it is compared with. */
function orderOf(left: Item, right: Item): number {
  const [a, b] = [typedLike(left, right), typedLike(right, left)];
  if (isText(a.type) && isText(b.type)) return compareText(a.literal, b.literal);
  const areDecimals = a.type.name === "decimal" && b.type.name === "decimal";
  if (isNumeric(a.type) && isNumeric(b.type) && !areDecimals) {
    const [x, y] = [parseDouble(a.literal), parseDouble(b.literal)];
    return x === y ? 0 : x - y;
  }
  if (a.type.name !== b.type.name) throw new Failure();
  const { order, key = String } = a.type;
  return order ? order(b.literal)(a.literal) : compareText(key(a.literal), key(b.literal));
}

function typedLike(item: Item, { type }: Item): Required<Item> {
  if (item.type) return { literal: item.literal, type: item.type };
  return cast(item, !type ? "string" : isNumeric(type) ? "double" : type.name);
}

function compareText(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

function isNumeric({ name, kind }: Primitive): boolean {
  return name === "decimal" || kind === "number";
}

function isText({ name }: Primitive): boolean {
  return name === "string" || name === "anyURI";
}
