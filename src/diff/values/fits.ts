/** Proves from the facets that one simple type takes every text that another does. */
import {
  admits,
  type Bound,
  boundsOf,
  type CompiledType,
  facetOf,
  isIntegerType,
  isTextual,
  lengthsOf,
  whiteSpaceOf,
} from "../../runtime/datatypes/index.js";
import type { Move } from "../namespaces.js";
import { LIMITS } from "./describe.js";
import { languageOf, textOutside } from "./patterns.js";

const ANY_TEXT = ["anySimpleType", "anyAtomicType", "string", "normalizedString", "token"];
const BOOLEANS = ["true", "false", "1", "0"];
const WHITE_SPACE = ["preserve", "replace", "collapse"];

/** `false` says only that no proof was found. */
export function fits(inner: CompiledType, outer: CompiledType, move: Move): boolean {
  if (ANY_TEXT.includes(outer.builtin) && outer.variety === "atomic" && !hasFacets(outer)) return true;
  if (inner.enumeration && hasOnlySpellings(inner, outer))
    return inner.enumeration.every((text) => !admits(inner, text) || admits(outer, move(text)));
  if (
    inner.builtin === "boolean" &&
    BOOLEANS.every((text) => admits(outer, text) && admits(outer, ` ${text} `))
  )
    return true;
  if (inner.members && !hasFacets(outer)) return inner.members.every((member) => fits(member, outer, move));
  if (outer.members) {
    const fitsMember = (type: CompiledType): boolean =>
      outer.members?.some((member) => fits(type, member, move)) || (type.members?.every(fitsMember) ?? false);
    const meetsFacets =
      !outer.enumeration && (!outer.patterned || (!!inner.members && meetsPatterns(inner, outer)));
    return meetsFacets && fitsMember(inner);
  }
  if (inner.members) return inner.members.every((member) => fits(member, outer, move));
  if (outer.enumeration) return false;
  if (outer.item && !inner.item)
    return isOneWord(inner) && !hasFacets(outer) && fits(inner, outer.item, move);
  if (inner.item || outer.item) {
    const fitsItems = inner.item && outer.item && fits(inner.item, outer.item, move);
    return Boolean(fitsItems) && meetsLengths(inner, outer) && meetsPatterns(inner, outer);
  }
  return (
    meetsBuiltin(inner, outer) &&
    meetsWhiteSpace(inner, outer) &&
    meetsBounds(inner, outer, "min") &&
    meetsBounds(inner, outer, "max") &&
    meetsDigits(inner, outer) &&
    [undefined, "optional", facetOf(inner, "explicitTimezone")].includes(
      facetOf(outer, "explicitTimezone"),
    ) &&
    (isTextual(outer) && outer.patterned ? true : meetsLengths(inner, outer)) &&
    meetsPatterns(inner, outer)
  );
}

function hasFacets(type: CompiledType): boolean {
  return (
    type.patterned ||
    type.enumeration !== undefined ||
    LIMITS.some((name) => facetOf(type, name) !== undefined)
  );
}

/** Whether the outer type takes every spelling of an enumerated value if it takes one: `01` for `1`, or a padded word. */
function hasOnlySpellings(inner: CompiledType, outer: CompiledType): boolean {
  const strictness = (type: CompiledType): number =>
    Math.min(...(type.members?.map(strictness) ?? [WHITE_SPACE.indexOf(whiteSpaceOf(type))]));
  if (isTextual(inner)) return strictness(inner) <= strictness(outer);
  const shapeOf = (type: CompiledType): string =>
    type.members?.map(shapeOf).join("|") ??
    (type.item ? `${shapeOf(type.item)}[]` : isIntegerType(type) ? "integer" : type.primitive.name);
  const isAlike = shapeOf(inner) === shapeOf(outer) || (isIntegerType(inner) && shapeOf(outer) === "decimal");
  return isAlike && meetsPatterns(inner, outer);
}

function isOneWord(type: CompiledType): boolean {
  return !["anySimpleType", "string", "normalizedString", "token", "anyURI", "base64Binary"].includes(
    type.builtin,
  );
}

