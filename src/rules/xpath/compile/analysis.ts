/** What can be known of an expression without evaluating it. */
import { type Expression, isStep, type Name, operandsOf } from "../expression.js";
import { builtinNamed } from "../functions/index.js";
import type { Scope } from "./scope.js";

/** What the value of an expression may depend on, as bits. */
export const ITEM = 1;
/** Of the context item only its tree. */
export const TREE = 2;
export const POSITION = 4;
const CURRENT = 8;
/** The document that is being checked, or the time. */
const RUN = 16;
/** It may make nodes, which are new ones each time. */
const NEW = 32;

const FOCUS = ITEM | TREE | POSITION;

const FUNCTION_BITS = [
  [/^(?:position|last)$/, POSITION],
  [/^current$/, CURRENT],
  [/^(?:key$|current-|implicit-)/, RUN],
  [/^xsl:/, NEW],
] as const;

export interface Needs {
  readonly bits: number;
  /** Those that it does not bind itself. */
  readonly variables: readonly Name[];
}

const NOTHING: Needs = { bits: 0, variables: [] };
const known = new WeakMap<object, Needs>();

export function needsOf(expression: Expression): Needs {
  if (typeof expression !== "object") return NOTHING;
  let needs = known.get(expression);
  if (!needs) known.set(expression, (needs = survey(expression)));
  return needs;
}

function survey(expression: Exclude<Expression, string | number>): Needs {
  if (expression[0] === "$") return { bits: 0, variables: [expression[1]] };
  const [operator] = expression;
  const bound = /^(?:for|some|every|let)$/.test(operator) ? expression[1] : undefined;
  const firstInner = firstInnerOperand(expression);
  let bits = ownBits(expression);
  let { variables } = NOTHING;
  operandsOf(expression).forEach((operand, index) => {
    const needs = needsOf(operand);
    const isPredicate = index >= firstInner && operator !== "/" && operator !== "!";
    bits |= needs.bits & ~(index < firstInner ? 0 : FOCUS) & ~(isPredicate ? NEW : 0);
    if (needs.variables.length === 0) return;
    variables = [...variables, ...needs.variables.filter((name) => index === 0 || name !== bound)];
  });
  return { bits: isBoolean(expression) ? bits & ~NEW : bits, variables };
}

/** From this operand on, the context item is one that the expression itself supplies. */
export function firstInnerOperand(expression: Exclude<Expression, string | number>): number {
  if (isStep(expression)) return 0;
  return expression[0] === "/" || expression[0] === "!" || expression[0] === "filter" ? 1 : Infinity;
}

function ownBits(expression: Exclude<Expression, string | number>): number {
  switch (expression[0]) {
    case ".":
      return ITEM;
    case "root":
      return TREE;
    case "text":
    case "fragment":
      return NEW;
    case "call":
      return RUN | NEW;
    case "fn":
      return FUNCTION_BITS.find(([names]) => names.test(expression[1]))?.[1] ?? 0;
    default:
      return isStep(expression) ? ITEM : 0;
  }
}

/** Whether it has the same value at every node of a tree. */
export function isSteady(expression: Expression, scope: Scope): boolean {
  const { bits, variables } = needsOf(expression);
  return (bits & ~(TREE | RUN)) === 0 && !variables.some((name) => scope.find(name));
}

export function usesPosition(expression: Expression): boolean {
  return (needsOf(expression).bits & POSITION) !== 0;
}

const TRUTHS = /^(?:or|and|some|every|castable|instance|compare-1\.0|[!<>]?=|[<>])$/;
const OPTIONAL_TRUTHS = /^(?:eq|ne|lt|le|gt|ge|is|<<|>>)$/;

/** Whether it always gives exactly one boolean. */
export function isBoolean(expression: Expression): boolean {
  if (typeof expression !== "object") return false;
  return expression[0] === "fn"
    ? builtinNamed(expression[1])?.result === "boolean"
    : TRUTHS.test(expression[0]);
}

/** Whether it gives only nodes. */
export function isNodes(expression: Expression): boolean {
  if (typeof expression !== "object") return false;
  if (expression[0] === "/") return isNodes(expression[expression.length - 1]!);
  if (expression[0] === "filter") return isNodes(expression[1]);
  return isStep(expression) || /^(?:root|union|intersect|except)$/.test(expression[0]);
}

/** Whether a predicate may depend on where an item stands, and not only on the item. */
export function isPositional(predicate: Expression): boolean {
  return usesPosition(predicate) || mayBeNumber(predicate);
}

function mayBeNumber(expression: Expression): boolean {
  if (typeof expression !== "object") return typeof expression === "number";
  if (isBoolean(expression) || isNodes(expression) || OPTIONAL_TRUTHS.test(expression[0])) return false;
  switch (expression[0]) {
    case "attempt":
    case "filter":
      return mayBeNumber(expression[1]);
    case "/":
      return mayBeNumber(expression[expression.length - 1]!);
    case "fn":
      return builtinNamed(expression[1])?.result !== "string";
    default:
      return true;
  }
}
