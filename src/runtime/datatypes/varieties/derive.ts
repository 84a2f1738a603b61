/** The ways to make a type from others (part 2, section 2.5.2). */
import { compiledBuiltin } from "../builtins.js";
import { compiled, CompiledType } from "../compiled-type.js";
import type { Datatype } from "../datatype.js";
import type { Facets, TranslatedFacets } from "../facets/facet-definitions.js";
import { collapse, preserve, replace } from "../facets/white-space.js";

export function restrict(base: Datatype, facets: TranslatedFacets, name?: string): Datatype {
  const parent = compiled(base);
  const patterned = Boolean(facets.pattern?.length);
  return new CompiledType(parent, {
    name,
    facets,
    whiteSpace: stricterWhiteSpace(parent, facets),
    conversion: patterned && !keepsConversion(parent) ? undefined : parent.conversion,
    item: patterned && parent.item ? keepingSpelling(parent.item) : parent.item,
  });
}

export function listOf(item: Datatype, name?: string): Datatype {
  return new CompiledType(compiledBuiltin("anySimpleType"), {
    name,
    whiteSpace: collapse,
    item: compiled(item),
  });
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
  return origin?.name !== `xs:${type.builtin}`;
}

/** The item type of a list whose pattern governs how the items are spelled. */
function keepingSpelling(item: CompiledType): CompiledType {
  return losesSpelling(item) ? new CompiledType(item, { name: item.name, conversion: "string" }) : item;
}

function losesSpelling(type: CompiledType): boolean {
  if (type.kind === "union") return type.members?.some(losesSpelling) ?? false;
  // No representation keeps the prefix of a QName, and an enum's values each stand for one spelling.
  const enumerated = typeof type.conversion === "object" && "values" in type.conversion;
  return type.kind !== "string" && type.kind !== "qname" && !enumerated && !keepsConversion(type);
}
