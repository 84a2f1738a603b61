import { ts } from "ts-morph";
import { quote } from "../../../runtime/base/index.js";
import { BUILTIN_NAMES } from "../../../runtime/datatypes/index.js";
import { isNCName, XMLNS, XS, XSI } from "../../../runtime/xml/index.js";
import { didYouMean } from "../../../support/suggest.js";
import { checkName, entriesOf, itemsOf, readScalar, readText } from "./arguments.js";
import { CHOICE_EXAMPLE, readBranches, readType } from "./branches.js";
import { definitionOf, scalarOf } from "./constants.js";
import { fail } from "./places.js";
import type { Source } from "./program.js";
import { collectionOf, exportOf, symbolOf } from "./symbols.js";
import {
  type AnnotationName,
  ANNOTATIONS,
  type ConverterReference,
  COUNT_FACETS,
  type Options,
} from "./vocabulary.js";

/** Evaluates and checks an annotation's arguments, which in a doc comment no compiler has looked at. */
export function readOptions(source: Source, name: AnnotationName, given: readonly ts.Expression[]): Options {
  const allowed: readonly string[] = ANNOTATIONS[name];
  const [argument, extra] = given;
  if (!argument) return {};
  if (name === "XmlChoice") return { branches: readBranches(source, argument) };
  if (allowed.length === 0) fail(argument, `${name} takes no options`);
  if (extra || scalarOf(source, argument) !== undefined) {
    fail(extra ?? argument, `${name} takes one object of options: ${name}({ ${allowed[0]}: … })`);
  }
  const entries = entriesOf(source, argument, name).map(({ key, value, node }): [string, unknown] => {
    if (!allowed.includes(key)) {
      const hint = didYouMean(key, allowed) || `; it takes ${allowed.join(", ")}`;
      fail(node, `${name} has no option ${quote(key)}${hint}`);
    }
    // An enum's literal is text, which need not be a name.
    if (name === "XmlEnum") return [key, readText(source, key, value)];
    return [key, readOption(source, key === "list" && name === "XmlRoot" ? "name" : key, value)];
  });
  return Object.fromEntries(entries);
}

function readOption(source: Source, key: string, node: ts.Expression): unknown {
  if (key === "converter") return readConverter(source, node);
  if (key === "faults")
    return itemsOf(source, node).map((item) => ({ type: readType(source, item), node: item }));
  if (key === "url" || key === "action") return readUri(source, key, node);
  if (key === "where") return readWhere(source, node);
  if (key === "path") return readPath(source, node);
  if (key === "aliases")
    return itemsOf(source, node).map((item) => checkName(readText(source, key, item), item));
  if (key === "pattern" || key === "enumeration") {
    if (ts.isRegularExpressionLiteral(definitionOf(source, node))) {
      fail(node, `XSD's patterns are not JavaScript's: give a string without ^ and $, such as "[A-Z]{3}"`);
    }
    const items = itemsOf(source, node);
    if (items.length === 0) fail(node, `${key} needs at least one value`);
    return items.map((item) =>
      key === "pattern" ? readText(source, key, item) : readScalar(source, key, item),
    );
  }
  if (key === "type" && (symbolOf(source, node)?.flags ?? 0) & ts.SymbolFlags.Class) {
    fail(node, `type names a type of XSD: for an element for each class, use ${CHOICE_EXAMPLE}`);
  }
  if (["name", "item", "key", "namespace", "type", "whiteSpace"].includes(key)) {
    return checkText(key, readText(source, key, node), node);
  }
  const value = readScalar(source, key, node);
  if (["list", "flags", "wrapper"].includes(key) && typeof value !== "boolean")
    fail(node, `${key} must be true or false`);
  if (COUNT_FACETS.some((facet) => facet === key) && !(Number.isSafeInteger(value) && Number(value) >= 0)) {
    fail(node, `${key} must be a whole number, 0 or more`);
  }
  return value;
}

function readUri(source: Source, key: string, node: ts.Expression): string {
  const text = readText(source, key, node);
  const isValid = key === "url" ? /^https?:\/\/[!-~]+$/.test(text) : /^[!-~]*$/.test(text);
  return isValid
    ? text
    : fail(
        node,
        `${key} must be ${key === "url" ? "an http: or https: URL" : "a URI"}, in ASCII and without spaces`,
      );
}

function readPath(source: Source, node: ts.Expression): string[] {
  const steps = readText(source, "path", node).split("/");
  if (steps.every(isNCName)) return steps;
  return fail(node, 'path holds only the names of the elements around the field, such as "address/geo"');
}

function readWhere(source: Source, node: ts.Expression): Record<string, string> {
  const entries = entriesOf(source, node, "where").map(({ key, value, node: entry }): [string, string] => {
    if (key === "xmlns" || !isNCName(key.replace(/^xml:/, "")))
      fail(entry, `where takes attributes without a prefix, and xml:lang and its kin, but not ${quote(key)}`);
    const text = readText(source, key, value);
    if (/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u.test(text))
      fail(value, `${quote(text)} has a character that XML cannot hold`);
    return [key, text];
  });
  if (entries.length === 0) fail(node, 'where needs an attribute: where: { name: "Title" }');
  return Object.fromEntries(entries);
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
  } else checkName(text, node);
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
  return result !== undefined && (checker.isArrayType(result) || collectionOf(result) !== undefined);
}
