import path from "node:path";
import { ts } from "ts-morph";
import type { Collection } from "../../../runtime/table/index.js";
import type { SourceExport } from "../bindings.js";
import { scopeOf } from "./places.js";
import { isBuiltIn, isInPackage, type Source } from "./program.js";

/** What an import or a re-export stands for. */
export function targetOf({ checker }: Source, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The symbol that `a` or `a.b.c` names. Unlike the checker's own look-up, this works in a doc comment. */
export function symbolOf(source: Source, expression: ts.Expression): ts.Symbol | undefined {
  const { checker } = source;
  let symbol: ts.Symbol | undefined;
  if (ts.isIdentifier(expression)) {
    symbol = checker.resolveName(expression.text, scopeOf(expression), ts.SymbolFlags.Value, false);
  } else if (ts.isPropertyAccessExpression(expression)) {
    const owner = symbolOf(source, expression.expression);
    symbol = owner && checker.getPropertyOfType(checker.getTypeOfSymbol(owner), expression.name.text);
  }
  const target = symbol && targetOf(source, symbol);
  return target?.declarations?.length ? target : undefined;
}

/** The name of a symbol that TypeScript's library or xsdgen declares: `Date`, `Map`, `XmlNode`. */
export function builtInName(symbol: ts.Symbol | undefined): string | undefined {
  return symbol?.declarations?.some((node) => isBuiltIn(node.getSourceFile())) ? symbol.name : undefined;
}

/** What holds items as an array does, but is none. */
export function collectionOf(type: ts.Type): Collection | undefined {
  const name = builtInName(type.getSymbol());
  return name === "Set" || name === "ReadonlySet" ? "Set" : name === "Iterable" ? name : undefined;
}

/** How generated code can import a symbol, if its module exports it. */
export function exportOf(source: Source, symbol: ts.Symbol): SourceExport | undefined {
  const file = symbol.declarations?.[0]?.getSourceFile();
  const module = file && !isBuiltIn(file) && !isInPackage(file) && source.checker.getSymbolAtLocation(file);
  if (!module) return undefined;
  const wanted = source.checker.getExportSymbolOfSymbol(symbol);
  const found = source.checker.getExportsOfModule(module).find((each) => targetOf(source, each) === wanted);
  return found && { file: path.resolve(file.fileName), name: found.name };
}

/** The name in the source, which for `export default class A` is not the symbol's. */
export function declaredName(symbol: ts.Symbol): string | undefined {
  const name = ts.getNameOfDeclaration(symbol.declarations?.[0]);
  return name && ts.isIdentifier(name) ? name.text : undefined;
}
