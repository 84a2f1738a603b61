/** Turns the facets of a type and its ancestors into checks (part 2, section 4.3). */
import { quote } from "../../base/error.js";
import { listed } from "../../base/wording.js";
import { literalContext, type ScanContext } from "../codec.js";
import type { CompiledType } from "../compiled-type.js";
import type { Facets, TranslatedFacets } from "./facet-definitions.js";
import { compilePatterns } from "../pattern/automaton.js";
import { Refusal } from "../refusals/refusal.js";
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
      rules.push(...countRule(facets.length, "exactly", unit, length));
      rules.push(...countRule(facets.minLength, "at least", unit, length));
      rules.push(...countRule(facets.maxLength, "at most", unit, length));
    }
    if (type.primitive.name === "decimal") {
      rules.push(...countRule(facets.totalDigits, "at most", "digit", totalDigits));
      rules.push(...countRule(facets.fractionDigits, "at most", "decimal place", fractionDigits));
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
  return new Refusal("facet", () => `${quote(text)} ${verdict}: ${rule.explain(literal)}`);
}

function enumerationRule(type: CompiledType, enumeration: readonly string[]): Rule {
  let literals: Set<string> | undefined;
  let keys: Set<string> | undefined;
  const spellingsVary = type.variety !== "atomic" || type.primitive.key !== undefined;
  return {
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
    explain: () => `use ${listed(enumeration.map(quote))}`,
  };
}

function countRule(
  limit: number | undefined,
  relation: "exactly" | "at least" | "at most",
  unit: string,
  count: Measure,
): Rule[] {
  if (limit === undefined) return [];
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
  return [
    { holds, explain: (literal) => `it must have ${relation} ${limit} ${units}, not ${count(literal)}` },
  ];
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
    return [{ holds: (literal) => allows(order(literal)), explain }];
  });
}

function zoneRule({ explicitTimezone = "optional" }: Facets): Rule[] {
  if (explicitTimezone === "optional") return [];
  const isRequired = explicitTimezone === "required";
  const explain = (): string => `it must have ${isRequired ? "a" : "no"} time zone`;
  return [{ holds: (literal) => hasZone(literal) === isRequired, explain }];
}

function patternRule({ qualified }: CompiledType, facets: TranslatedFacets): Rule {
  let matches: ((text: string) => boolean) | undefined;
  return {
    // The literal of a QName has no prefix yet for a pattern to judge.
    holds: (_, text, context) =>
      (qualified && context.literal === true) || (matches ??= compilePatterns(facets))(text),
    explain: () => `it must match the pattern ${listed((facets.pattern ?? []).map(shorten))}`,
  };
}

function shorten(pattern: string): string {
  return pattern.length > 200 ? `${pattern.slice(0, 197)}...` : pattern;
}
