/** How much of an element an assertion can see, so that a stream need keep no more. */
import { type Expression, isStep, operandsOf } from "../xpath/expression.js";
import { firstInnerOperand } from "../xpath/compile/analysis.js";
import { keyOf } from "../xpath/values/types.js";

/** The `key`s of the names of some children, each with all that is in it. Attributes are always kept. */
export type Seen = ReadonlySet<string> | "all";

export function childrenSeenBy(test: Expression, namespaces: readonly string[]): Seen {
  const keys = new Set<string>();

  /** Whether it stays within children that it names. `isAtElement` says that the element is its context item. */
  function staysWithin(expression: Expression, isAtElement: boolean): boolean {
    if (typeof expression !== "object") return true;
    const [operator, detail] = expression;
    if (operator === "fn" && /^(?:current|root|id|element-with-id|idref|path)$/.test(detail)) return false;
    if (operator === "." && isAtElement) return false;
    if (isStep(expression) && operator !== "attribute") {
      if (!/^(?:child|self|descendant)/.test(operator)) return false;
      const key = operator === "child" && typeof detail === "string" ? keyOf(detail, namespaces) : undefined;
      if (isAtElement && key === undefined) return false;
      if (isAtElement && key !== undefined) keys.add(key);
    }
    const operands = operandsOf(expression);
    const startsWithDot = operator === "/" && typeof detail === "object" && detail[0] === ".";
    const firstInner = firstInnerOperand(expression);
    return operands
      .slice(Number(startsWithDot))
      .every((operand, index) => staysWithin(operand, isAtElement && index < firstInner));
  }

  return staysWithin(test, true) ? keys : "all";
}

export function seenByAny(all: readonly Seen[]): Seen {
  return all.reduce((a, b) => (a === "all" || b === "all" ? "all" : new Set([...a, ...b])), new Set());
}
