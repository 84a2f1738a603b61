/** Turns the facets of a type and its ancestors into checks (part 2, section 4.3). */
import { type Constraint, type Finding, quote } from "../../base/error.js";
import { listed } from "../../base/wording.js";
import { literalContext, type ScanContext } from "../codec.js";
import type { CompiledType } from "../compiled-type.js";
import type { Facets, TranslatedFacets } from "./facet-definitions.js";
import { compilePatterns } from "../pattern/automaton.js";
import { type Refusal, refuseText } from "../refusals/refusal.js";
import { splitDecimal } from "../values/decimal.js";
import { hasZone } from "../values/moment.js";
import { collapse } from "./white-space.js";

export const BOUNDS = [
  ["minInclusive", "at least", (order: number): boolean => order >= 0],
  ["minExclusive", "greater than", (order: number): boolean => order > 0],
  ["maxInclusive", "at most", (order: number): boolean => order <= 0],
  ["maxExclusive", "less than", (order: number): boolean => order < 0],
] as const;

/** Patterns look at the normalised `text`, other facets at its `literal`. The two differ only in QNames. */
export type FacetCheck = (literal: string, text: string, context: ScanContext) => Refusal | undefined;

interface Rule {
  readonly constraint: Constraint;
  readonly expected: Finding["expected"];
  readonly holds: (literal: string, text: string, context: ScanContext) => boolean;
  readonly explain: (literal: string) => string;
}

type Measure = (literal: string) => number;

/** Missing if the type has no facet to check. A facet that does not apply to it is passed over. */
export function compileFacets(type: CompiledType, length: Measure | undefined): FacetCheck | undefined {
  const unit = type.item ? "item" : type.primitive.kind === "bytes" ? "byte" : "character";
  const rules = type.enumeration ? [enumerationRule(type, type.enumeration)] : [];
  for (const facets of type.restrictions()) {
    if (length) {
      rules.push(...countRule(facets, "length", unit, length));
      rules.push(...countRule(facets, "minLength", unit, length));
      rules.push(...countRule(facets, "maxLength", unit, length));
    }
    if (type.primitive.name === "decimal") {
      rules.push(...countRule(facets, "totalDigits", "digit", totalDigits));
      rules.push(...countRule(facets, "fractionDigits", "decimal place", fractionDigits));
    }
    rules.push(...boundRules(type, facets), ...zoneRule(facets));
    if (facets.pattern?.length) rules.push(patternRule(type, facets));
  }
  if (!rules.length) return undefined;
  const verdict = type.name ? `is not a valid ${type.name}` : "is not allowed";
  return (literal, text, context) => {
    for (const rule of rules) {
      if (!rule.holds(literal, text, context)) return refuse(text, verdict, rule, literal);
    }
    return undefined;
  };
}

function refuse(text: string, verdict: string, rule: Rule, literal: string): Refusal {
  const { constraint, expected, explain } = rule;
  return refuseText("facet", text, () => ({ text: `${verdict}: ${explain(literal)}`, constraint, expected }));
}

function enumerationRule(type: CompiledType, enumeration: readonly string[]): Rule {
  let literals: Set<string> | undefined;
  let keys: Set<string> | undefined;
  let advice: string | undefined;
  const spellingsVary = type.variety !== "atomic" || type.primitive.key !== undefined;
  return {
    constraint: "enumeration",
    // Every fault shares the list, so that a long one costs nothing more.
    expected: Object.freeze([...enumeration]),
    holds(literal) {
      const { scan, key } = type.syntax;
      literals ??= new Set(
        enumeration
          .map((text) => scan(text, literalContext(false)))
          .filter((text) => typeof text === "string"),
      );
      if (literals.has(literal)) return true;
      return spellingsVary && (keys ??= new Set([...literals].map(key))).has(key(literal));
    },
    explain: () => (advice ??= `use ${listed(enumeration.map(quote))}`),
  };
}

function countRule(
  facets: Facets,
  constraint: "length" | "minLength" | "maxLength" | "totalDigits" | "fractionDigits",
  unit: string,
  count: Measure,
): Rule[] {
  const limit = facets[constraint];
  if (limit === undefined) return [];
  const relation = constraint === "length" ? "exactly" : constraint === "minLength" ? "at least" : "at most";
  const min = relation === "at most" ? 0 : limit;
  const max = relation === "at least" ? Infinity : limit;
  const holds = (literal: string): boolean => {
    // No count exceeds the length of the text, which settles most maximums without counting.
    // Nor has a text fewer characters than half of its length.
    if (literal.length <= max && min <= (unit === "character" ? (literal.length + 1) >> 1 : 0)) return true;
    const found = count(literal);
    return found >= min && found <= max;
  };
  const units = limit === 1 ? unit : `${unit}s`;
  const explain = (literal: string): string =>
    `it must have ${relation} ${limit} ${units}, not ${count(literal)}`;
  return [{ constraint, expected: limit, holds, explain }];
}

function totalDigits(literal: string): number {
  const { whole, fraction } = splitDecimal(literal);
  return whole.length + fraction.length;
}

function fractionDigits(literal: string): number {
  return splitDecimal(literal).fraction.length;
}

function boundRules({ primitive }: CompiledType, facets: Facets): Rule[] {
  return BOUNDS.flatMap(([facet, relation, allows]) => {
    const bound = collapse(facets[facet] ?? "");
    if (!bound || !primitive.order || !primitive.test?.(bound)) return [];
    const order = primitive.order(bound);
    const explain = (literal: string): string =>
      `it must be ${relation} ${bound}${Number.isNaN(order(literal)) ? ", and the two cannot be compared" : ""}`;
    return [{ constraint: facet, expected: bound, holds: (literal) => allows(order(literal)), explain }];
  });
}

function zoneRule({ explicitTimezone = "optional" }: Facets): Rule[] {
  if (explicitTimezone === "optional") return [];
  const isRequired = explicitTimezone === "required";
  const explain = (): string => `it must have ${isRequired ? "a" : "no"} time zone`;
  const holds = (literal: string): boolean => hasZone(literal) === isRequired;
  return [{ constraint: "explicitTimezone", expected: explicitTimezone, holds, explain }];
}

function patternRule({ qualified }: CompiledType, facets: TranslatedFacets): Rule {
  let matches: ((text: string) => boolean) | undefined;
  return {
    constraint: "pattern",
    expected: facets.pattern?.join("|"),
    // The literal of a QName has no prefix yet for a pattern to judge.
    holds: (_, text, context) =>
      (qualified && context.literal === true) || (matches ??= compilePatterns(facets))(text),
    explain: () => `it must match the pattern ${listed((facets.pattern ?? []).map(shorten))}`,
  };
}

function shorten(pattern: string): string {
  return pattern.length > 200 ? `${pattern.slice(0, 197)}...` : pattern;
}
