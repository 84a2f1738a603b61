/** Gives a particle the flattest shape from which the writer can restore the order of its children. */
import { memo } from "../../../runtime/base/index.js";
import type { ElementDeclaration, ModelGroup, Particle, Wildcard } from "../../schema/components.js";
import { isGroup, leavesOf } from "../../schema/particles.js";
import { mergeOrders } from "./merge-orders.js";
import type { Survey } from "../survey.js";

export type Leaf = ElementDeclaration | Wildcard;

/** A member for child elements, before it has a name. */
export interface Slot {
  /** One element, a wildcard's nodes, `{ name, value }` entries of several, or the rounds of a repeating sequence. */
  readonly kind: "element" | "any" | "items" | "rounds";
  /** The XML name of its element or group, if it has one. */
  readonly name: string | undefined;
  readonly namespace: string;
  readonly many: boolean;
  readonly optional: boolean;
  readonly tagged: boolean;
  readonly leaves: readonly Leaf[];
  /** The particles that the table binds to it. */
  readonly sites: readonly Site[];
  /** The slots that it cannot be set together with, each by its first site. */
  readonly excludes: readonly Site[];
  /** How often its element occurs in all, where flattening has gathered it from groups with counts of their own. */
  readonly occurs?: Occurs;
}

export type Occurs = Pick<Particle, "min" | "max">;

/** One occurrence of an element, a wildcard or a repeating group in a content model. */
export interface Site {
  readonly particle: Particle;
  /** Of a repeating group that is flattened: the sites in it, which have the members in its place. */
  readonly parts?: readonly Site[];
}

export interface Shape {
  /** In the order of writing. */
  readonly slots: readonly Slot[];
  /** In the order of the content model. */
  readonly sites: readonly Site[];
}

/** More alternatives than this are not worth listing for each member. */
const MOST_EXCLUDED = 6;

/** Gives the shape of particles in sequence. Types that use one named group share its slots. */
export function createShaper(survey: Survey): (particles: readonly Particle[]) => Shape {
  const shared = { required: new Map<ModelGroup, Shape>(), optional: new Map<ModelGroup, Shape>() };

  function shapeOf(particle: Particle, mayShare: boolean): Shape {
    const { term, min, max } = particle;
    if (!isGroup(term) || max > 1) {
      const site = { particle };
      return { slots: [singleSlot(site, survey)], sites: [site] };
    }
    const shapeGroup = (): Shape => {
      const parts = term.particles.map((each) => shapeOf(each, mayShare));
      const whole = joined(parts);
      const isChoice = term.kind === "choice" && parts.length > 1;
      const slots = isChoice
        ? choiceSlots(
            term,
            parts.map((part) => part.slots),
          )
        : term.kind === "all"
          ? wildcardsLast(whole.slots)
          : whole.slots;
      return { ...whole, slots: min > 0 ? slots : slots.map((slot) => ({ ...slot, optional: true })) };
    };
    if (!mayShare || term.name === undefined) return shapeGroup();
    return memo(min > 0 ? shared.required : shared.optional, term, shapeGroup);
  }

  return (particles) => {
    const shape = joined(particles.map((particle) => shapeOf(particle, true)));
    // A group that occurs twice in one model needs slots of its own for each time.
    if (new Set(shape.sites).size === shape.sites.length) return shape;
    return joined(particles.map((particle) => shapeOf(particle, false)));
  };
}

/** A wildcard in `xs:all` may hold one element too many for a declaration, which is so only after that has its own. */
function wildcardsLast(slots: readonly Slot[]): Slot[] {
  return slots.toSorted((a, b) => Number(a.kind === "any") - Number(b.kind === "any"));
}

function joined(parts: readonly Shape[]): Shape {
  const whole: { slots: Slot[]; sites: Site[] } = { slots: [], sites: [] };
  for (const { slots, sites } of parts) {
    whole.slots.push(...slots);
    whole.sites.push(...sites);
  }
  return whole;
}

