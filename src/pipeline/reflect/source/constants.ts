import { ts } from "ts-morph";
import type { Source } from "./program.js";
import { symbolOf } from "./symbols.js";
import type { Scalar } from "./vocabulary.js";

/** An expression without its parentheses and assertions, and for the name of a `const`, that one's value. */
export function definitionOf(source: Source, start: ts.Expression): ts.Expression {
  const seen = new Set<ts.Node>();
  let node = start;
  while (!seen.has(node)) {
    seen.add(node);
    const isWrapped =
      ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node);
    node =
      (isWrapped && "expression" in node ? (node.expression as ts.Expression) : valueOf(source, node)) ??
      node;
  }
  return node;
}

function valueOf(source: Source, name: ts.Expression): ts.Expression | undefined {
  const declaration = symbolOf(source, name)?.valueDeclaration;
  if (!declaration) return undefined;
  if (ts.isPropertyAssignment(declaration)) return declaration.initializer;
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  const isConstant =
    (ts.isVariableDeclaration(declaration) && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) ||
    (ts.isPropertyDeclaration(declaration) &&
      ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly);
  return isConstant ? declaration.initializer : undefined;
}

/** The value of a literal, a constant or an enum member. Anything that takes computing has none. */
export function scalarOf(source: Source, expression: ts.Expression): Scalar | undefined {
  const node = definitionOf(source, expression);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const value = plainScalarOf(source, definitionOf(source, node.operand));
    return typeof value === "number" || typeof value === "bigint" ? -value : undefined;
  }
  return plainScalarOf(source, node);
}

function plainScalarOf(source: Source, node: ts.Expression): Scalar | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
  if (ts.isTaggedTemplateExpression(node) && node.tag.getText() === "String.raw") {
    return ts.isNoSubstitutionTemplateLiteral(node.template) ? node.template.rawText : undefined;
  }
  const declaration = symbolOf(source, node)?.valueDeclaration;
  return declaration && ts.isEnumMember(declaration)
    ? source.checker.getConstantValue(declaration)
    : undefined;
}
