import { ts } from "ts-morph";
import { BUILTIN_NAMES, type BuiltinName } from "../../../runtime/datatypes/index.js";
import type { Collection } from "../../../runtime/table/index.js";
import { XSD_BRAND } from "./ambient.js";
import { CHOICE_EXAMPLE } from "./branches.js";
import { type Literals, literalsOf } from "./literals.js";
import type { Source } from "./program.js";
import { builtInName, collectionOf } from "./symbols.js";

export type PrimitiveKind = "string" | "number" | "bigint" | "boolean" | "date" | "bytes" | "qname";

export interface Primitive {
  readonly kind: "primitive";
  readonly of: PrimitiveKind;
  /** Set by `xs.Decimal` and its kin. */
  readonly xsd?: BuiltinName | undefined;
}

export interface Union {
  readonly kind: "union";
  readonly members: readonly (Primitive | Literals)[];
}

export interface MapShape {
  readonly kind: "map";
  readonly as: "Map" | "Record";
  readonly key: Slot;
  readonly value: Slot;
}

export interface ArrayShape {
  readonly kind: "array";
  readonly item: Slot;
  /** Missing for a true array. */
  readonly as?: Collection | undefined;
}

export type SimpleShape = Primitive | Literals | Union;

/** A TypeScript type, in the terms that matter to XML. */
export type Shape =
  | SimpleShape
  | MapShape
  | ArrayShape
  | { readonly kind: "object"; readonly type: ts.Type }
  | { readonly kind: "anything" }
  /** An error unless a converter takes the value on. `problem` continues a sentence about the field. */
  | { readonly kind: "unsupported"; readonly problem: string };

/** The type of a field, an item or a map's value, with `null` and `undefined` taken out of it. */
export interface Slot {
  /** The members of its union, or else the one type. */
  readonly parts: readonly ts.Type[];
  readonly shape: Shape;
  readonly optional: boolean;
  readonly nullable: boolean;
}

const F = ts.TypeFlags;
const LITERAL = F.StringLiteral | F.NumberLiteral | F.BigIntLiteral | F.BooleanLiteral | F.EnumLike;
const OBJECT_PRIMITIVES: Readonly<Record<string, PrimitiveKind>> = {
  Date: "date",
  Uint8Array: "bytes",
  QName: "qname",
};
const CONVERT = "give it a converter, or leave it out with @XmlIgnore()";
const MAX_NESTING = 16;

/** `written` is the field's type as its source spells it, which has the names and order that the checker drops. */
export function slotOf(source: Source, type: ts.Type, written?: ts.Node, depth = 0): Slot {
  const all = type.isUnion() ? type.types : [type];
  const parts = all.filter((part) => !(part.flags & (F.Null | F.Undefined | F.Void)));
  const nested = (inner: ts.Type): Slot => slotOf(source, inner, written, depth + 1);
  let shape: Shape;
  if (depth > MAX_NESTING) shape = unsupported("is an array or a map that holds itself: put a class between");
  else if (parts.length === 1 && parts[0] && !(parts[0].flags & LITERAL)) {
    shape = shapeOf(source, parts[0], nested, written);
  } else shape = unionOf(source, type, parts, written);
  return {
    parts,
    shape,
    optional: all.some((part) => part.flags & F.Undefined),
    nullable: all.some((part) => part.flags & F.Null),
  };
}

export function isSimple(shape: Shape): shape is SimpleShape {
  return shape.kind === "primitive" || shape.kind === "literals" || shape.kind === "union";
}

function unsupported(problem: string): Shape {
  return { kind: "unsupported", problem };
}

