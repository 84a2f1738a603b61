/** The refusal of a union. It speaks of the members that are no unions, however deep they are nested. */
import { quote } from "../../base/error.js";
import { listed } from "../../base/wording.js";
import type { CompiledType } from "../compiled-type.js";
import { Refusal } from "../refusals/refusal.js";

const MOST_REASONS = 3;

/** A member, and why it did not take the value. */
export interface Miss {
  readonly member: CompiledType;
  readonly refusal: Refusal;
}

class UnionRefusal extends Refusal {
  readonly misses: readonly Miss[];

  constructor(fault: Refusal["fault"], union: CompiledType, found: () => string, misses: readonly Miss[]) {
    super(fault, () => `${found()} ${verdict(union, leavesOf({ member: union, refusal: this }))}`);
    this.misses = misses;
  }
}

/** One refusal for those of all members. Members that expected another JavaScript type speak only if all did. */
export function noMember(union: CompiledType, found: () => string, misses: readonly Miss[]): Refusal {
  const near = misses.filter(({ refusal }) => refusal.fault !== "type");
  const [first, second] = near;
  if (first && !second && !union.enumeration) return first.refusal;
  if (first?.refusal.fault === "limit") return first.refusal;
  const fault = near.some(({ refusal }) => refusal.fault === "facet") ? "facet" : first ? "lexical" : "type";
  return new UnionRefusal(fault, union, found, first ? near : misses);
}

function leavesOf(miss: Miss): readonly Miss[] {
  return miss.refusal instanceof UnionRefusal && !choicesOf(miss)
    ? miss.refusal.misses.flatMap(leavesOf)
    : [miss];
}

function choicesOf({ member, refusal }: Miss): readonly string[] | undefined {
  return refusal.fault === "type" ? undefined : member.enumeration;
}

function verdict({ name }: CompiledType, misses: readonly Miss[]): string {
  const choices = listed(misses.flatMap((miss) => choicesOf(miss)?.map(quote) ?? []));
  const others = misses.filter((miss) => !choicesOf(miss)).map(({ refusal }) => refusal.explain());
  if (others.length === 0) return `${name ? `is not a valid ${name}` : "is not allowed"}: use ${choices}`;
  // Each reason starts with the text again.
  const reasons = [...new Set(others)].map((reason) => reason.replace(/^"(?:[^"\\]|\\.)*" /, "it "));
  const clauses = [...(choices ? [`it is not ${choices}`] : []), ...reasons.slice(0, MOST_REASONS)];
  return `fits no member of ${name ?? "the union"}: ${clauses.join("; ")}`;
}
