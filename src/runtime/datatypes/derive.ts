/** The ways to make a type from others (part 2, section 2.5.2). */
import type { Facets } from "../table/definitions.js";
import { compiledBuiltin } from "./builtins.js";
import { compiled, CompiledType } from "./compiled-type.js";
import type { Conversion, Datatype } from "./datatype.js";
import { collapse, preserve, replace } from "./white-space.js";

export function restrict(base: Datatype, facets: Facets, name?: string): Datatype {
  const parent = compiled(base);
  const { builtin, primitive, members } = parent;
  const patterned = Boolean(facets.pattern?.length);
  return new CompiledType({
    name,
    base: parent,
    builtin,
    primitive,
    facets,
    whiteSpace: stricterWhiteSpace(parent, facets),
    conversion: patterned && !keepsConversion(parent) ? undefined : parent.conversion,
    item: patterned && parent.item ? keepingSpelling(parent.item) : parent.item,
    members,
  });
}

export function listOf(item: Datatype, name?: string): Datatype {
  const base = compiledBuiltin("anySimpleType");
  const { builtin, primitive } = base;
  return new CompiledType({ name, base, builtin, primitive, whiteSpace: collapse, item: compiled(item) });
}

export function unionOf(members: readonly Datatype[], name?: string): Datatype {
  const base = compiledBuiltin("anySimpleType");
  const { builtin, primitive } = base;
  return new CompiledType({
    name,
    base,
    builtin,
    primitive,
    whiteSpace: preserve,
    members: members.map(compiled),
  });
}

/** A type that takes the same text as the given one, but represents it otherwise. */
export function convert(type: Datatype, conversion: Conversion): Datatype {
  const base = compiled(type);
  const { name, builtin, primitive, whiteSpace, item, members } = base;
  return new CompiledType({ name, base, builtin, primitive, whiteSpace, item, members, conversion });
}

function stricterWhiteSpace(base: CompiledType, { whiteSpace }: Facets): (text: string) => string {
  if (whiteSpace === "collapse") return collapse;
  return whiteSpace === "replace" && base.whiteSpace === preserve ? replace : base.whiteSpace;
}

/** A conversion of a built-in type was chosen with no pattern in mind, so it gives way to one. */
function keepsConversion(type: CompiledType): boolean {
  if (type.conversion === undefined || type.conversion === "string") return type.conversion === "string";
  let origin: CompiledType | undefined = type;
  while (origin?.conversion === type.conversion) origin = origin.base;
  return origin !== compiledBuiltin(type.builtin);
}

/** The item type of a list whose pattern governs how the items are spelled. */
function keepingSpelling(item: CompiledType): CompiledType {
  return losesSpelling(item) ? compiled(convert(item, "string")) : item;
}

function losesSpelling(type: CompiledType): boolean {
  if (type.kind === "union") return type.members?.some(losesSpelling) ?? false;
  // No representation keeps the prefix of a QName, and an enum's values each stand for one spelling.
  const enumerated = typeof type.conversion === "object" && "values" in type.conversion;
  return type.kind !== "string" && type.kind !== "qname" && !enumerated && !keepsConversion(type);
}
