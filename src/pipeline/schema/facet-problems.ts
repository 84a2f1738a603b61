/** What is wrong with the facets of a restriction (part 2, the schema component constraints of section 4.3). */
import { quote } from "../../runtime/base/index.js";
import {
  BOUNDS,
  collapse,
  compiled,
  type CompiledType,
  type Datatype,
  type Facets,
  literalContext,
  preserve,
  reasonOf,
  Refusal,
} from "../../runtime/datatypes/index.js";
import { translateAtoms } from "./patterns.js";

export interface FacetProblem {
  facet: keyof Facets;
  /** Which pattern or enumeration value it is. */
  index?: number;
  message: string;
  /** It breaks a rule, but the type works. */
  harmless?: boolean;
}

const LENGTHS = ["length", "minLength", "maxLength"] as const;
const DIGITS = ["totalDigits", "fractionDigits"] as const;
/** The primitive types whose values may have a time zone. */
const ZONED = /^(?:date|time|g[A-Z])/;

export function facetProblems(base: Datatype, facets: Facets): FacetProblem[] {
  const type = compiled(base);
  return [
    ...inapplicable(type, facets),
    ...countProblems(facets),
    ...whiteSpaceProblems(type, facets),
    ...boundProblems(type, facets),
    ...(facets.pattern ?? []).flatMap(patternProblems),
    ...(facets.enumeration ?? []).flatMap((literal, index) => enumerationProblems(type, literal, index)),
  ];
}

function inapplicable({ variety, primitive, builtin }: CompiledType, facets: Facets): FacetProblem[] {
  const hasLength =
    variety === "list" || (variety === "atomic" && (primitive.length || primitive.kind === "qname"));
  const foreign = [
    ...(hasLength ? [] : LENGTHS),
    ...(primitive.name === "decimal" ? [] : DIGITS),
    ...(primitive.order ? [] : BOUNDS.map(([facet]) => facet)),
    ...(ZONED.test(primitive.name) ? [] : (["explicitTimezone"] as const)),
  ];
  const target = variety === "atomic" ? `xs:${builtin}` : `a ${variety}`;
  return foreign
    .filter((facet) => facets[facet] !== undefined)
    .map((facet) => ({ facet, message: `${facet} does not apply to ${target}` }));
}

function countProblems(facets: Facets): FacetProblem[] {
  const pairs = [
    ["minLength", "maxLength"],
    ["minLength", "length"],
    ["length", "maxLength"],
    ["fractionDigits", "totalDigits"],
  ] as const;
  return pairs
    .filter(([low, high]) => (facets[low] ?? 0) > (facets[high] ?? Infinity))
    .map(([low, high]) => ({
      facet: low,
      message: `${low} ${facets[low]} is greater than ${high} ${facets[high]}`,
      ...(low === "fractionDigits" && { harmless: true }),
    }));
}

function whiteSpaceProblems(base: CompiledType, { whiteSpace }: Facets): FacetProblem[] {
  const inherited = base.whiteSpace === collapse ? "collapse" : base.whiteSpace === preserve ? "" : "replace";
  if (!whiteSpace || !inherited || whiteSpace === inherited || whiteSpace === "collapse") return [];
  const message = `whiteSpace "${whiteSpace}" has no effect, as the base type has "${inherited}"`;
  return [{ facet: "whiteSpace", message, harmless: true }];
}

function boundProblems(base: CompiledType, facets: Facets): FacetProblem[] {
  const { order, test } = base.primitive;
  if (!order || !test) return [];
  const problems: FacetProblem[] = [];
  const usable: Partial<Record<keyof Facets, string>> = {};
  for (const [facet] of BOUNDS) {
    const text = facets[facet];
    if (text === undefined) continue;
    const bound = collapse(text);
    if (test(bound)) usable[facet] = bound;
    const refusal = base.syntax.scan(bound, literalContext(true));
    if (!(refusal instanceof Refusal)) continue;
    // An exclusive bound may repeat that of the base, although it is no value of the base.
    const inherited = base.restrictions().map((step) => collapse(step[facet] ?? ""));
    if (test(bound) && inherited.some((other) => test(other) && order(other)(bound) === 0)) continue;
    problems.push({
      facet,
      message: `${facet}: ${refusal.explain()}`,
      ...(test(bound) && { harmless: true }),
    });
  }
  const lower = usable.minInclusive === undefined ? "minExclusive" : "minInclusive";
  const upper = usable.maxInclusive === undefined ? "maxExclusive" : "maxInclusive";
  const [min, max] = [usable[lower], usable[upper]];
  if (min !== undefined && max !== undefined && order(max)(min) > 0) {
    problems.push({ facet: lower, message: `${lower} ${min} is greater than ${upper} ${max}` });
  }
  return problems;
}

function patternProblems(pattern: string, index: number): FacetProblem[] {
  const subject = `the pattern ${quote(pattern)}`;
  try {
    const escapes = new Set<string>();
    translateAtoms(pattern, (escape) => escapes.add(escape));
    return [...escapes].map((escape) => ({
      facet: "pattern",
      index,
      message: `${subject} has ${escape}, which is no escape in XSD: it is read as ${quote(escape.slice(1))}`,
      harmless: true,
    }));
  } catch (error) {
    return [{ facet: "pattern", index, message: `${subject} is not valid: ${reasonOf(error)}` }];
  }
}

function enumerationProblems(base: CompiledType, literal: string, index: number): FacetProblem[] {
  const refusal = base.syntax.scan(literal, literalContext(true));
  if (!(refusal instanceof Refusal)) return [];
  const message = `enumeration: ${refusal.explain()}`;
  return [{ facet: "enumeration", index, message, ...(refusal.fault === "facet" && { harmless: true }) }];
}
