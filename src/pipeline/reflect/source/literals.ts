import { ts } from "ts-morph";
import { annotationOf, remarksOn } from "./annotations.js";
import { scalarOf } from "./constants.js";
import { fail } from "./places.js";
import type { Source } from "./program.js";
import { builtInName, targetOf } from "./symbols.js";
import type { Scalar } from "./vocabulary.js";

export interface Literal {
  readonly value: Scalar;
  /** How XML spells it: as `XmlEnum` says, else a numbered member by its name, else the value. */
  readonly text: string;
  readonly documentation?: string | undefined;
}

/** An enum, a union of literal types, or one literal type. */
export interface Literals {
  readonly kind: "literals";
  readonly members: readonly Literal[];
  /** The enum or alias that stands for exactly these. */
  readonly declaration?: ts.EnumDeclaration | ts.TypeAliasDeclaration | undefined;
}

/** `parts` are the literal types in `whole`. */
export function literalsOf(
  source: Source,
  parts: readonly ts.Type[],
  whole: ts.Type,
  written?: ts.Node,
): Literals {
  const declared = parts[0]?.getSymbol()?.valueDeclaration;
  const owner = declared && ts.isEnumMember(declared) ? declared.parent : declared;
  if (owner && ts.isEnumDeclaration(owner) && standsFor(source, owner, parts)) {
    return {
      kind: "literals",
      members: owner.members.flatMap((member) => fromMember(source, member, enumValueOf(source, member))),
      declaration: owner,
    };
  }

  const nodes = [...nodesUnder(source, [written, whole.aliasSymbol?.declarations?.[0]], new Set())];
  const declaration = nodes
    .filter(ts.isTypeAliasDeclaration)
    .find((alias) => standsFor(source, alias, parts));
  // The checker orders a union by when it first met each member anywhere, so the order is taken from the source.
  const spellings = (declaration ? [...nodesUnder(source, [declaration], new Set())] : nodes).flatMap(
    (node) =>
      ts.isLiteralTypeNode(node) || ts.isPropertyAssignment(node) || ts.isLiteralExpression(node)
        ? [{ node, value: scalarOf(source, spelledValue(node)) }]
        : [],
  );
  const placed = parts.map((part) => {
    const value = valueOf(source, part);
    const index = spellings.findIndex((spelling) => spelling.value === value);
    const node = part.getSymbol()?.valueDeclaration ?? spellings[index]?.node;
    return { value, node, order: index >= 0 ? index : spellings.length + (node?.pos ?? 0) };
  });
  const members = placed
    .toSorted((a, b) => a.order - b.order || (a.value < b.value ? -1 : 1))
    .flatMap(({ value, node }) =>
      node && (ts.isEnumMember(node) || ts.isPropertyAssignment(node))
        ? fromMember(source, node, value)
        : [{ value, text: String(value) }],
    );
  return { kind: "literals", members, declaration };
}

function spelledValue(
  node: ts.LiteralTypeNode | ts.PropertyAssignment | ts.LiteralExpression,
): ts.Expression {
  return ts.isLiteralTypeNode(node) ? node.literal : ts.isPropertyAssignment(node) ? node.initializer : node;
}

/** A member of an enum, or of the `as const` object that serves as one. */
function fromMember(source: Source, member: ts.EnumMember | ts.PropertyAssignment, value: Scalar): Literal[] {
  const remarks = remarksOn(source, [member], "member");
  if (annotationOf(remarks, "XmlIgnore")) return [];
  const key = "text" in member.name ? member.name.text : value;
  const text =
    annotationOf(remarks, "XmlEnum")?.options.name ?? String(typeof value === "number" ? key : value);
  return [{ value, text, documentation: remarks.documentation }];
}

function enumValueOf({ checker }: Source, member: ts.EnumMember): Scalar {
  return (
    checker.getConstantValue(member) ??
    fail(
      member,
      `the value of ${member.name.getText()} is computed, and xsdgen does not run your code: write a literal`,
    )
  );
}

function valueOf(source: Source, type: ts.Type): Scalar {
  if (type.isLiteral()) {
    const { value } = type;
    return typeof value === "object" ? BigInt(`${value.negative ? "-" : ""}${value.base10Value}`) : value;
  }
  const member = type.getSymbol()?.valueDeclaration;
  if (member && ts.isEnumMember(member)) return enumValueOf(source, member);
  return source.checker.typeToString(type) === "true";
}

function standsFor(
  source: Source,
  { name }: ts.EnumDeclaration | ts.TypeAliasDeclaration,
  parts: readonly ts.Type[],
): boolean {
  const type = source.checker.getTypeAtLocation(name).getNonNullableType();
  const members = new Set(type.isUnion() ? type.types : [type]);
  return members.size === parts.length && parts.every((part) => members.has(part));
}

/** The nodes of a written type in order, with those of the aliases and constants that it names. */
function* nodesUnder(
  source: Source,
  roots: readonly (ts.Node | undefined)[],
  seen: Set<ts.Node>,
): Generator<ts.Node> {
  for (const node of roots) {
    if (!node || seen.has(node)) continue;
    seen.add(node);
    yield node;
    const children: ts.Node[] = [];
    if (ts.isIdentifier(node)) {
      const symbol = source.checker.getSymbolAtLocation(node);
      const target = symbol && targetOf(source, symbol);
      const declarations = builtInName(target) ? [] : (target?.declarations ?? []);
      children.push(
        ...declarations.filter((each) => ts.isTypeAliasDeclaration(each) || ts.isVariableDeclaration(each)),
      );
    } else node.forEachChild((child) => void children.push(child));
    yield* nodesUnder(source, children, seen);
  }
}
