/**
 * XPath as the generator stores it: JSON arrays that begin with their operator.
 *
 * Users keep this data in their generated code, so a form never changes its meaning, and is never taken away.
 * It says what an expression means, and not how to evaluate it quickly: that is worked out on first use.
 */

/**
 * `local` in no namespace, otherwise `2:local`, where the number is an index into the library's `namespaces`.
 * In a name test `*` may stand for either part, or for both.
 */
export type Name = string;

export type Expression =
  /** A string is an `xs:string`, and a number an `xs:integer`. */
  | string
  | number
  /** Any other constant: the local name of its type, and its text. */
  | readonly ["literal", type: string, text: string]
  | readonly ["qname", namespace: string, lexical: string]
  | readonly [",", ...Expression[]]
  | readonly ["."]
  | readonly ["root"]
  | readonly ["$", Name]
  | Step
  | readonly ["/" | "!", Expression, Expression, ...Expression[]]
  | readonly ["filter", Expression, ...predicates: Expression[]]
  | readonly ["or" | "and" | "union", ...Expression[]]
  | readonly [BinaryOperator, Expression, Expression]
  | readonly ["negate" | "plus", Expression]
  | readonly ["if", condition: Expression, then: Expression, otherwise: Expression]
  /** The value of a `let` is worked out only if it is used. */
  | readonly ["for" | "some" | "every" | "let", variable: Name, value: Expression, body: Expression]
  /** The type is the local name of a built-in one, with `?` after it if an empty sequence may pass. */
  | readonly ["cast" | "castable", Expression, type: string]
  /** `as` converts, as a function does with its arguments. */
  | readonly ["instance" | "treat" | "as", Expression, SequenceType]
  /** A built-in function by its local name, which outside `fn:` has a fixed prefix; and one of the library's. */
  | readonly ["fn" | "call", Name, ...Expression[]]
  /** A comparison, and an operand of arithmetic, under the conversions of XPath 1.0. */
  | readonly ["compare-1.0", GeneralComparator, Expression, Expression]
  | readonly ["operand-1.0", Expression]
  /** In a pattern: gives the empty sequence in place of an error. */
  | readonly ["attempt", Expression]
  /** The text node that `xsl:value-of` makes. */
  | readonly ["text", Expression, separator: Expression]
  /** The document node that an `xsl:variable` makes of its content. */
  | readonly ["fragment", Expression];

export type Step = readonly [Axis, NodeTest, ...predicates: Expression[]];

// prettier-ignore
export const AXES = [
  "child", "descendant", "descendant-or-self", "attribute", "self", "following", "following-sibling",
  "parent", "ancestor", "ancestor-or-self", "preceding", "preceding-sibling",
] as const;

export type Axis = (typeof AXES)[number];

export type GeneralComparator = "=" | "!=" | "<" | "<=" | ">" | ">=";
export type ValueComparator = "eq" | "ne" | "lt" | "le" | "gt" | "ge";
export type ArithmeticOperator = "+" | "-" | "*" | "div" | "idiv" | "mod";
export type BinaryOperator =
  | GeneralComparator
  | ValueComparator
  | ArithmeticOperator
  | "is"
  | "<<"
  | ">>"
  | "to"
  | "intersect"
  | "except";

/** A name alone tests attributes on the attribute axis, and elements on the others. */
export type NodeTest = Name | KindTest;

export type KindTest =
  | readonly ["node" | "text" | "comment"]
  | readonly ["instruction", target?: string]
  /** The type is the local name of a built-in one. */
  | readonly ["element" | "attribute", name?: Name, type?: string]
  | readonly ["document", root?: KindTest];

/** `"item"`, the local name of a built-in atomic type, or a kind of node. */
export type ItemType = string | KindTest;

/** The occurrence `"0"` stands for `empty-sequence()`. */
export type SequenceType = readonly [ItemType, occurrence?: "?" | "*" | "+" | "0"];

export type VariableDef = readonly [name: Name, value: Expression];

export interface FunctionDef {
  readonly name: Name;
  readonly parameters: readonly (readonly [name: Name, type?: SequenceType])[];
  /** A declared result is an `as` around it. */
  readonly body: Expression;
}

/** An `xsl:key`. Several may have one name. */
export interface KeyDef {
  /** As `key()` is given it. */
  readonly name: string;
  /** A pattern, parsed. */
  readonly match: Expression;
  readonly use: Expression;
}

/** What the expressions of one rule set or schema share. */
export interface Library {
  readonly namespaces: readonly string[];
  /** Each is worked out at its first use in a document, with the document node as its context. */
  readonly variables?: readonly VariableDef[];
  readonly functions?: readonly FunctionDef[];
  readonly keys?: readonly KeyDef[];
  /** The XML text of each file, under the string that `doc()` or `document()` is given. */
  readonly documents?: Readonly<Record<string, string>>;
}

export function isStep(expression: Expression): expression is Step {
  return typeof expression === "object" && (AXES as readonly string[]).includes(expression[0]);
}

/** The expressions directly inside one. */
export function operandsOf(expression: Expression): readonly Expression[] {
  return typeof expression === "object"
    ? (expression.slice(...operandRange(expression)) as Expression[])
    : [];
}

/** The same expression with each of those replaced. */
export function mapOperands(expression: Expression, change: (operand: Expression) => Expression): Expression {
  if (typeof expression !== "object") return expression;
  const [start, end] = operandRange(expression);
  const parts: readonly unknown[] = expression;
  const changed = parts.map((part, index) =>
    index >= start && index < end ? change(part as Expression) : part,
  );
  return changed as unknown as Expression;
}

function operandRange(expression: Exclude<Expression, string | number>): [start: number, end: number] {
  switch (expression[0]) {
    case "literal":
    case "qname":
    case "$":
      return [0, 0];
    case "cast":
    case "castable":
    case "instance":
    case "treat":
    case "as":
      return [1, 2];
    case "for":
    case "some":
    case "every":
    case "let":
    case "fn":
    case "call":
    case "compare-1.0":
      return [2, expression.length];
    default:
      return [isStep(expression) ? 2 : 1, expression.length];
  }
}
