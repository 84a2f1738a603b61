import { own } from "../base/records.js";
import type { Facets } from "../datatypes/facets/facet-definitions.js";
import type { RestrictionDef, SimpleDef, TypeRef } from "../table/definitions.js";
import { WCF_SERIALIZATION } from "../xml/namespaces.js";
import { printAssertion } from "./assertion.js";
import { printLiteral } from "./literal.js";
import type { SchemaFile } from "./schema-file.js";
import { annotation, type Tag, xs } from "./tag.js";
import { type TypeUse, useType } from "./type-use.js";

// prettier-ignore
const FACET_ORDER: readonly (keyof Facets)[] = [
  "whiteSpace", "length", "minLength", "maxLength", "minInclusive", "minExclusive", "maxInclusive", "maxExclusive",
  "totalDigits", "fractionDigits", "explicitTimezone", "pattern", "enumeration",
];

export function printSimpleType(file: SchemaFile, def: SimpleDef, name?: string): Tag {
  return xs("simpleType", { name }, [annotation(def.doc), printDerivation(file, def)]);
}

/** An `xs:simpleType` element for a place where a name will not do. */
export function inPlace({ name, tag }: TypeUse): Tag {
  return tag ?? xs("simpleType", {}, [xs("restriction", { base: name })]);
}

/** Each facet with its value, once for every pattern and every member of an enumeration. */
export function facetsOf(def: Facets): (readonly [keyof Facets, string | number])[] {
  return FACET_ORDER.flatMap((facet) => [def[facet] ?? []].flat().map((value) => [facet, value] as const));
}

export function printFacets(file: SchemaFile, def: RestrictionDef): Tag[] {
  const facets = facetsOf(def).map(([facet, value]) => {
    if (typeof value === "number") return xs(facet, { value: digitsOf(value) });
    if (facet !== "enumeration") return xs(facet, { value });
    const { doc, number } = own(def.literals, value) ?? {};
    const appinfo = number
      ? { name: "EnumerationValue", attributes: { xmlns: WCF_SERIALIZATION }, content: number }
      : undefined;
    return xs(facet, { value: printLiteral(file, def.restricts, value) }, [annotation(doc, appinfo)]);
  });
  return [...facets, ...(def.assertions ?? []).map(printAssertion)];
}

/** A count in full, where `String` would turn to an exponent. */
export function digitsOf(count: number): string {
  return BigInt(Math.min(count, Number.MAX_VALUE)).toString();
}

function printDerivation(file: SchemaFile, def: SimpleDef): Tag {
  if ("union" in def) return printUnion(file, def.union);
  const { name, tag } = useType(file, "list" in def ? def.list : def.restricts);
  if ("list" in def) return xs("list", { itemType: name }, [tag]);
  return xs("restriction", { base: name }, [tag, ...printFacets(file, def)]);
}

/** Order matters and `memberTypes` come first, so a name after an anonymous member has to stand in place too. */
function printUnion(file: SchemaFile, members: readonly TypeRef[]): Tag {
  const uses = members.map((member) => useType(file, member));
  const firstAnonymous = uses.findIndex((use) => use.tag);
  const named = uses.splice(0, firstAnonymous < 0 ? uses.length : firstAnonymous);
  return xs("union", { memberTypes: named.map((use) => use.name).join(" ") || undefined }, uses.map(inPlace));
}
