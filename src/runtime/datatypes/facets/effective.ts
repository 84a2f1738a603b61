/** What all the steps of a simple type's derivation come to. For those who describe a type: checking goes step by step. */
import { literalContext } from "../codec.js";
import type { CompiledType } from "../compiled-type.js";
import { INTEGER_RANGES } from "../lexical.js";
import { Refusal } from "../refusals/refusal.js";
import type { Facets, TranslatedFacets } from "./facet-definitions.js";
import { collapse, preserve } from "./white-space.js";

/** In characters, bytes or items, as the type counts. */
export interface Lengths {
  readonly min: number;
  readonly max: number;
}

export interface Bound {
  readonly value: string;
  readonly isInclusive: boolean;
}

/** Whether a text is valid, with its QNames spelled `{uri}local`. */
export function admits(type: CompiledType, text: string): boolean {
  return !(type.syntax.scan(text, literalContext(true)) instanceof Refusal);
}

/** The nearest is the narrowest, as a restriction may not widen a facet. */
export function facetOf<Name extends keyof Facets>(type: CompiledType, name: Name): Facets[Name] | undefined {
  return type.restrictions().find((facets) => facets[name] !== undefined)?.[name];
}

export function lengthsOf(type: CompiledType): Lengths {
  const steps = type.restrictions();
  return {
    min: Math.max(...steps.map(({ length, minLength }) => length ?? minLength ?? 0)),
    max: Math.min(...steps.map(({ length, maxLength }) => length ?? maxLength ?? Infinity)),
  };
}

/** The bounds at one end: those of the facets, and last that of a built-in integer type. */
export function boundsOf(type: CompiledType, end: "min" | "max"): Bound[] {
  const bounds = [
    [facetOf(type, `${end}Inclusive`), true],
    [facetOf(type, `${end}Exclusive`), false],
    [INTEGER_RANGES[type.builtin]?.[end === "min" ? 0 : 1], true],
  ] as const;
  return bounds.flatMap(([value, isInclusive]) => (value ? [{ value: collapse(value), isInclusive }] : []));
}

/** The steps that have patterns. A text must match one of each. */
export function patternsOf(type: CompiledType): TranslatedFacets[] {
  return type.restrictions().filter(({ pattern }) => pattern?.length);
}

export function whiteSpaceOf({ whiteSpace }: CompiledType): NonNullable<Facets["whiteSpace"]> {
  return whiteSpace === preserve ? "preserve" : whiteSpace === collapse ? "collapse" : "replace";
}

/** Whether its values are nothing but their text, so that each has one spelling. */
export function isTextual({ variety, primitive }: CompiledType): boolean {
  return variety === "atomic" && (primitive.name === "string" || primitive.name === "anySimpleType");
}

export function isIntegerType({ builtin }: CompiledType): boolean {
  return INTEGER_RANGES[builtin] !== undefined;
}
