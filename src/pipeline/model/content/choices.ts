/** Which members of a class a value has to set, and must not set, for each branch of its choices. */
import { distinctBy, listed } from "../../../runtime/base/index.js";
import { lookUp } from "../collections.js";
import type { Branch, Choice } from "../model.js";
import type { Layout } from "./layouts.js";
import { isSupplied } from "./members.js";
import { type Outline, outlineOf, sitesIn } from "./outline.js";
import { isEmptiable, type Site } from "./shapes.js";
import type { Particle } from "../../schema/components.js";

export interface Stated {
  readonly choice: Choice;
  /** How many of its branches a value has. */
  readonly count: "exactly one" | "at most one" | "at least one";
  /** What to set for each branch, in Markdown: `a` + (`b` or `c`). */
  readonly labels: readonly string[];
}

/** A rule stands in every message about its type, so it has to be short. */
export const MOST_LABELS = 5;

/** What a part of a content model asks of a value. */
interface Demand {
  readonly required: readonly string[];
  readonly choices: readonly Stated[];
}

const NOTHING: Demand = { required: [], choices: [] };

/** The outermost choices among some particles, as far as they say more than the members' own types. */
export function choicesAmong(particles: readonly Particle[], { slots, sites }: Layout): readonly Stated[] {
  const slotAt = new Map([...slots.keys()].flatMap((slot) => slot.sites.map((site) => [site, slot])));
  const keyAt = (site: Site): string => lookUp(slots, lookUp(slotAt, site));
  const keysIn = (outline: Outline): string[] => [...new Set(sitesIn(outline).map(keyAt))].filter(Boolean);

  /** The members that only this part of the model can fill. */
  function ownKeysOf(outline: Outline): string[] {
    const inside = new Set(sitesIn(outline));
    const own = [...inside].filter((site) => lookUp(slotAt, site).sites.every((each) => inside.has(each)));
    return [...new Set(own.map(keyAt))].filter(Boolean);
  }

  const supplied = new Set([...slots].flatMap(([slot, key]) => (isSupplied(slot) ? key : [])));

  /** The writer supplies a default or fixed value, once another member has told it which branch is meant. */
  function withoutSupplied(outline: Outline, demand: Demand): Demand {
    const required = demand.required.filter((key) => !supplied.has(key));
    if (required.length === demand.required.length) return demand;
    return ownKeysOf(outline).some((key) => required.includes(key)) ? { ...demand, required } : demand;
  }

  /** In a group that repeats, one round's branch does not exclude another's. */
  function demandOf(outline: Outline, isInRepeat: boolean): Demand {
    const { particle, site, children } = outline;
    if (site) return isEmptiable(particle) ? NOTHING : { required: keysIn(outline), choices: [] };
    const repeats = isInRepeat || particle.max > 1;
    if (repeats && isEmptiable(particle)) return NOTHING;
    const demands = children.map((child) => demandOf(child, repeats));
    if (particle.term.kind === "choice" && children.length > 1) return eitherOf(outline, demands, repeats);

    const all = withoutSupplied(outline, allOf(demands));
    if (particle.min > 0) return all;
    // A group that may be left out asks nothing of a value that has none of its members.
    const choices = all.choices.filter(({ count }) => count !== "at most one");
    const [first, second] = all.choices;
    if (!first || (choices.length === 0 && all.required.length === 0)) return { ...all, required: [] };
    const without: Branch = { required: [], absent: ownKeysOf(outline), choices: [] };
    const present = !second && all.required.length === 0 ? first.choice : [branchOf(all, [])];
    const labels = labelsOf(all, []);
    return { required: [], choices: [{ choice: [...present, without], count: "at most one", labels }] };
  }

  function eitherOf(outline: Outline, demands: readonly Demand[], repeats: boolean): Demand {
    const exclusive = repeats ? [] : ownKeysOf(outline);
    const keys = outline.children.map(keysIn);
    const isOptional = isEmptiable(outline.particle);
    const branches = demands.map((demand, at) => {
      const absent = exclusive.filter((key) => !keys[at]?.includes(key));
      // Where no branch is needed, one of a single member can do without that too.
      const isSingle = isOptional && keys[at]?.length === 1;
      return branchOf(isSingle ? NOTHING : demand, absent);
    });
    if (isOptional && !branches.some(asksForNothing)) branches.push(branchOf(NOTHING, exclusive));

    const choice = distinct(branches);
    const [only, other] = choice;
    if (!only || choice.some((branch) => asksForNothing(branch) && branch.absent.length === 0))
      return NOTHING;
    if (!other) return demands[0] ?? NOTHING;
    const labels = demands.flatMap((demand, at) => {
      const own = keys[at] ?? [];
      // In the choice of (a, b?) and b, a value may have both.
      const isPartOf = (wider: readonly string[]): boolean =>
        wider.length > own.length && own.every((key) => wider.includes(key));
      const suffix = !repeats && keys.some(isPartOf) ? " alone" : "";
      return labelsOf(demand, own).map((label) => label + suffix);
    });
    const count = isOptional ? "at most one" : repeats ? "at least one" : "exactly one";
    return { required: [], choices: [{ choice, count, labels }] };
  }

  return allOf(outlineOf(particles, sites).map((outline) => demandOf(outline, false))).choices;
}

function allOf(demands: readonly Demand[]): Demand {
  return {
    required: [...new Set(demands.flatMap(({ required }) => required))],
    choices: demands.flatMap(({ choices }) => choices),
  };
}

/** A branch that is only a choice has the labels of that. One that asks for nothing goes by the first of its `keys`. */
function labelsOf({ required, choices }: Demand, keys: readonly string[]): readonly string[] {
  const quoted = (key: string): string => `\`${key}\``;
  const needed = choices.filter(({ count }) => count !== "at most one");
  if (required.length === 0 && needed.length < 2)
    return (needed[0] ?? choices[0])?.labels ?? keys.slice(0, 1).map(quoted);
  const inner = needed.map(({ labels }) => `(${listed(labels, "or", MOST_LABELS)})`);
  return [[...required.map(quoted), ...inner].join(" + ")];
}

function branchOf({ required, choices }: Demand, absent: readonly string[]): Branch {
  return { required, absent, choices: choices.map(({ choice }) => choice) };
}

function asksForNothing({ required, choices }: Branch): boolean {
  return required.length === 0 && choices.every((choice) => choice.some(asksForNothing));
}

function distinct(branches: readonly Branch[]): Branch[] {
  return distinctBy(branches, JSON.stringify);
}
