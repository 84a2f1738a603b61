import type { BuiltinName, Facets } from "../../../../runtime/datatypes/index.js";
import type { RestrictionType, SimpleType } from "../../../schema/components.js";
import { facetProblems } from "../../../schema/facet-problems.js";
import { fail, positionOf } from "../../source/places.js";
import { BOUND_FACETS, COUNT_FACETS, type Options, type Scalar } from "../../source/vocabulary.js";
import type { Context, Site } from "../context.js";

/** A value as XSD spells it. Only the floating-point types may have an exponent. */
export function literalOf(value: Scalar, type: BuiltinName): string {
  if (typeof value !== "number") return String(value);
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "INF");
  if (type === "double" || type === "float") return String(value);
  return value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 21 });
}

export function facetsOf(options: Options, type: BuiltinName): Facets {
  const spelled = (value: Scalar | undefined): string | undefined =>
    value === undefined ? undefined : literalOf(value, type);
  const entries = [
    ...COUNT_FACETS.map((facet) => [facet, options[facet]]),
    ...BOUND_FACETS.map((facet) => [facet, spelled(options[facet])]),
    ["pattern", options.pattern],
    ["enumeration", options.enumeration?.map(spelled)],
    ["whiteSpace", options.whiteSpace],
  ];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Facets;
}

/** An anonymous restriction, or `base` itself if there is nothing to restrict. */
export function restricted(context: Context, base: SimpleType, facets: Facets, site: Site): SimpleType {
  return Object.keys(facets).length === 0 ? base : restriction(context, base, facets, site);
}

export function restriction(context: Context, base: SimpleType, facets: Facets, site: Site): RestrictionType {
  const { label, node, options } = site.field;
  const [problem] = facetProblems(context.datatypeOf(base), facets);
  if (problem) {
    const isDigits = problem.facet.endsWith("Digits") && options.type === undefined;
    fail(node, `${label}: ${problem.message}${isDigits ? '; add type: "decimal"' : ""}`);
  }
  if (facets.pattern?.some((pattern) => /^\^|(?<!\\)\$$/.test(pattern))) {
    context.warnings.push({
      message: `${label}: in an XSD pattern ^ and $ match themselves; remove them, since the whole value must match anyway`,
      at: positionOf(node),
    });
  }
  return { kind: "restriction", namespace: site.namespace, base, facets };
}
