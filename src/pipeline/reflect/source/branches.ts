/** The argument of `XmlChoice`: a type for each element's name. */
import { ts } from "ts-morph";
import { checkName, entriesOf } from "./arguments.js";
import { fail, scopeOf } from "./places.js";
import type { Source } from "./program.js";
import { builtInName, symbolOf, targetOf } from "./symbols.js";
import type { Branch } from "./vocabulary.js";

export const CHOICE_EXAMPLE = "@XmlChoice({ circle: Circle, square: Square })";

export function readBranches(source: Source, argument: ts.Expression): Branch[] {
  return entriesOf(source, argument, "XmlChoice").map(({ key, value, node }) => {
    const type = readType(source, value);
    return { name: checkName(key, node), type, node };
  });
}

/** The type that an annotation names. A decorator is evaluated at once, so a class that is declared later stands in a function. */
export function readType(source: Source, value: ts.Expression): ts.Type {
  const named = ts.isArrowFunction(value) && !ts.isBlock(value.body) ? value.body : value;
  return (
    typeNamedBy(source, named) ??
    fail(value, `${named.getText()} is no class that can be found: check its import`)
  );
}

/** In a doc comment that may be an interface, which is no value. */
function typeNamedBy(source: Source, node: ts.Expression): ts.Type | undefined {
  const { checker } = source;
  const found = ts.isIdentifier(node)
    ? checker.resolveName(node.text, scopeOf(node), ts.SymbolFlags.Type, false)
    : symbolOf(source, node);
  const symbol = found && targetOf(source, found);
  const primitives = new Map([
    ["String", checker.getStringType()],
    ["Number", checker.getNumberType()],
    ["BigInt", checker.getBigIntType()],
    ["Boolean", checker.getBooleanType()],
  ]);
  const primitive = !symbol || builtInName(symbol) ? primitives.get(node.getText()) : undefined;
  const isType = symbol?.declarations?.length && symbol.flags & ts.SymbolFlags.Type;
  return primitive ?? (isType ? checker.getDeclaredTypeOfSymbol(symbol) : undefined);
}