function meetsBuiltin(inner: CompiledType, outer: CompiledType): boolean {
  if (isIntegerType(outer)) return isIntegerType(inner);
  if (ANY_TEXT.includes(outer.builtin)) return isTextual(inner);
  // A float is spelled as a double is, and every decimal is such a spelling.
  if (outer.builtin === "double" || outer.builtin === "float")
    if (["decimal", "float", "double"].includes(inner.primitive.name) && !hasFacets(outer)) return true;
  if (outer.builtin === "NMTOKEN") return !ANY_TEXT.includes(inner.builtin) && isTextual(inner);
  for (let type: CompiledType | undefined = inner; type; type = type.base)
    if (type.builtin === outer.builtin) return true;
  return false;
}

/** Stricter handling of white space can only shorten a text. Laxer handling lets facets see any padding. */
function meetsWhiteSpace(inner: CompiledType, outer: CompiledType): boolean {
  const [from = 0, to = 0] = [inner, outer].map((type) => WHITE_SPACE.indexOf(whiteSpaceOf(type)));
  if (from === to) return true;
  if (from > to) return from < 2 && !outer.patterned;
  const isNormalised = textOutside(languageOf(inner), {
    steps: languageOf(outer).steps.slice(-1),
    min: 0,
    max: Infinity,
  });
  return isNormalised === "none" || (!outer.patterned && (to < 2 || lengthsOf(outer).min === 0));
}

function meetsLengths(inner: CompiledType, outer: CompiledType): boolean {
  const [from, to] = [lengthsOf(inner), lengthsOf(outer)];
  if (from.min >= to.min && from.max <= to.max) return true;
  return (
    isTextual(outer) && inner.patterned && textOutside(languageOf(inner), { steps: [], ...to }) === "none"
  );
}

function meetsPatterns(inner: CompiledType, outer: CompiledType): boolean {
  if (!outer.patterned) return true;
  const [from, to] = [languageOf(inner), languageOf(outer)];
  const spell = ({ pattern }: (typeof from.steps)[number]): string => JSON.stringify(pattern);
  const steps = to.steps.filter((step) => !from.steps.some((each) => spell(each) === spell(step)));
  if (from.min >= to.min && from.max <= to.max) {
    // Most patterns need no help from the lengths, and counting those multiplies the states.
    const unlimited = { min: 0, max: Infinity };
    if (steps.length === 0 || textOutside({ ...from, ...unlimited }, { steps, ...unlimited }) === "none")
      return true;
  }
  return textOutside(from, { ...to, steps }) === "none";
}

function meetsBounds(inner: CompiledType, outer: CompiledType, end: "min" | "max"): boolean {
  const { order } = outer.primitive;
  const [own = [], limits = []] = [inner, outer].map((type) =>
    boundsOf(type, end).map((bound) => (isIntegerType(type) ? closed(bound, end) : bound)),
  );
  const digits = facetOf(inner, "totalDigits");
  if (digits !== undefined)
    own.push({ value: (end === "min" ? "-" : "") + "9".repeat(Math.min(digits, 1000)), isInclusive: true });
  const isWithin = (bound: Bound, limit: Bound): boolean => {
    if (bound.value === limit.value) return limit.isInclusive || !bound.isInclusive;
    const room = (order?.(limit.value)(bound.value) ?? NaN) * (end === "min" ? 1 : -1);
    return room > 0 || (room === 0 && (limit.isInclusive || !bound.isInclusive));
  };
  return limits.every((limit) => own.some((bound) => isWithin(bound, limit)));
}

/** Among integers, more than 0 is at least 1. */
function closed(bound: Bound, end: "min" | "max"): Bound {
  if (bound.isInclusive || !/^[-+]?\d+$/.test(bound.value)) return bound;
  return { value: String(BigInt(bound.value) + (end === "min" ? 1n : -1n)), isInclusive: true };
}

function meetsDigits(inner: CompiledType, outer: CompiledType): boolean {
  const total = facetOf(inner, "totalDigits") ?? Infinity;
  const places = isIntegerType(inner) ? 0 : Math.min(total, facetOf(inner, "fractionDigits") ?? Infinity);
  const widthAt = (end: "min" | "max"): number =>
    Math.min(...boundsOf(inner, end).map(({ value }) => value.replace(/^[-+]?0*|\..*/g, "").length));
  const digits = Math.min(total, Math.max(widthAt("min"), widthAt("max")) + places);
  return (
    digits <= (facetOf(outer, "totalDigits") ?? Infinity) &&
    places <= (facetOf(outer, "fractionDigits") ?? Infinity)
  );
}
