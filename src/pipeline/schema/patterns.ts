import {
  countsOf,
  type Facets,
  tokensOf,
  translateAtom,
  type TranslatedFacets,
} from "../../runtime/datatypes/index.js";

const MAX_NESTING = 200;

/**
 * The atoms of a pattern that JavaScript spells otherwise, each with that spelling.
 * @throws Error if the pattern is not valid.
 */
export function translateAtoms(
  pattern: string,
  onStrayEscape?: (escape: string) => void,
): [string, string][] {
  const atoms = new Map<string, string>();
  let depth = 0;
  let mayRepeat = false;
  for (const token of tokensOf(pattern)) {
    const counts: [number, number] | undefined = mayRepeat ? countsOf(token) : undefined;
    if (counts) {
      if (counts[0] > counts[1]) throw new Error(`the counts in ${token} are the wrong way round`);
    } else if (token === "(") {
      if (++depth > MAX_NESTING) throw new Error(`groups are nested more than ${MAX_NESTING} deep`);
    } else if (token === ")") {
      if (--depth < 0) break;
    } else if (token !== "|") {
      const translation = translateAtom(token, onStrayEscape);
      if (translation !== token) atoms.set(token, translation);
    }
    mayRepeat = !counts && token !== "(" && token !== "|";
  }
  if (depth !== 0) throw new Error("its parentheses do not pair up");
  return [...atoms];
}

/** Valid facets as the runtime takes them. It knows the structure of patterns, but not XSD's classes of characters. */
export function translateFacets(facets: Facets): TranslatedFacets {
  const atoms = facets.pattern?.flatMap((pattern) => translateAtoms(pattern)) ?? [];
  return atoms.length > 0 ? { ...facets, atoms: Object.fromEntries(atoms) } : facets;
}
