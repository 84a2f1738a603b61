import {
  BOUNDS,
  type CompiledType,
  expandExponent,
  INTEGER_RANGES,
  isDecimal,
  roundDecimal,
  splitDecimal,
} from "../../runtime/datatypes/index.js";
import type { Random } from "../random.js";

/** A `totalDigits` beyond this is no bound that a sample could reach. */
const MOST_DIGITS = 1000;

export function isNumeric({ primitive: { name } }: CompiledType): boolean {
  return name === "decimal" || name === "float" || name === "double";
}

/** Small positive numbers where the bounds allow them, and else numbers near a bound. Later ones spread further. */
export function* numbers(type: CompiledType, random: Random): Generator<string> {
  const { lower, upper } = boundsOf(type);
  const steps = type.restrictions();
  const digits = Math.min(...steps.map(({ totalDigits = Infinity }) => totalDigits));
  const limits = steps.map(({ fractionDigits = Infinity }) => fractionDigits);
  const mostPlaces = INTEGER_RANGES[type.builtin] ? 0 : Math.min(digits, ...limits);
  // One place more than the bounds have is enough to get between any two.
  const finest = Math.max(0, ...[...lower, ...upper].map((bound) => splitDecimal(bound).fraction.length)) + 1;
  const widest = digits < MOST_DIGITS ? [10n ** BigInt(digits) - 1n] : [];

  for (let round = 0; ; round++) {
    // All of this counts in units of the last place, so that nothing is rounded.
    const places = Math.min([Math.min(2, digits - 1), 0, finest][round % 3] ?? 0, mostPlaces);
    const units = (bound: string): bigint => BigInt(roundDecimal(bound, places).replace(".", ""));
    const least = [...lower.map(units), ...widest.map((end) => -end)];
    const most = [...upper.map(units), ...widest];
    // A float cannot tell a large bound from the numbers just beyond it.
    const nearest = clamp(units("1"), least, most);
    const spread = units(String(9 + round * round)) + (nearest < 0n ? -nearest : nearest) / 1000n;
    const from = clamp(
      nearest,
      least,
      most.map((end) => end - spread),
    );
    const to = clamp(from + spread, [from], most);
    const value = from + ((to - from) * BigInt(random.between(0, 1000)) + 500n) / 1000n;
    yield roundDecimal(expandExponent(`${value}e-${places}`), places);
    // A float's bound may be one that no decimal spells.
    if (round === 10) yield* steps.flatMap((facets) => BOUNDS.flatMap(([facet]) => facets[facet] ?? []));
  }
}

function boundsOf(type: CompiledType): { lower: string[]; upper: string[] } {
  const [least, most] = INTEGER_RANGES[type.builtin] ?? [];
  const steps = type.restrictions();
  const decimals = (bounds: (string | undefined)[]): string[] =>
    bounds.map((bound = "") => expandExponent(bound.trim())).filter(isDecimal);
  return {
    lower: decimals([least, ...steps.flatMap((facets) => [facets.minInclusive, facets.minExclusive])]),
    upper: decimals([most, ...steps.flatMap((facets) => [facets.maxInclusive, facets.maxExclusive])]),
  };
}

/** Where the two disagree, `least` wins. */
function clamp(value: bigint, least: readonly bigint[], most: readonly bigint[]): bigint {
  const lowered = most.reduce((a, b) => (a < b ? a : b), value);
  return least.reduce((a, b) => (a > b ? a : b), lowered);
}
