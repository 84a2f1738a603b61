/** Enumerations of strings: which simple types are declared as one, their keys and their numbers. */
import { groupBy } from "../../../runtime/base/index.js";
import type { Datatype } from "../../../runtime/datatypes/index.js";
import type { LiteralAnnotation, SimpleType } from "../../schema/components.js";
import type { EnumDeclaration } from "../model.js";
import { literalKey, NameScope } from "../names/spelling.js";
import { rootOf } from "../survey.js";

type DatatypeOf = (type: SimpleType) => Datatype;

export interface Enumeration {
  /** The type that has the literals. */
  readonly source: SimpleType;
  /** The type asked about is a list of them. */
  readonly flags: boolean;
  readonly literals: readonly string[];
}

/** The literals that a type lists itself, or through anonymous parts. */
export function enumerationOf(type: SimpleType, datatypeOf: DatatypeOf): Enumeration | undefined {
  const { literals, kind } = datatypeOf(type);
  if (type.kind === "list") {
    const item =
      kind === "list" && type.item.name === undefined ? enumerationOf(type.item, datatypeOf) : undefined;
    return item && { ...item, flags: true };
  }
  if (type.kind !== "restriction" || (!literals && kind !== "list")) return undefined;
  if (literals && type.facets.enumeration) return { source: type, flags: false, literals };
  const isInPlace = type.base.name === undefined || type.base.superseded !== undefined;
  return isInPlace ? enumerationOf(type.base, datatypeOf) : undefined;
}

function annotationOf(
  type: SimpleType,
  literal: string,
  has: keyof LiteralAnnotation,
): LiteralAnnotation | undefined {
  if (type.kind !== "restriction") return undefined;
  const annotation = type.literals?.get(literal);
  return annotation?.[has] === undefined ? annotationOf(type.base, literal, has) : annotation;
}

/** Literals whose keys would clash, such as `B+` and `B-`, are their own keys. */
export function keyedLiterals({ source, literals }: Enumeration): EnumDeclaration["literals"] {
  const rivals = groupBy(literals, literalKey);
  const keys = new NameScope().claimAll(literals, (literal) =>
    rivals.get(literalKey(literal))?.length === 1 ? literalKey(literal) : literal,
  );
  return literals.map((value) => ({
    key: keys.get(value) ?? value,
    value,
    documentation: annotationOf(source, value, "documentation")?.documentation,
  }));
}

/**
 * The numbers of an enumeration or a list of one, if its schema carries any. WCF leaves out the annotation of a
 * member whose number is its position, or that power of two among flags, so its schemas always do.
 */
export function numbersOf(
  type: SimpleType,
  datatypeOf: DatatypeOf,
  isWcf: boolean,
): [string, bigint][] | undefined {
  const root = rootOf(type);
  const source = root.kind === "list" ? root.item : type;
  const literals = datatypeOf(source).literals;
  if (!literals) return undefined;
  const annotated = literals.map((literal) => annotationOf(source, literal, "number")?.number);
  const isFlags = root.kind === "list";
  const isImplied = isWcf || (isFlags && source.name === undefined && literals.length <= 64);
  if (!isImplied && annotated.every((number) => number === undefined)) return undefined;

  const positions = new Map(
    datatypeOf(widest(source, datatypeOf)).literals?.map((literal, at) => [literal, at]),
  );
  return literals.map((literal, at) => {
    const position = BigInt(positions.get(literal) ?? at);
    return [literal, annotated[at] ?? (isFlags ? 1n << position : position)];
  });
}

/** A subset of an enumeration keeps the numbers of the whole. */
function widest(type: SimpleType, datatypeOf: DatatypeOf): SimpleType {
  return type.kind === "restriction" && datatypeOf(type.base).literals ? widest(type.base, datatypeOf) : type;
}
