import { readFile } from "node:fs/promises";
import { ts } from "ts-morph";
import { fail } from "../../pipeline/reflect/source/places.js";
import type { Definitions } from "../../runtime/table/index.js";
import { displayPath, InputError } from "../../support/diagnostics.js";

const REGENERATE = "run xsdgen generate again";

/** The definitions in a generated folder's table.ts, which is parsed and never run. */
export async function readTable(file: string): Promise<Definitions> {
  const source = ts.createSourceFile(file, await readFile(file, "utf8"), ts.ScriptTarget.ESNext, true);
  const initializer = source.statements
    .filter(ts.isVariableStatement)
    .flatMap((statement) => statement.declarationList.declarations)
    .find(({ name }) => ts.isIdentifier(name) && name.text === "table")?.initializer;
  const table = initializer && dataOf(initializer);
  if (!isDefinitions(table)) throw new InputError(`${displayPath(file)} holds no table: ${REGENERATE}`);
  return table;
}

function isDefinitions(value: unknown): value is Definitions {
  return (
    typeof value === "object" &&
    value !== null &&
    ["namespaces", "elements", "types"].every((key) => key in value)
  );
}

function dataOf(node: ts.Node): unknown {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isArrayLiteralExpression(node)) return node.elements.map(dataOf);
  // Object.fromEntries defines its keys, so `__proto__` is a key like any other.
  if (ts.isObjectLiteralExpression(node)) return Object.fromEntries(node.properties.map(entryOf));
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    return -Number(dataOf(node.operand));
  }
  if (ts.isCallExpression(node) && node.expression.getText() === "JSON.parse") return parsed(node);
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  return notData(node);
}

/** A large table is written as JSON. */
function parsed(call: ts.CallExpression): unknown {
  const [text] = call.arguments.map(dataOf);
  try {
    return JSON.parse(String(text));
  } catch {
    return notData(call);
  }
}

function entryOf(property: ts.ObjectLiteralElementLike): [string, unknown] {
  if (!ts.isPropertyAssignment(property)) return notData(property);
  const { name, initializer } = property;
  return [ts.isComputedPropertyName(name) ? String(dataOf(name.expression)) : name.text, dataOf(initializer)];
}

function notData(node: ts.Node): never {
  return fail(node, `a generated table holds only data, so this one was edited: ${REGENERATE}`);
}
