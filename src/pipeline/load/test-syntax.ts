/** Parses the test of a type alternative: the XPath subset of XSD 1.1 part 1, section 3.12.6. */
import { quote } from "../../runtime/base/index.js";
import { builtinType, isBuiltinName } from "../../runtime/datatypes/index.js";
import type { Comparator, OperandDef, TestDef } from "../../runtime/table/index.js";
import { isNCName, type PrefixScope, type QName, splitName, XS } from "../../runtime/xml/index.js";
import { FN } from "../xpath/index.js";

const COMPARATORS: readonly Comparator[] = ["=", "!=", "<", "<=", ">", ">="];
const MAX_NESTING = 100;

const STRING = /^(?:'(?:[^']|'')*'|"(?:[^"]|"")*")/;
const NUMBER = /^(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/;
/** A name, in which `*` may stand for either part. Whether its characters suit a name is checked later. */
const NAME = /^(?:\*|[\w\P{ASCII}][-.\w\P{ASCII}]*)(?::(?:\*|[-.\w\P{ASCII}]+))?/u;
const TOKEN = new RegExp(
  [/^\(:.*?:\)/, STRING, NUMBER, NAME, /^[!<>]=|\S/].map(({ source }) => source.slice(1)).join("|"),
  "gsu",
);

/** Why a text is no test of the subset. */
export class TestError extends Error {}

/** `typeNamespace` is that of a type's name without a prefix. @throws TestError */
export function parseTest(text: string, scope: PrefixScope, typeNamespace: string): TestDef<QName> {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !token.startsWith("(:"));
  let at = 0;

  const peek = (ahead = 0): string => tokens[at + ahead] ?? "";
  const take = (token: string): boolean => peek() === token && ++at > 0;

  function unexpected(expected: string): never {
    throw new TestError(`expected ${expected}, but found ${peek() ? quote(peek()) : "the end"}`);
  }

  function expect(token: string): void {
    if (!take(token)) unexpected(quote(token));
  }

  function resolve(name: string, unprefixed: string): QName {
    const [prefix, local] = splitName(name);
    const namespace = prefix === "*" ? prefix : prefix ? scope.resolve(prefix) : unprefixed;
    if (namespace === undefined) throw new TestError(`the prefix ${quote(prefix)} is not declared`);
    return { namespace, local };
  }

  function series(word: "or" | "and", part: () => TestDef<QName>): TestDef<QName> {
    const first = part();
    const parts = [first];
    while (take(word)) parts.push(part());
    return parts.length === 1 ? first : word === "or" ? { or: parts } : { and: parts };
  }

  function expression(depth: number): TestDef<QName> {
    if (depth > MAX_NESTING) throw new TestError(`it is nested more than ${MAX_NESTING} deep`);
    return series("or", () => series("and", () => condition(depth)));
  }

  function condition(depth: number): TestDef<QName> {
    const called = isCall() ? resolve(peek(), FN) : undefined;
    const isNegated = called?.namespace === FN && called.local === "not" && take(peek());
    if (take("(")) {
      const inner = expression(depth + 1);
      expect(")");
      return isNegated ? { not: inner } : inner;
    }
    const left = operand();
    const is = COMPARATORS.find(take);
    return is ? { left, is, right: operand() } : left;
  }

  function isCall(): boolean {
    return NAME.test(peek()) && peek(1) === "(";
  }

  function operand(): OperandDef<QName> {
    if (isCall()) {
      const as = typeName(FN, "not() or a constructor such as xs:int()");
      expect("(");
      const argument = simpleValue();
      expect(")");
      return { ...argument, as, optional: true };
    }
    const value = simpleValue();
    if (!take("cast")) return value;
    expect("as");
    const as = typeName(typeNamespace, "a built-in atomic type");
    return take("?") ? { ...value, as, optional: true } : { ...value, as };
  }

  function typeName(unprefixed: string, expected: string): string {
    const { namespace, local } = resolve(peek(), unprefixed);
    const type = namespace === XS && isBuiltinName(local, "1.1") ? builtinType(local, "1.1") : undefined;
    // XPath casts to no abstract type, and no attribute to a QName.
    if (type?.variety !== "atomic" || type.kind === "qname" || /^any\w+Type$/.test(local))
      unexpected(expected);
    at++;
    return local;
  }

  function simpleValue(): OperandDef<QName> {
    if (take("@")) return { attribute: attributeName() };
    const token = peek();
    if (NUMBER.test(token) && take(token)) return { number: token };
    if (!STRING.test(token)) unexpected("an attribute, a string or a number");
    const mark = token.charAt(0);
    at++;
    return { string: token.slice(1, -1).replaceAll(mark + mark, mark) };
  }

  function attributeName(): QName {
    const name = resolve(peek(), peek() === "*" ? "*" : "");
    if (name.local !== "*" && !isNCName(name.local)) unexpected("the name of an attribute");
    at++;
    return name;
  }

  const test = expression(0);
  return at < tokens.length ? unexpected('a comparison, "and", "or" or the end') : test;
}
