/** Parses sequence types and kind tests (XPath 2.0, section 2.5.3). */
import type { KindTest, SequenceType } from "../../rules/xpath/index.js";
import { quote } from "../../runtime/base/index.js";
import { builtinType, isBuiltinName } from "../../runtime/datatypes/index.js";
import { XS } from "../../runtime/xml/index.js";
import type { Parsing } from "./parsing.js";
import { fail, unquote } from "./tokens.js";

const KINDS =
  /^(?:node|text|comment|processing-instruction|document-node|(?:schema-)?(?:element|attribute))$/;

function isAtomicType(local: string): boolean {
  if (!isBuiltinName(local, "1.1")) return local === "untypedAtomic";
  return local !== "anySimpleType" && builtinType(local, "1.1").variety === "atomic";
}

export function isCastTarget(local: string): boolean {
  return isAtomicType(local) && local !== "anyAtomicType" && local !== "NOTATION";
}

export function parseSequenceType(parsing: Parsing): SequenceType {
  if (parsing.take("empty-sequence", "(", ")")) return ["item", "0"];
  const item = parsing.take("item", "(", ")")
    ? "item"
    : (parseKindTest(parsing) ?? parseTypeName(parsing, isAtomicType, "a built-in atomic type"));
  const occurrence = (["?", "*", "+"] as const).find((mark) => parsing.take(mark));
  return occurrence ? [item, occurrence] : [item];
}

/** The local name of a type in XML Schema's namespace. */
export function parseTypeName(parsing: Parsing, suits: (local: string) => boolean, wanted: string): string {
  const token = parsing.peek();
  const { namespace, local } = parsing.name(parsing.context.defaultNamespace ?? "");
  return namespace === XS && suits(local) ? local : fail(`${quote(token.text)} is not ${wanted}`, token);
}

export function seesKindTest(parsing: Parsing): boolean {
  return KINDS.test(parsing.peek().text) && parsing.peek(1).text === "(";
}

export function parseKindTest(parsing: Parsing): KindTest | undefined {
  if (!seesKindTest(parsing)) return undefined;
  const token = parsing.next();
  if (token.text.startsWith("schema-"))
    fail(`${token.text}() needs a schema, and XPath here has none`, token);
  parsing.expect("(");
  const test = parseInside(parsing, token.text);
  parsing.expect(")");
  return test;
}

function parseInside(parsing: Parsing, kind: string): KindTest {
  const isEmpty = parsing.sees(")");
  switch (kind) {
    case "element":
    case "attribute":
      return isEmpty ? [kind] : parseNamed(parsing, kind);
    case "document-node":
      return parsing.sees("element", "(") ? ["document", parseKindTest(parsing)!] : ["document"];
    case "processing-instruction":
      if (parsing.peek().kind === "string") return ["instruction", unquote(parsing.next()).trim()];
      return isEmpty ? ["instruction"] : ["instruction", parsing.name("").local];
    default:
      return [kind as "node" | "text" | "comment"];
  }
}

function parseNamed(parsing: Parsing, kind: "element" | "attribute"): KindTest {
  const unprefixed = kind === "element" ? (parsing.context.defaultNamespace ?? "") : "";
  const name = parsing.take("*") ? "*" : parsing.store(parsing.name(unprefixed));
  if (!parsing.take(",")) return [kind, name];
  const isType = (local: string): boolean =>
    isBuiltinName(local, "1.1") || /^(?:anyType|untyped|untypedAtomic)$/.test(local);
  const type = parseTypeName(parsing, isType, "a built-in type");
  if (kind === "element") parsing.take("?");
  return [kind, name, type];
}
