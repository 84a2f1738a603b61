import { ts } from "ts-morph";
import type { SourceClass } from "../bindings.js";
import { type Remarks, remarksOn } from "./annotations.js";
import { fail, nameNodeOf } from "./places.js";
import { isBuiltIn, type Source } from "./program.js";
import { typeArgumentsOf } from "./shapes.js";
import { builtInName, declaredName, exportOf, targetOf } from "./symbols.js";

/** A class, an interface or an object type, with its type arguments if it is generic. */
export interface ClassInfo extends Remarks, Pick<SourceClass, "export" | "create"> {
  readonly type: ts.Type;
  /** Missing for an object type written in place. */
  readonly name: string | undefined;
  /** What sets one use of a generic apart from another: `OfOrder` for `Page<Order>`. */
  readonly suffix: string;
  readonly node: ts.Node;
  readonly abstract: boolean;
  readonly base: ts.Type | undefined;
}

const CLASS_LIKE = ts.SymbolFlags.Class | ts.SymbolFlags.Interface;

/** `user` is what to blame for a type that has no declaration of its own. */
export function classInfoOf(source: Source, type: ts.Type, user: ts.Node): ClassInfo {
  const symbol = namingSymbolOf(type);
  const declarations = builtInName(symbol) ? [] : (symbol?.declarations ?? []).filter(isTypeDeclaration);
  const [declaration] = declarations;
  const isClass = declarations.some(ts.isClassLike);
  return {
    ...remarksOn(source, declarations, "class"),
    type,
    name: symbol && declaredName(symbol),
    suffix: suffixOf(source, type),
    node: declaration ? nameNodeOf(declaration) : user,
    abstract: declarations.some((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Abstract),
    base: baseOf(source, type, declarations),
    export: symbol && exportOf(source, symbol),
    create: !symbol || !isClass ? "literal" : needsNoArgument(source, symbol) ? "new" : "prototype",
  };
}

function isTypeDeclaration(
  node: ts.Node,
): node is ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration {
  return ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

function namingSymbolOf(type: ts.Type): ts.Symbol | undefined {
  const symbol = type.getSymbol();
  return symbol && symbol.flags & CLASS_LIKE ? symbol : type.aliasSymbol;
}

function suffixOf(source: Source, type: ts.Type): string {
  const given =
    namingSymbolOf(type) === type.aliasSymbol ? type.aliasTypeArguments : typeArgumentsOf(source, type);
  if (!given || given.every((argument) => argument.isTypeParameter())) return "";
  const words = given.map((argument) =>
    source.checker
      .typeToString(argument)
      .replace(/\{[^]*/, "Object")
      .replaceAll("[]", "Array")
      .replaceAll("<", " of ")
      .replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, initial: string) => initial.toUpperCase())
      .replace(/[^\p{L}\p{N}]/gu, ""),
  );
  return `Of${words.join("And")}`;
}

/** The first named type that it extends. Members of a mixin, a library's class or further bases count as its own. */
function baseOf(source: Source, type: ts.Type, declarations: readonly ts.Declaration[]): ts.Type | undefined {
  const { checker } = source;
  const clauses = declarations.flatMap((each) =>
    ts.isClassLike(each) || ts.isInterfaceDeclaration(each) ? (each.heritageClauses ?? []) : [],
  );
  const written = clauses
    .filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    .flatMap(({ types }) => types);
  for (const node of written) {
    const base = checker.getTypeAtLocation(node);
    if (base.flags & ts.TypeFlags.Any) {
      fail(node, `cannot find the base type ${node.getText()}, so its fields are unknown: check its import`);
    }
    if (/^(Readonly)?(Array|Map|Set)$/.test(builtInName(base.getSymbol()) ?? "")) {
      fail(node, `a type that extends ${node.getText()} has no XML form: hold the collection in a field`);
    }
  }
  if (written.length === 0) return undefined;
  return baseChainOf(source, type)[0];
}

/** A type's base, that one's base, and so on. */
export function baseChainOf(source: Source, type: ts.Type): ts.Type[] {
  if (!((type.getSymbol()?.flags ?? 0) & CLASS_LIKE)) return [];
  const base = baseTypesOf(source, type).find((each) => {
    const symbol = namingSymbolOf(each);
    return symbol && !builtInName(symbol);
  });
  return base ? [base, ...baseChainOf(source, base)] : [];
}

/**
 * The checker gives a generic's bases only in terms of its own type parameters. For `Page<Order>`, which extends
 * `List<T>`, they are left out, so that the members of `List<Order>` count as its own.
 */
function baseTypesOf(source: Source, type: ts.Type): ts.Type[] {
  const declared = (type as ts.TypeReference).target ?? type;
  const bases = declared.isClassOrInterface() ? source.checker.getBaseTypes(declared) : [];
  return declared === type ? bases : bases.filter((base) => typeArgumentsOf(source, base).length === 0);
}

function needsNoArgument({ checker }: Source, symbol: ts.Symbol): boolean {
  return checker
    .getTypeOfSymbol(symbol)
    .getConstructSignatures()
    .some(({ declaration }) => {
      if (!declaration || !ts.isConstructorDeclaration(declaration)) return true;
      if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier)
        return false;
      return declaration.parameters.every((each) => each.dotDotDotToken ?? checker.isOptionalParameter(each));
    });
}

/** A class, interface or alias at the top of a file or in a namespace. */
export interface Declared {
  readonly type: ts.Type;
  readonly node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration;
}

export function declaredTypes(source: Source): Declared[] {
  const within = (node: ts.Node): Declared[] => {
    if (isTypeDeclaration(node)) return [{ node, type: source.checker.getTypeAtLocation(node) }];
    if (ts.isModuleDeclaration(node)) return node.body ? within(node.body) : [];
    return ts.isSourceFile(node) || ts.isModuleBlock(node) ? node.statements.flatMap(within) : [];
  };
  return source.files.filter((file) => !isBuiltIn(file)).flatMap(within);
}

/** Whether it declares fields of its own, as an alias of an array, a union or another type does not. */
export function isObjectType({ checker }: Source, { type, node }: Declared): boolean {
  if (!ts.isTypeAliasDeclaration(node)) return true;
  const parts = type.isIntersection() ? type.types : [type];
  return (
    type.aliasSymbol?.declarations?.[0] === node &&
    parts.every((part) => part.flags & ts.TypeFlags.Object && !checker.isArrayLikeType(part)) &&
    type.getProperties().length > 0
  );
}

/** What may be fields, and the static members, on which an annotation is a mistake to be told of. */
export function propertiesOf({ checker }: Source, { type }: ClassInfo): ts.Symbol[] {
  const statics = [...(type.getSymbol()?.exports?.values() ?? [])];
  return [
    ...checker.getPropertiesOfType(type),
    ...statics.filter(({ valueDeclaration }) => valueDeclaration && ts.isClassElement(valueDeclaration)),
  ];
}

/** The types that the input files export, re-exports included. */
export function exportedTypes(source: Source): Set<ts.Type> {
  const { checker } = source;
  const symbols = source.inputs.flatMap((file) => {
    const module = checker.getSymbolAtLocation(file);
    return module ? checker.getExportsOfModule(module) : [];
  });
  return new Set(symbols.map((symbol) => checker.getDeclaredTypeOfSymbol(targetOf(source, symbol))));
}
