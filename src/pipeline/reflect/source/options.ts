import { ts } from "ts-morph";
import { quote } from "../../../runtime/base/index.js";
import { BUILTIN_NAMES } from "../../../runtime/datatypes/index.js";
import { isNCName, XMLNS, XS, XSI } from "../../../runtime/xml/index.js";
import { didYouMean } from "../../../support/suggest.js";
import { definitionOf, scalarOf } from "./constants.js";
import { fail } from "./places.js";
import type { Source } from "./program.js";
import { exportOf, symbolOf } from "./symbols.js";
import {
  type AnnotationName,
  ANNOTATIONS,
  type ConverterReference,
  COUNT_FACETS,
  type Options,
  type Scalar,
} from "./vocabulary.js";

const COMPUTED = "is computed, and xsdgen does not run your code";

/** Evaluates and checks an annotation's arguments, which in a doc comment no compiler has looked at. */
export function readOptions(source: Source, name: AnnotationName, given: readonly ts.Expression[]): Options {
  const allowed: readonly string[] = ANNOTATIONS[name];
  const [argument, extra] = given;
  if (!argument) return {};
  if (allowed.length === 0) fail(argument, `${name} takes no options`);
  const object = definitionOf(source, argument);
  if (extra || scalarOf(source, object) !== undefined) {
    fail(extra ?? argument, `${name} takes one object of options: ${name}({ ${allowed[0]}: … })`);
  }
  if (!ts.isObjectLiteralExpression(object)) {
    fail(argument, `the argument of ${name} ${COMPUTED}: write an object literal`);
  }
  const entries = object.properties.map((property): [string, unknown] => {
    const isPlain = ts.isPropertyAssignment(property) || ts.isShorthandPropertyAssignment(property);
    if (!isPlain || !(ts.isIdentifier(property.name) || ts.isStringLiteral(property.name))) {
      fail(property, `this option of ${name} ${COMPUTED}: write it as name: value`);
    }
    const key = property.name.text;
    if (!allowed.includes(key)) {
      const hint = didYouMean(key, allowed) || `; it takes ${allowed.join(", ")}`;
      fail(property, `${name} has no option ${quote(key)}${hint}`);
    }
    const value = ts.isPropertyAssignment(property) ? property.initializer : property.name;
    // An enum's literal is text, which need not be a name.
    if (name === "XmlEnum") return [key, readText(source, key, value)];
    return [key, readOption(source, key === "list" && name === "XmlRoot" ? "name" : key, value)];
  });
  return Object.fromEntries(entries);
}

function readOption(source: Source, key: string, node: ts.Expression): unknown {
  if (key === "converter") return readConverter(source, node);
  if (key === "pattern" || key === "enumeration") {
    const array = definitionOf(source, node);
    if (ts.isRegularExpressionLiteral(array)) {
      fail(node, `XSD's patterns are not JavaScript's: give a string without ^ and $, such as "[A-Z]{3}"`);
    }
    const items = ts.isArrayLiteralExpression(array) ? array.elements : [node];
    if (items.length === 0) fail(node, `${key} needs at least one value`);
    return items.map((item) =>
      key === "pattern" ? readText(source, key, item) : readScalar(source, key, item),
    );
  }
  if (["name", "item", "key", "namespace", "type", "whiteSpace"].includes(key)) {
    return checkText(key, readText(source, key, node), node);
  }
  const value = readScalar(source, key, node);
  if (key === "list" && typeof value !== "boolean") fail(node, "list must be true or false");
  if (COUNT_FACETS.some((facet) => facet === key) && !(Number.isSafeInteger(value) && Number(value) >= 0)) {
    fail(node, `${key} must be a whole number, 0 or more`);
  }
  return value;
}

function readScalar(source: Source, key: string, node: ts.Expression): Scalar {
  return (
    scalarOf(source, node) ??
    fail(node, `the value of ${key} ${COMPUTED}: write a literal, or name a const that holds one`)
  );
}

function readText(source: Source, key: string, node: ts.Expression): string {
  const value = readScalar(source, key, node);
  return typeof value === "string" ? value : fail(node, `${key} must be a string`);
}

function checkText(key: string, text: string, node: ts.Node): string {
  if (key === "type") {
    const local = text.replace(/^xsd?:/, "");
    if (BUILTIN_NAMES.some((name) => name === local)) return local;
    fail(node, `${quote(text)} is not a built-in simple type of XSD${didYouMean(local, BUILTIN_NAMES)}`);
  } else if (key === "whiteSpace") {
    if (!/^(preserve|replace|collapse)$/.test(text)) {
      fail(node, `whiteSpace must be "preserve", "replace" or "collapse"`);
    }
  } else if (key === "namespace") {
    if ([XS, XSI, XMLNS].includes(text)) fail(node, `${text} is reserved: use a namespace of your own`);
    if (/\s/.test(text)) fail(node, `${quote(text)} is not a URI: remove its white space`);
  } else if (!isNCName(text)) {
    const hint = text.includes(":") ? ": leave out the prefix, and give its URI as namespace" : "";
    fail(node, `${quote(text)} is not an XML name${hint}`);
  }
  return text;
}

function readConverter(source: Source, node: ts.Expression): ConverterReference {
  const symbol = symbolOf(source, node);
  const found = symbol && exportOf(source, symbol);
  if (!symbol || !found) {
    fail(node, "generated code imports the converter: name an exported const that holds { parse, format }");
  }
  return { export: found, makesArray: makesArray(source, symbol) };
}

function makesArray({ checker }: Source, converter: ts.Symbol): boolean {
  const parse = checker.getTypeOfSymbol(converter).getProperty("parse");
  const result = parse && checker.getTypeOfSymbol(parse).getCallSignatures()[0]?.getReturnType();
  return result !== undefined && checker.isArrayType(result);
}
