import { hasOwn } from "../base/records.js";
import { CompiledType } from "./compiled-type.js";
import { BUILTIN_NAMES_1_1, type BuiltinName, type Datatype, type XsdVersion } from "./datatype.js";
import { isPrimitive, primitiveOf } from "./primitives.js";
import { collapse, preserve, replace } from "./facets/white-space.js";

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
  dateTimeStamp: "dateTime",
  dayTimeDuration: "duration",
  yearMonthDuration: "duration",
};

const ITEMS: Partial<Record<BuiltinName, BuiltinName>> = {
  NMTOKENS: "NMTOKEN",
  IDREFS: "IDREF",
  ENTITIES: "ENTITY",
};

const builtins: Record<XsdVersion, Partial<Record<BuiltinName, CompiledType>>> = { "1.0": {}, "1.1": {} };

export function isBuiltinName(name: string, version: XsdVersion = "1.0"): name is BuiltinName {
  if (BUILTIN_NAMES_1_1.some((added) => added === name)) return version === "1.1";
  return isPrimitive(name) || hasOwn(BASES, name) || hasOwn(ITEMS, name);
}

/** The one datatype that stands for a built-in type under the rules of a version. */
export function builtinType(name: BuiltinName, version?: XsdVersion): Datatype {
  return compiledBuiltin(name, version);
}

export function compiledBuiltin(name: BuiltinName, version: XsdVersion = "1.0"): CompiledType {
  return (builtins[version][name] ??= createBuiltin(name, version));
}

function createBuiltin(builtin: BuiltinName, version: XsdVersion): CompiledType {
  const base = baseOf(builtin, version);
  const item = ITEMS[builtin];
  const keepsSpace = builtin === "string" || builtin === "anySimpleType" || builtin === "anyAtomicType";
  return new CompiledType(base && compiledBuiltin(base, version), {
    name: `xs:${builtin}`,
    builtin,
    primitive: isPrimitive(builtin) ? primitiveOf(builtin, version) : undefined,
    whiteSpace: keepsSpace ? preserve : builtin === "normalizedString" ? replace : collapse,
    item: item && compiledBuiltin(item, version),
  });
}

function baseOf(builtin: BuiltinName, version: XsdVersion): BuiltinName | undefined {
  if (builtin === "anySimpleType") return undefined;
  return BASES[builtin] ?? (version === "1.1" && isPrimitive(builtin) ? "anyAtomicType" : "anySimpleType");
}