function shapeOf(source: Source, type: ts.Type, nested: (type: ts.Type) => Slot, written?: ts.Node): Shape {
  const { checker } = source;
  const primitive = primitiveOf(source, type);
  if (primitive) return primitive;
  if (type.flags & F.Any && !written) return unsupported("has no type: declare one");
  if (type.flags & F.Unknown || type === checker.getAnyType()) return { kind: "anything" };
  if (type.flags & F.Any) {
    const name = type.aliasSymbol?.name ?? written?.getText();
    return unsupported(`has the type ${name}, which cannot be found: check its import, ${CONVERT}`);
  }
  if (type.flags & F.Instantiable) {
    return unsupported(
      `has the unresolved generic type ${checker.typeToString(type)}: use its class with type arguments, in a field or after extends`,
    );
  }
  if (type.getCallSignatures().length > 0 || builtInName(type.getSymbol()) === "Function") {
    return unsupported(
      "is a function, which XML cannot hold: make it a method, or leave it out with @XmlIgnore()",
    );
  }
  const [first, second] = typeArgumentsOf(source, type);
  const as = collectionOf(type);
  if ((as || checker.isArrayType(type)) && first) {
    if (first.flags & F.Never) return unsupported("has no item type: declare one, such as string[]");
    return { kind: "array", item: nested(first), as };
  }
  const name = builtInName(type.getSymbol());
  if ((name === "Map" || name === "ReadonlyMap") && first && second) {
    return { kind: "map", as: "Map", key: nested(first), value: nested(second) };
  }
  const record = recordOf(source, type);
  if (record) return { kind: "map", as: "Record", key: nested(record.key), value: nested(record.value) };
  if (name === "XmlNode" || name === "XmlNodeAttribute") return { kind: "anything" };

  // `Partial<T>` is declared in the library too, but its members are the user's.
  const isLibrary = name !== undefined && !type.aliasSymbol && name !== "__type";
  const isTuple = checker.isTupleType(type);
  if (
    isTuple ||
    isLibrary ||
    !(type.flags & (F.Object | F.Intersection)) ||
    type.getConstructSignatures().length
  ) {
    const wayOut = isTuple ? `use an array, ${CONVERT}` : CONVERT;
    return unsupported(`has the type ${checker.typeToString(type)}, which has no XML form: ${wayOut}`);
  }
  return { kind: "object", type };
}

export function typeArgumentsOf({ checker }: Source, type: ts.Type): readonly ts.Type[] {
  if (!(type.flags & F.Object) || !((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference))
    return [];
  const reference = type as ts.TypeReference;
  // The checker adds `this` as a last argument.
  return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
}

function recordOf(source: Source, type: ts.Type): { key: ts.Type; value: ts.Type } | undefined {
  const alias = builtInName(type.aliasSymbol);
  const [key, value] = type.aliasTypeArguments ?? [];
  if (alias === "Record" && key && value) return { key, value };
  if ((alias === "Partial" || alias === "Readonly") && key) return recordOf(source, key);
  const [index] = source.checker.getIndexInfosOfType(type);
  return index && type.getProperties().length === 0 ? { key: index.keyType, value: index.type } : undefined;
}

function primitiveOf(source: Source, type: ts.Type): Primitive | undefined {
  if (type.isIntersection()) {
    // A branded primitive is that primitive.
    const primitive = type.types.map((part) => primitiveOf(source, part)).find(Boolean);
    const brand = type.getProperty(XSD_BRAND);
    const name = brand && source.checker.getTypeOfSymbol(brand);
    const xsd = BUILTIN_NAMES.find((each) => name?.isStringLiteral() && name.value === each);
    return primitive && { ...primitive, xsd };
  }
  if (type.flags & F.StringLike) return { kind: "primitive", of: "string" };
  if (type.flags & F.NumberLike) return { kind: "primitive", of: "number" };
  if (type.flags & F.BigIntLike) return { kind: "primitive", of: "bigint" };
  const of = OBJECT_PRIMITIVES[builtInName(type.getSymbol()) ?? ""];
  return of && { kind: "primitive", of };
}

function unionOf(source: Source, type: ts.Type, parts: readonly ts.Type[], written?: ts.Node): Shape {
  const booleans = parts.filter((part) => part.flags & F.BooleanLiteral);
  const isBoolean = booleans.length > 0 && parts.length > 1;
  const literals = parts.filter((part) => part.flags & LITERAL && !(isBoolean && booleans.includes(part)));
  const members: (Primitive | Literals)[] = [];
  if (literals.length > 0) members.push(literalsOf(source, literals, type, written));
  if (isBoolean) members.push({ kind: "primitive", of: "boolean" });
  for (const part of parts.filter((each) => !(each.flags & LITERAL))) {
    const primitive = primitiveOf(source, part);
    if (!primitive) {
      return unsupported(
        `has the type ${source.checker.typeToString(type)}, but an element has one type: name an element for each with ${CHOICE_EXAMPLE}, or declare it with a base class of them all`,
      );
    }
    members.push(primitive);
  }
  if (members.length > 1) return { kind: "union", members };
  return members[0] ?? unsupported("can hold no value: declare its type, or leave it out with @XmlIgnore()");
}
