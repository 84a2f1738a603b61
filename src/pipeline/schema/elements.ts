import type { ElementDeclaration, Type } from "./components.js";

/** The heads of the substitution groups that an element is a direct member of. */
export function headsOf({ substitutionGroup, furtherHeads = [] }: ElementDeclaration): ElementDeclaration[] {
  return substitutionGroup ? [substitutionGroup, ...furtherHeads] : [];
}

/** Every type that a declaration names: its own, then those of its alternatives. */
export function typesOf({ type, alternatives = [] }: ElementDeclaration): Type[] {
  return [type, ...alternatives.map((alternative) => alternative.type)];
}

/** The types that an element can have without `xsi:type`. A default alternative hides the declared one. */
export function selectableTypes({ type, alternatives = [] }: ElementDeclaration): Type[] {
  const hasDefault = alternatives.some(({ test }) => !test);
  return [...alternatives.map((alternative) => alternative.type), ...(hasDefault ? [] : [type])];
}
