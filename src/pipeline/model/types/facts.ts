/** What a schema demands of a value beyond its TypeScript type, in short phrases for doc comments. */
import { collapse, type Facets } from "../../../runtime/datatypes/index.js";
import type { ElementDeclaration, SimpleType, Type, ValueConstraint } from "../../schema/components.js";
import type { Slot } from "../content/shapes.js";
import type { Nameable } from "../names/type-names.js";

const MOST_VALUES = 12;

/** The built-in types that allow every value of their TypeScript type, or that this is named after. */
const SELF_EVIDENT =
  /^(string|anySimpleType|boolean|double|integer|decimal|date|dateTime|time|duration|g[A-Z].*|QName|dateTimeStamp|.*Duration)$/;

/** The facets of a type and of the anonymous types that it restricts; a named one documents its own. */
export function factsOfType(type: SimpleType, hasLiterals: boolean): string[] {
  if (type.kind === "builtin") return SELF_EVIDENT.test(type.name) ? [] : [`xs:${type.name}`];
  if (type.kind !== "restriction") return [];
  const { base, facets } = type;
  const isInPlace = base.name === undefined || (base.kind === "builtin" && !hasLiterals);
  return [
    ...(isInPlace ? factsOfType(base, hasLiterals) : []),
    ...factsOfFacets(facets, hasLiterals),
    ...factsOfAssertions(type),
  ];
}

export function factsOfAssertions({ assertions = [] }: Type): string[] {
  return assertions.map(({ test }) => `asserts ${inlineCode(collapse(test))}`);
}

/** What a member's comment has to say of its elements, as no declaration does: their alternatives and assertions. */
export function factsOfLeaves(
  { leaves, tagged, kind }: Slot,
  names: ReadonlyMap<Nameable, string>,
): string[] {
  return (kind === "rounds" ? [] : leaves).flatMap((leaf) => {
    if (leaf.kind !== "element") return [];
    // A member that holds plain simple values lists their type's assertions with its facets.
    const isUnlisted = !names.has(leaf.type) && (tagged || leaf.type.kind === "complex");
    const facts = [...factsOfAlternatives(leaf, names), ...(isUnlisted ? factsOfAssertions(leaf.type) : [])];
    return tagged && facts.length > 0 ? [`${leaf.name}: ${facts.join(", ")}`] : facts;
  });
}

function factsOfAlternatives(
  { alternatives = [] }: ElementDeclaration,
  names: ReadonlyMap<Nameable, string>,
): string[] {
  return alternatives.map(({ source, type }) => {
    const name = names.get(type) ?? (type.name === undefined ? "a simple value" : `xs:${type.name}`);
    return source === undefined ? `otherwise ${name}` : `${name} if ${inlineCode(source)}`;
  });
}

/** White space counts only inside a string. */
function inlineCode(xpath: string): string {
  return `\`${xpath.replaceAll(/('[^']*'|"[^"]*")|\s+/g, (_, string: string = " ") => string)}\``;
}

function factsOfFacets(
  { pattern, enumeration, whiteSpace: _, ...bounds }: Facets,
  hasLiterals: boolean,
): string[] {
  const values = enumeration?.slice(0, MOST_VALUES).join(" | ");
  const more = (enumeration?.length ?? 0) > MOST_VALUES ? " | ..." : "";
  return [
    ...Object.entries(bounds).map(([facet, value]) => `${facet} ${value}`),
    ...(pattern ? [`pattern ${pattern.map((source) => `\`${source}\``).join(" or ")}`] : []),
    ...(values === undefined || hasLiterals ? [] : [`one of ${values}${more}`]),
  ];
}

export function factsOfConstraint({ fixed, default: preset }: ValueConstraint): string[] {
  const value = fixed ?? preset;
  if (value === undefined) return [];
  const shown = /^(true|false|-?[\d.]+)$/.test(value) ? value : JSON.stringify(value);
  return [`${fixed === undefined ? "default" : "fixed"} ${shown}`];
}

export function factsOfOccurrence({ sites: [site, other], many, occurs }: Slot): string[] {
  const counts = occurs ?? (other ? undefined : site?.particle);
  if (!counts || !many) return [];
  const { min, max } = counts;
  if (max === Infinity) return min > 1 ? [`${min} or more`] : [];
  return max === 1 ? [] : [min === max ? `exactly ${max}` : `${min} to ${max} of them`];
}

/** Whether a member's comment has to give its type's facets, there being no declaration that does. */
export function isSpelledInPlace(type: Type): type is SimpleType {
  return type.kind === "builtin" || (type.kind !== "complex" && type.name === undefined);
}

/** The text of a comment, from those of some paragraphs that are there. */
export function paragraphs(...texts: readonly (string | undefined)[]): string | undefined {
  return texts.filter(Boolean).join("\n\n") || undefined;
}
