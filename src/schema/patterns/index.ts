import { parsePattern } from "../../runtime/datatypes/pattern/parse.js";
import type { Facets, TranslatedFacets } from "../../runtime/table/definitions.js";
import { translateAtom } from "./character-class.js";

/**
 * The atoms of a pattern that JavaScript spells otherwise, each with that spelling.
 * @throws Error if the pattern is not valid.
 */
export function translateAtoms(
  pattern: string,
  onStrayEscape?: (escape: string) => void,
): [string, string][] {
  const atoms = new Map<string, string>();
  parsePattern(pattern, (atom) => {
    const translation = translateAtom(atom, onStrayEscape);
    if (translation !== atom) atoms.set(atom, translation);
    return translation;
  });
  return [...atoms];
}

/** Valid facets as the runtime takes them. It knows the structure of patterns, but not XSD's classes of characters. */
export function translateFacets(facets: Facets): TranslatedFacets {
  const atoms = facets.pattern?.flatMap((pattern) => translateAtoms(pattern)) ?? [];
  return atoms.length > 0 ? { ...facets, atoms: Object.fromEntries(atoms) } : facets;
}
