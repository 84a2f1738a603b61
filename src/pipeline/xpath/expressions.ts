/** Parses the operators of XPath 2.0 (appendix A), and the `let`, `||`, `!` and `=>` of XPath 3. */
import type { BinaryOperator, Expression, GeneralComparator } from "../../rules/xpath/index.js";
import { castOf, checkCall } from "./calls.js";
import { FN, type Parsing } from "./parsing.js";
import { parseArguments, parsePath } from "./paths.js";
import { isCastTarget, parseSequenceType, parseTypeName } from "./types.js";

const GENERAL_COMPARATORS = ["=", "!=", "<", "<=", ">", ">="];
const SUMS = ["+", "-"];
const PRODUCTS = ["*", "div", "idiv", "mod"];

/** The binary operators, loosest first. Those of a level that does not chain cannot follow one another. */
const LEVELS = [
  { operators: ["or"], chains: true },
  { operators: ["and"], chains: true },
  {
    operators: [...GENERAL_COMPARATORS, "eq", "ne", "lt", "le", "gt", "ge", "is", "<<", ">>"],
    chains: false,
  },
  { operators: ["||"], chains: true },
  { operators: ["to"], chains: false },
  { operators: SUMS, chains: true },
  { operators: PRODUCTS, chains: true },
  { operators: ["|", "union"], chains: true },
  { operators: ["intersect", "except"], chains: true },
];

/** One expression, or several with commas between. */
export function parseExpression(parsing: Parsing): Expression {
  const parts = [parseSingle(parsing)];
  while (parsing.take(",")) parts.push(parseSingle(parsing));
  return parts.length === 1 ? parts[0]! : [",", ...parts];
}

export function parseSingle(parsing: Parsing): Expression {
  const { depth } = parsing;
  parsing.descend();
  const binder = (["for", "some", "every", "let"] as const).find((word) => parsing.take(word, "$"));
  const expression = binder
    ? parseBinding(parsing, binder)
    : parsing.take("if", "(")
      ? parseConditional(parsing)
      : parseBinary(parsing, 0);
  parsing.depth = depth;
  return expression;
}

/** From the name of a variable on. Each further variable becomes an expression inside this one. */
function parseBinding(parsing: Parsing, binder: "for" | "some" | "every" | "let"): Expression {
  const variable = parsing.store(parsing.name(""));
  parsing.expect(binder === "let" ? ":=" : "in");
  const value = parseSingle(parsing);
  parsing.variables.push(variable);
  parsing.descend();
  const hasMore = parsing.take(",", "$");
  if (!hasMore) parsing.expect(binder === "for" || binder === "let" ? "return" : "satisfies");
  const body = hasMore ? parseBinding(parsing, binder) : parseSingle(parsing);
  parsing.variables.pop();
  return [binder, variable, value, body];
}

function parseConditional(parsing: Parsing): Expression {
  const condition = parseExpression(parsing);
  parsing.expect(")");
  parsing.expect("then");
  const then = parseSingle(parsing);
  parsing.expect("else");
  return ["if", condition, then, parseSingle(parsing)];
}

/** Reads operators of the level `loosest` and tighter ones. */
function parseBinary(parsing: Parsing, loosest: number): Expression {
  const { depth } = parsing;
  let left = parseTyped(parsing);
  let tightest = LEVELS.length;
  for (;;) {
    const operator = parsing.peek().text;
    const level = LEVELS.findIndex(({ operators }) => operators.includes(operator));
    if (level < loosest || level > tightest) break;
    const operands: Expression[] = [left];
    const isFlat = /^(?:or|and|union|\|\|?)$/.test(operator);
    while ((isFlat || operands.length === 1) && parsing.take(operator)) {
      operands.push(parseBinary(parsing, level + 1));
    }
    parsing.descend();
    left = combine(operator, operands, parsing.context.compatible === true);
    tightest = LEVELS[level]!.chains ? level : level - 1;
  }
  parsing.depth = depth;
  return left;
}

function combine(operator: string, operands: Expression[], isCompatible: boolean): Expression {
  if (operator === "or" || operator === "and") return [operator, ...operands];
  if (operator === "|" || operator === "union") return ["union", ...operands];
  if (operator === "||") return ["fn", "concat", ...operands];
  const [left, right] = operands as [Expression, Expression];
  if (isCompatible && GENERAL_COMPARATORS.includes(operator)) {
    return ["compare-1.0", operator as GeneralComparator, left, right];
  }
  return isCompatible && [...SUMS, ...PRODUCTS].includes(operator)
    ? [operator as BinaryOperator, ["operand-1.0", left], ["operand-1.0", right]]
    : [operator as BinaryOperator, left, right];
}

function parseTyped(parsing: Parsing): Expression {
  let expression = parseUnary(parsing);
  while (parsing.take("=>")) {
    parsing.descend();
    const token = parsing.peek();
    expression = checkCall(parsing, token, parsing.name(FN), [expression, ...parseArguments(parsing)]);
  }
  for (const operator of ["cast", "castable"] as const) {
    const token = parsing.peek();
    if (!parsing.take(operator, "as")) continue;
    const type = parseTypeName(parsing, isCastTarget, "a type that a value can be cast to");
    expression = castOf(parsing, token, [operator, expression, parsing.take("?") ? `${type}?` : type]);
  }
  if (parsing.take("treat", "as")) expression = ["treat", expression, parseSequenceType(parsing)];
  if (parsing.take("instance", "of")) expression = ["instance", expression, parseSequenceType(parsing)];
  return expression;
}

function parseUnary(parsing: Parsing): Expression {
  const signs: string[] = [];
  while (SUMS.includes(parsing.peek().text)) signs.push(parsing.next().text);
  const first = parsePath(parsing);
  const rest: Expression[] = [];
  while (parsing.take("!")) rest.push(parsePath(parsing));
  const operand: Expression = rest.length === 0 ? first : ["!", first, rest[0]!, ...rest.slice(1)];
  if (signs.length === 0) return operand;
  const operator = signs.filter((sign) => sign === "-").length % 2 === 1 ? "negate" : "plus";
  return [operator, parsing.context.compatible ? ["operand-1.0", operand] : operand];
}
