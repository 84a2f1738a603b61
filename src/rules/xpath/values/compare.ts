/** Compares atomic values (XPath 2.0, section 3.5). */
import { raise } from "../error.js";
import type { GeneralComparator, ValueComparator } from "../expression.js";
import { amountOf, isAmount, isCalculable, isFloating } from "./arithmetic.js";
import { cast, fromText, numberOf, toDecimal, toDouble } from "./cast.js";
import {
  type Atomic,
  Binary,
  describe,
  isNumeric,
  type Numeric,
  plain,
  QualifiedName,
  stringOf,
  typeOf,
  Untyped,
} from "./items.js";
import { Duration, Moment } from "./times.js";

export interface Relation {
  /** Takes the order of two values: below zero if the first is less, and NaN if they differ but have no order. */
  readonly holds: (order: number) => boolean;
  readonly needsOrder: boolean;
}

const eq: Relation = { holds: (order) => order === 0, needsOrder: false };
const ne: Relation = { holds: (order) => order !== 0, needsOrder: false };
const lt: Relation = { holds: (order) => order < 0, needsOrder: true };
const le: Relation = { holds: (order) => order <= 0, needsOrder: true };
const gt: Relation = { holds: (order) => order > 0, needsOrder: true };
const ge: Relation = { holds: (order) => order >= 0, needsOrder: true };

// prettier-ignore
export const RELATIONS: Record<GeneralComparator | ValueComparator, Relation> = {
  eq, ne, lt, le, gt, ge, "=": eq, "!=": ne, "<": lt, "<=": le, ">": gt, ">=": ge,
};

/** As `eq` and `lt` compare, for which untyped text is a string. */
export function compareValues(a: Atomic, b: Atomic, needsOrder: boolean): number {
  return (
    orderOf(a, b, needsOrder) ?? raise("XPTY0004", `${describe(a)} cannot be compared with ${describe(b)}`)
  );
}

/** As `=` and `<` compare, for which untyped text takes the type of the other value. */
export function compareGenerally(a: Atomic, b: Atomic, needsOrder: boolean): number {
  return compareValues(typedLike(a, b), typedLike(b, a), needsOrder);
}

/** As they do under the conversions of XPath 1.0. */
export function compareAsIn10(a: Atomic, b: Atomic, needsOrder: boolean): number {
  if (needsOrder || isNumeric(plain(a)) || isNumeric(plain(b)))
    return compareNumbers(numberOf(a), numberOf(b));
  if (typeof a === "string" || typeof b === "string") return stringOf(a) === stringOf(b) ? 0 : NaN;
  return compareGenerally(a, b, false);
}

/** As `distinct-values()` and `deep-equal()` see it: NaN is itself, and values that cannot be compared differ. */
export function isSame(a: Atomic, b: Atomic): boolean {
  return orderOf(a, b, false) === 0 || (isNaNValue(a) && isNaNValue(b));
}

export function isNaNValue(value: Atomic): boolean {
  return isFloating(value) && Number.isNaN(toDouble(value));
}

/** What values that are the same have in common. Some others share it too. */
export function hashOf(atomic: Atomic): string | number {
  const value = plain(atomic);
  // A float is equal to each decimal that rounds to it, so numbers get only a float's precision.
  if (isNumeric(value)) return Math.fround(toDouble(value));
  if (value instanceof Moment) return value.instant.toString();
  if (value instanceof Duration) return Number(value.months) + value.seconds.toNumber();
  return value instanceof QualifiedName ? value.local : stringOf(value);
}

/** Gives nothing for values that cannot be compared. */
export function orderOf(left: Atomic, right: Atomic, needsOrder: boolean): number | undefined {
  const a = left instanceof Untyped ? left.text : plain(left);
  const b = right instanceof Untyped ? right.text : plain(right);
  if (typeof a === "string") {
    return typeof b !== "string" ? undefined : needsOrder ? compareStrings(a, b) : equalOrNot(a === b);
  }
  if (isNumeric(a)) return isNumeric(b) ? compareNumbers(a, b) : undefined;
  if (a instanceof Duration && b instanceof Duration && !needsOrder) {
    return equalOrNot(a.months === b.months && a.seconds.compare(b.seconds) === 0);
  }
  if (typeOf(a) !== typeOf(b)) return undefined;
  if (typeof a === "boolean") return Number(a) - Number(b);
  if (isAmount(a)) return amountOf(a).compare(amountOf(b as Duration));
  if (needsOrder && !isCalculable(a)) return undefined;
  if (a instanceof Moment) return Number(a.since(b as Moment).units);
  if (a instanceof Binary) return equalOrNot(a.toString() === stringOf(b));
  const [one, other] = [a, b] as [QualifiedName, QualifiedName];
  return equalOrNot(one.local === other.local && one.namespace === other.namespace);
}

function equalOrNot(isEqual: boolean): number {
  return isEqual ? 0 : NaN;
}

function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a === "bigint" && typeof b === "bigint") return a === b ? 0 : a < b ? -1 : 1;
  if (!isFloating(a) && !isFloating(b)) return toDecimal(a).compare(toDecimal(b));
  const isDouble = typeof a === "number" || typeof b === "number";
  const x = isDouble ? toDouble(a) : Math.fround(toDouble(a));
  const y = isDouble ? toDouble(b) : Math.fround(toDouble(b));
  return x === y ? 0 : x - y;
}

/** By code points, where JavaScript would put U+10000 before U+E000. */
export function compareStrings(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return Math.sign((a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1));
}

function typedLike(atomic: Atomic, other: Atomic): Atomic {
  if (!(atomic instanceof Untyped) || other instanceof Untyped) return atomic;
  const model = plain(other);
  if (isNumeric(model)) return fromText(atomic.text, "double");
  return typeof model === "string" && typeOf(other) !== "anyURI" ? atomic.text : cast(atomic, typeOf(other));
}
