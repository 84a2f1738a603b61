import { own } from "../base/records.js";
import { builtinType, isBuiltinName } from "../datatypes/index.js";
import type { ComplexDef, Definitions, Derivation, ElementDef, SimpleDef, TypeRef } from "./definitions.js";

export const ANY_TYPE = "xs:anyType";

const anyTypeDef: ComplexDef = {
  complex: "mixed",
  content: { any: { process: "lax" }, min: 0, max: "unbounded" },
  anyAttribute: { process: "lax" },
};

/** Whether a type's key is its name, as opposed to that of an anonymous or a redefined type. */
export function isNamed(key: string): boolean {
  return !key.startsWith("#") && !key.includes("~");
}

/** Missing for a built-in simple type and for a key that the table does not have. */
export function definitionOf(table: Definitions, type: TypeRef): SimpleDef | ComplexDef | undefined {
  if (typeof type !== "string") return type;
  return type === ANY_TYPE ? anyTypeDef : own(table.types, type);
}

export function typeOfElement(table: Definitions, element: ElementDef): TypeRef {
  for (
    let def: ElementDef | undefined = element;
    def;
    def = own(table.elements, def.substitutionGroup ?? "")
  ) {
    if (def.type !== undefined) return def.type;
  }
  return ANY_TYPE;
}

export function baseOf(table: Definitions, type: TypeRef): TypeRef | undefined {
  if (type === ANY_TYPE) return undefined;
  const def = definitionOf(table, type);
  if (def === undefined) {
    const name = typeof type === "string" ? type.slice("xs:".length) : "";
    const { xsdVersion } = table;
    return (
      (isBuiltinName(name, xsdVersion) ? builtinType(name, xsdVersion).base?.name : undefined) ?? ANY_TYPE
    );
  }
  if ("complex" in def) return def.extends ?? def.restricts ?? ANY_TYPE;
  return "restricts" in def ? def.restricts : "xs:anySimpleType";
}

/** The types from `type` up to, but without, `ancestor`, if it derives from that (cos-ct-derived-ok, cos-st-derived-ok). */
export function derivationChain(table: Definitions, type: TypeRef, ancestor: TypeRef): TypeRef[] | undefined {
  const chain: TypeRef[] = [];
  for (let step: TypeRef | undefined = type; step !== undefined; step = baseOf(table, step)) {
    if (step === ancestor) return chain;
    chain.push(step);
  }
  for (const member of unionMembers(table, ancestor)) {
    const toMember = derivationChain(table, type, member);
    if (toMember) return [...toMember, member];
  }
  return undefined;
}

function unionMembers(table: Definitions, type: TypeRef): readonly TypeRef[] {
  const def = definitionOf(table, type);
  if (def === undefined || "complex" in def || "list" in def) return [];
  if ("union" in def) return def.union;
  // XSD 1.1 no longer lets a member type slip past the facets of a restricted union (cos-st-derived-ok 2.2.4.3).
  const hasFacets = def.pattern !== undefined || def.enumeration !== undefined;
  return hasFacets && table.xsdVersion ? [] : unionMembers(table, def.restricts);
}

/** The first method in a chain that the element or one of the `guards` among the types blocks. */
export function blockedMethod(
  table: Definitions,
  chain: readonly TypeRef[],
  element: ElementDef,
  guards: readonly TypeRef[],
): Derivation | undefined {
  const blocked = [element, ...guards.map((type) => definitionOf(table, type))].flatMap((def) =>
    def && "block" in def ? (def.block ?? []) : [],
  );
  return chain
    .map((type): Derivation => ("extends" in (definitionOf(table, type) ?? {}) ? "extension" : "restriction"))
    .find((method) => blocked.includes(method));
}

/** Whether a member of a head's substitution group may stand in for it (cos-equiv-derived-ok-rec). */
export function maySubstitute(table: Definitions, member: ElementDef, head: ElementDef): boolean {
  if (head.block?.includes("substitution")) return false;
  const headType = typeOfElement(table, head);
  const chain = derivationChain(table, typeOfElement(table, member), headType) ?? [];
  return blockedMethod(table, chain, head, [...chain.slice(1), headType]) === undefined;
}

/** A complex type and its complex ancestors, itself first, each with its key. */
export function lineage(table: Definitions, key: string): [string, ComplexDef][] {
  const ancestry: [string, ComplexDef][] = [];
  for (let def = definitionOf(table, key); def && "complex" in def; def = definitionOf(table, key)) {
    ancestry.push([key, def]);
    key = def.extends ?? def.restricts ?? "";
  }
  return ancestry;
}
