/** What all the steps of a simple type's derivation come to. */
import {
  collapse,
  type CompiledType,
  type Facets,
  INTEGER_RANGES,
  literalContext,
  preserve,
  Refusal,
} from "../../runtime/datatypes/index.js";
import { lengthsOf } from "../../sample/drafting.js";
import type { Language } from "./patterns.js";

export function admits(type: CompiledType, text: string): boolean {
  return !(type.binding.read(text, literalContext(true)) instanceof Refusal);
}

/** The nearest is the narrowest, as a restriction may not widen a facet. */
export function facetOf<Name extends keyof Facets>(type: CompiledType, name: Name): Facets[Name] | undefined {
  return type.restrictions().find((facets) => facets[name] !== undefined)?.[name];
}

export interface Bound {
  readonly value: string;
  readonly isInclusive: boolean;
}

/** The bounds at one end: those of the facets, and that of a built-in integer type. */
export function boundsOf(type: CompiledType, end: "min" | "max"): Bound[] {
  const builtin = INTEGER_RANGES[type.builtin]?.[end === "min" ? 0 : 1];
  const bounds = [
    [facetOf(type, `${end}Inclusive`), true],
    [facetOf(type, `${end}Exclusive`), false],
    [builtin, true],
  ] as const;
  return bounds.flatMap(([value, isInclusive]) => (value ? [{ value: collapse(value), isInclusive }] : []));
}

export function whiteSpaceOf({ whiteSpace }: CompiledType): NonNullable<Facets["whiteSpace"]> {
  return whiteSpace === preserve ? "preserve" : whiteSpace === collapse ? "collapse" : "replace";
}

/** Whether its values are nothing but their text, so that patterns and lengths say all about it. */
export function isTextual({ variety, primitive }: CompiledType): boolean {
  return variety === "atomic" && (primitive.name === "string" || primitive.name === "anySimpleType");
}

/** No tab or line break, and after collapsing, single spaces between words. */
const NORMALISED = {
  preserve: [],
  replace: [{ pattern: ["X*"], atoms: { X: "[^\\t\\n\\r]" } }],
  collapse: [{ pattern: ["(X+( X+)*)?"], atoms: { X: "[^ \\t\\n\\r]" } }],
};

/** Its normalised texts, as far as patterns and counts of characters go. */
export function languageOf(type: CompiledType): Language {
  const steps = type.restrictions().filter(({ pattern }) => pattern?.length);
  const lengths = isTextual(type) ? lengthsOf(type) : { min: 0, max: Infinity };
  return {
    steps: [...steps, ...(type.variety === "union" ? [] : NORMALISED[whiteSpaceOf(type)])],
    ...lengths,
  };
}