export function singleSlot(site: Site, survey: Survey): Slot {
  const { particle } = site;
  const leaves = [...new Set(leavesOf(particle))];
  const [first] = leaves;
  const common = {
    many: particle.max > 1,
    optional: isEmptiable(particle),
    leaves,
    sites: [site],
    excludes: [],
  };
  if (
    first?.kind === "element" &&
    leaves.every((leaf) => leaf === first || identityOf(leaf) === identityOf(first))
  ) {
    const substitutes = survey.substitutes(first);
    const tagged = substitutes.length !== 1 || substitutes[0] !== first;
    return { ...common, kind: "element", name: first.name, namespace: first.namespace, tagged };
  }
  if (leaves.every((leaf) => leaf.kind === "wildcard")) {
    return { ...common, kind: "any", name: undefined, namespace: "", tagged: false };
  }
  const chain = soleDescent(particle.term as ModelGroup);
  const { name, namespace = "" } = chain.find((group) => group.name !== undefined) ?? {};
  const kind = chain.at(-1)?.kind === "sequence" ? "rounds" : "items";
  return { ...common, kind, name, namespace, tagged: kind === "items" };
}

/** A group, and the groups that are all there is in it. */
function soleDescent(group: ModelGroup): ModelGroup[] {
  const [only, other] = group.particles;
  return only && !other && isGroup(only.term) ? [group, ...soleDescent(only.term)] : [group];
}

/** The sequence whose rounds a slot holds. */
export function roundOf(slot: Slot): ModelGroup {
  return slot.sites[0]?.particle.term as ModelGroup;
}

export function isEmptiable({ min, term }: Particle): boolean {
  if (min === 0 || !isGroup(term)) return min === 0;
  return term.kind === "choice" ? term.particles.some(isEmptiable) : term.particles.every(isEmptiable);
}

const typeNumbers = new WeakMap<object, number>();
let lastTypeNumber = 0;

function numberOf(component: object): number {
  if (!typeNumbers.has(component)) typeNumbers.set(component, ++lastTypeNumber);
  return typeNumbers.get(component) ?? 0;
}

/** Equal for the declarations that one member can serve. */
function identityOf(leaf: Leaf): string {
  return leaf.kind === "wildcard" ? "*" : `${numberOf(leaf.type)} ${leaf.name} ${leaf.namespace}`;
}

/** Equal for the slots that can be one member. */
export function slotIdentity(slot: Slot): string {
  const [leaf] = slot.leaves;
  const isLeaf = slot.kind === "element" || slot.kind === "any";
  return `${slot.tagged} ${leaf && isLeaf ? identityOf(leaf) : numberOf(roundOf(slot))} ${slot.kind}`;
}

/** Branches share the member of an element that they have in common, if one order of members fits them all. */
function choiceSlots(choice: ModelGroup, branches: readonly (readonly Slot[])[]): Slot[] {
  const sharers = new Map<string, Slot[]>();
  const orders = branches.map((branch) => {
    const counts = new Map<string, number>();
    return branch.map((slot) => {
      const identity = slotIdentity(slot);
      const count = (counts.get(identity) ?? 0) + 1;
      const id = `${count} ${identity}`;
      counts.set(identity, count);
      sharers.set(id, [...(sharers.get(id) ?? []), slot]);
      return id;
    });
  });

  const order = mergeOrders(orders);
  if (!order) {
    const slot = { ...merge(branches.flat()), optional: choice.particles.some(isEmptiable) };
    return [
      { ...slot, kind: "items", name: choice.name, namespace: choice.namespace, many: true, tagged: true },
    ];
  }
  const slots = new Map(order.map((id) => [id, merge(sharers.get(id) ?? [])]));
  if (slots.size > MOST_EXCLUDED + 1) return [...slots.values()];
  return [...slots].map(([id, slot]) => {
    const rivals = order.filter((other) => !orders.some((ids) => ids.includes(id) && ids.includes(other)));
    return {
      ...slot,
      excludes: [...slot.excludes, ...rivals.flatMap((other) => slots.get(other)?.sites[0] ?? [])],
    };
  });
}

export function merge(slots: readonly Slot[]): Slot {
  const first = slots[0] as Slot;
  return {
    ...first,
    many: slots.some((slot) => slot.many),
    optional: true,
    leaves: [...new Set(slots.flatMap((slot) => slot.leaves))],
    sites: slots.flatMap((slot) => slot.sites),
    excludes: slots.length > 1 ? [] : first.excludes,
  };
}
