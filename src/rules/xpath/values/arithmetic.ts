/** The arithmetic operators, on numbers, durations, dates and times (XPath 2.0, appendix B.2). */
import { expandExponent } from "../../../runtime/datatypes/index.js";
import { raise } from "../error.js";
import type { ArithmeticOperator } from "../expression.js";
import { fromText, toDecimal, toDouble } from "./cast.js";
import { bounded, Decimal, type Rounding } from "./decimal.js";
import { Float } from "./floats.js";
import { type Atomic, describe, isNumeric, type Numeric, plain, Untyped } from "./items.js";
import { Duration, Moment } from "./times.js";

interface Operation {
  readonly doubles: (a: number, b: number) => number;
  readonly decimals: (a: Decimal, b: Decimal) => Decimal | bigint;
  /** A shorter way to the same result. */
  readonly integers?: (a: bigint, b: bigint) => bigint;
}

const OPERATIONS: Record<ArithmeticOperator, Operation> = {
  "+": { doubles: (a, b) => a + b, decimals: (a, b) => a.plus(b), integers: (a, b) => a + b },
  "-": { doubles: (a, b) => a - b, decimals: (a, b) => a.minus(b), integers: (a, b) => a - b },
  "*": { doubles: (a, b) => a * b, decimals: (a, b) => a.times(b) },
  div: { doubles: (a, b) => a / b, decimals: (a, b) => a.dividedBy(b) },
  idiv: { doubles: (a, b) => a / b, decimals: (a, b) => bounded(a.quotient(b)) },
  mod: { doubles: (a, b) => a % b, decimals: (a, b) => a.remainder(b) },
};

/** What a value acts as in arithmetic, where untyped text is a double. */
export function operandOf(atomic: Atomic): Atomic {
  return atomic instanceof Untyped ? fromText(atomic.text, "double") : plain(atomic);
}

export function isFloating(value: Atomic): value is number | Float {
  return typeof value === "number" || value instanceof Float;
}

export function calculate(operator: ArithmeticOperator, left: Atomic, right: Atomic): Atomic {
  const a = operandOf(left);
  const b = operandOf(right);
  if (isNumeric(a) && isNumeric(b)) return onNumbers(operator, a, b);
  return (
    onTimes(operator, a, b) ??
    raise("XPTY0004", `${operator} does not apply to ${describe(a)} and ${describe(b)}`)
  );
}

function onNumbers(operator: ArithmeticOperator, a: Numeric, b: Numeric): Numeric {
  const { doubles, decimals, integers } = OPERATIONS[operator];
  if (integers && typeof a === "bigint" && typeof b === "bigint") return integers(a, b);
  if (!isFloating(a) && !isFloating(b)) {
    const result = decimals(toDecimal(a), toDecimal(b));
    const isWhole = typeof a === "bigint" && typeof b === "bigint" && operator !== "div";
    return isWhole && result instanceof Decimal ? result.units : result;
  }
  const result =
    typeof a === "number" || typeof b === "number"
      ? doubles(toDouble(a), toDouble(b))
      : new Float(doubles(Math.fround(toDouble(a)), Math.fround(toDouble(b))));
  if (operator !== "idiv") return result;
  if (toDouble(b) === 0) raise("FOAR0001", "division by zero");
  return toDecimal(result).rounded(0, "truncate").units;
}

function onTimes(operator: ArithmeticOperator, a: Atomic, b: Atomic): Atomic | undefined {
  const isSum = operator === "+" || operator === "-";
  if (isCalculable(a) && isCalculable(b) && operator === "-" && a.type === b.type)
    return Duration.ofSeconds(a.since(b));
  if (isCalculable(a) && isAmount(b) && isSum) {
    const applies = a.type !== "time" || b.type === "dayTimeDuration";
    return applies ? a.plus(operator === "+" ? b : b.negated()) : undefined;
  }
  if (isAmount(a) && isAmount(b) && a.type === b.type) {
    if (operator === "div") return amountOf(a).dividedBy(amountOf(b));
    return isSum ? withAmount(a, OPERATIONS[operator].decimals(amountOf(a), amountOf(b))) : undefined;
  }
  if (isAmount(a) && isNumeric(b) && (operator === "*" || operator === "div"))
    return scale(a, operator, toDouble(b));
  const isSwapped =
    operator === "+" ? isAmount(a) && isCalculable(b) : operator === "*" && isNumeric(a) && isAmount(b);
  return isSwapped ? onTimes(operator, b, a) : undefined;
}

function scale(duration: Duration, operator: "*" | "div", factor: number): Duration {
  if (operator === "div" && Math.abs(factor) === Infinity) return withAmount(duration, 0n);
  if (!Number.isFinite(factor)) raise("FODT0002", `a duration cannot be scaled by ${describe(factor)}`);
  return withAmount(duration, OPERATIONS[operator].decimals(amountOf(duration), shortestDecimal(factor)));
}

/** A finite double as it is printed: 0.1, and not the 55 places that it really has. */
export function shortestDecimal(double: number): Decimal {
  return Decimal.parse(expandExponent(String(double)));
}

export function isCalculable(value: Atomic): value is Moment {
  return value instanceof Moment && !value.type.startsWith("g");
}

/** Whether it is a duration of months alone, or of seconds alone. Only those can be added and ordered. */
export function isAmount(value: Atomic): value is Duration {
  return value instanceof Duration && value.type !== "duration";
}

export function amountOf(duration: Duration): Decimal {
  return duration.type === "yearMonthDuration" ? new Decimal(duration.months) : duration.seconds;
}

function withAmount({ type }: Duration, amount: Decimal | bigint): Duration {
  const decimal = toDecimal(amount);
  return new Duration(
    type,
    type === "yearMonthDuration" ? decimal.rounded(0, "half-ceiling").units : 0n,
    decimal,
  );
}

export function negate(value: Numeric): Numeric {
  if (typeof value !== "object") return -value;
  return value instanceof Decimal ? value.negated() : new Float(-value.value);
}

/** The result has the type of the value. */
export function round(value: Numeric, places: number, rounding: Rounding): Numeric {
  if (value instanceof Decimal) return value.rounded(places, rounding);
  if (typeof value === "bigint") return new Decimal(value).rounded(places, rounding).units;
  if (value instanceof Float) return new Float(toDouble(round(value.value, places, rounding)));
  if (!Number.isFinite(value) || value === 0) return value;
  if (places === 0 && rounding === "half-ceiling") return Math.round(value);
  // Zero keeps the sign of what was rounded to it.
  return Decimal.exactly(value).rounded(places, rounding).toNumber() || (value < 0 ? -0 : 0);
}
