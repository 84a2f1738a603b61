/** The pieces of an annotation's argument, evaluated without running anything. */
import { ts } from "ts-morph";
import { quote } from "../../../runtime/base/index.js";
import { isNCName } from "../../../runtime/xml/index.js";
import { definitionOf, scalarOf } from "./constants.js";
import { fail } from "./places.js";
import type { Source } from "./program.js";
import type { Scalar } from "./vocabulary.js";

const COMPUTED = "is computed, and xsdgen does not run your code";

export interface Entry {
  readonly key: string;
  readonly value: ts.Expression;
  readonly node: ts.Node;
}

/** The properties of the object that `taker`, an annotation or an option, is given. */
export function entriesOf(source: Source, argument: ts.Expression, taker: string): Entry[] {
  const object = definitionOf(source, argument);
  if (!ts.isObjectLiteralExpression(object))
    fail(argument, `the argument of ${taker} ${COMPUTED}: write an object literal`);
  return object.properties.map((node, index) => {
    const isPlain = ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);
    if (!isPlain || !(ts.isIdentifier(node.name) || ts.isStringLiteral(node.name)))
      fail(node, `this option of ${taker} ${COMPUTED}: write it as name: value`);
    const key = node.name.text;
    if (object.properties.slice(0, index).some(({ name }) => name && "text" in name && name.text === key))
      fail(node, `${quote(key)} is given twice: keep one`);
    return { key, value: ts.isPropertyAssignment(node) ? node.initializer : node.name, node };
  });
}

/** The items of an array, or else the one value. */
export function itemsOf(source: Source, node: ts.Expression): readonly ts.Expression[] {
  const array = definitionOf(source, node);
  return ts.isArrayLiteralExpression(array) ? array.elements : [node];
}

export function readScalar(source: Source, key: string, node: ts.Expression): Scalar {
  return (
    scalarOf(source, node) ??
    fail(node, `the value of ${key} ${COMPUTED}: write a literal, or name a const that holds one`)
  );
}

export function readText(source: Source, key: string, node: ts.Expression): string {
  const value = readScalar(source, key, node);
  return typeof value === "string" ? value : fail(node, `${key} must be a string`);
}

export function checkName(text: string, node: ts.Node): string {
  if (isNCName(text)) return text;
  const hint = text.includes(":") ? ": leave out the prefix, and give its URI as namespace" : "";
  return fail(node, `${quote(text)} is not an XML name${hint}`);
}
