/** The refusal of a union. It speaks of the members that are no unions, however deep they are nested. */
import { type Finding, quote, reasonFor } from "../../base/error.js";
import { describeValue, foundText, listed } from "../../base/wording.js";
import type { CompiledType } from "../compiled-type.js";
import { Refusal } from "../refusals/refusal.js";

const MOST_REASONS = 3;

/** A member, and why it did not take the value. */
export interface Miss {
  readonly member: CompiledType;
  readonly refusal: Refusal;
}

/** The text that was read, or the value that was to be written. */
type Given = { readonly text: string } | { readonly value: unknown };

class UnionRefusal extends Refusal {
  readonly misses: readonly Miss[];

  constructor(fault: Refusal["fault"], union: CompiledType, given: Given, misses: readonly Miss[]) {
    super(fault, (subject = "text" in given ? quote(given.text) : describeValue(given.value)) => {
      const { text, ...parts } = verdict(union, leavesOf({ member: union, refusal: this }));
      return {
        ...parts,
        text: `${subject} ${text}`,
        found: "text" in given ? given.text : foundText(given.value),
      };
    });
    this.misses = misses;
  }
}

/** One refusal for those of all members. Members that expected another JavaScript type speak only if all did. */
export function noMember(union: CompiledType, given: Given, misses: readonly Miss[]): Refusal {
  const near = misses.filter(({ refusal }) => refusal.fault !== "type");
  const [first, second] = near;
  if (first && !second && !union.enumeration) return first.refusal;
  if (first?.refusal.fault === "limit") return first.refusal;
  const fault = near.some(({ refusal }) => refusal.fault === "facet") ? "facet" : first ? "lexical" : "type";
  return new UnionRefusal(fault, union, given, first ? near : misses);
}

function leavesOf(miss: Miss): readonly Miss[] {
  return miss.refusal instanceof UnionRefusal && !choicesOf(miss)
    ? miss.refusal.misses.flatMap(leavesOf)
    : [miss];
}

function choicesOf({ member, refusal }: Miss): readonly string[] | undefined {
  return refusal.fault === "type" ? undefined : member.enumeration;
}

/** The values that some members of a union list, and the same in words. */
interface Choices {
  readonly lists: readonly (readonly string[])[];
  readonly expected: readonly string[];
  readonly choices: string;
}

/** The next value most likely misses the same members, whose lists may be long. */
const lastChoices = new WeakMap<CompiledType, Choices>();

function choicesAmong(union: CompiledType, misses: readonly Miss[]): Choices {
  const lists = misses.map(choicesOf).filter(Boolean) as Choices["lists"];
  const last = lastChoices.get(union);
  if (last?.lists.length === lists.length && lists.every((list, at) => list === last.lists[at])) return last;
  const expected = Object.freeze(lists.flat());
  const found = { lists, expected, choices: listed(expected.map(quote)) };
  lastChoices.set(union, found);
  return found;
}

function verdict(union: CompiledType, misses: readonly Miss[]): Finding {
  const { name } = union;
  const { expected, choices } = choicesAmong(union, misses);
  const others = misses.filter((miss) => !choicesOf(miss));
  if (others.length === 0) {
    const text = `${name ? `is not a valid ${name}` : "is not allowed"}: use ${choices}`;
    return { text, constraint: "enumeration", expected };
  }
  const reasons = [...new Set(others.map(({ refusal }) => reasonFor(refusal.find("it"))))];
  const clauses = [...(choices ? [`it is not ${choices}`] : []), ...reasons.slice(0, MOST_REASONS)];
  const text = `fits no member of ${name ?? "the union"}: ${clauses.join("; ")}`;
  return {
    text,
    constraint: "type",
    expected: name ?? misses.map(({ member }) => member.name ?? `xs:${member.builtin}`),
  };
}
