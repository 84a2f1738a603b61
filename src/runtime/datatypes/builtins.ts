import { hasOwn } from "../base/records.js";
import { CompiledType } from "./compiled-type.js";
import type { BuiltinName, Datatype } from "./datatype.js";
import { isPrimitive, primitiveOf } from "./primitives.js";
import { collapse, preserve, replace } from "./white-space.js";

/** The base of each built-in type that restricts another (part 2, section 3). */
const BASES: Partial<Record<BuiltinName, BuiltinName>> = {
  normalizedString: "string",
  token: "normalizedString",
  language: "token",
  NMTOKEN: "token",
  Name: "token",
  NCName: "Name",
  ID: "NCName",
  IDREF: "NCName",
  ENTITY: "NCName",
  integer: "decimal",
  nonPositiveInteger: "integer",
  negativeInteger: "nonPositiveInteger",
  long: "integer",
  int: "long",
  short: "int",
  byte: "short",
  nonNegativeInteger: "integer",
  positiveInteger: "nonNegativeInteger",
  unsignedLong: "nonNegativeInteger",
  unsignedInt: "unsignedLong",
  unsignedShort: "unsignedInt",
  unsignedByte: "unsignedShort",
};

const ITEMS: Partial<Record<BuiltinName, BuiltinName>> = {
  NMTOKENS: "NMTOKEN",
  IDREFS: "IDREF",
  ENTITIES: "ENTITY",
};

const builtins: Partial<Record<BuiltinName, CompiledType>> = {};

export function isBuiltinName(name: string): name is BuiltinName {
  return isPrimitive(name) || hasOwn(BASES, name) || hasOwn(ITEMS, name);
}

/** The one datatype that stands for a built-in type. */
export function builtinType(name: BuiltinName): Datatype {
  return compiledBuiltin(name);
}

export function compiledBuiltin(name: BuiltinName): CompiledType {
  return (builtins[name] ??= createBuiltin(name));
}

function createBuiltin(builtin: BuiltinName): CompiledType {
  const base = builtin === "anySimpleType" ? undefined : compiledBuiltin(BASES[builtin] ?? "anySimpleType");
  const item = ITEMS[builtin];
  const keepsSpace = builtin === "string" || builtin === "anySimpleType";
  return new CompiledType(base, {
    name: `xs:${builtin}`,
    builtin,
    primitive: isPrimitive(builtin) ? primitiveOf(builtin) : undefined,
    whiteSpace: keepsSpace ? preserve : builtin === "normalizedString" ? replace : collapse,
    item: item && compiledBuiltin(item),
  });
}
