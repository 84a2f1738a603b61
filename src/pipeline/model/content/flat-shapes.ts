/** The shape that the `flatten` option gives: a member for each element that would be an entry of `items`. */
import { groupBy } from "../../../runtime/base/index.js";
import type { Particle } from "../../schema/components.js";
import { isGroup } from "../../schema/particles.js";
import type { Survey } from "../survey.js";
import { type Outline, outlineOf } from "./outline.js";
import { merge, type Occurs, type Shape, singleSlot, type Site, type Slot, slotIdentity } from "./shapes.js";

/** `usual` is the shape that the particles have otherwise. Nothing if that has no `items`. */
export function flattenShape(
  particles: readonly Particle[],
  usual: Shape,
  survey: Survey,
): Shape | undefined {
  if (!usual.slots.some(({ kind }) => kind === "items")) return undefined;

  function open(site: Site): Site {
    if (singleSlot(site, survey).kind !== "items") return site;
    return { ...site, parts: sitesUnder(site.particle).map(open) };
  }
  const opened = new Map(usual.sites.map((site) => [site, open(site)]));
  const slotsAt = (site: Site): Slot[] => site.parts?.flatMap(slotsAt) ?? [singleSlot(site, survey)];
  const loosened = usual.slots.map((slot) =>
    slot.kind === "items" ? slot.sites.flatMap((site) => slotsAt(opened.get(site) ?? site)) : undefined,
  );

  // An element has one member, also where it stands both in a choice and beside it.
  const gathered = new Set(loosened.flatMap((slots = []) => slots.map(slotIdentity)));
  const all = usual.slots.flatMap((slot, at) => loosened[at] ?? slot);
  const members = groupBy(all, (slot) => (gathered.has(slotIdentity(slot)) ? slotIdentity(slot) : slot));

  const sites = [...opened.values()];
  const outline = outlineOf(particles, sites);
  // A member that is gathered from several branches no longer excludes those of any one.
  const gatheredSites = new Set(all.flatMap((slot) => (gathered.has(slotIdentity(slot)) ? slot.sites : [])));
  const slots = [...members].map(([identity, sharers]): Slot => {
    if (typeof identity !== "string")
      return { ...identity, excludes: identity.excludes.filter((site) => !gatheredSites.has(site)) };
    const slot = merge(sharers);
    const occurs = total(outline.map((each) => occurrences(each, slot, survey)));
    return { ...slot, occurs, many: slot.many || occurs.max > 1, optional: occurs.min === 0 };
  });
  return { slots, sites };
}

/** The sites in a group: its elements, wildcards and repeating groups, at any depth. */
function sitesUnder({ term }: Particle): Site[] {
  return (isGroup(term) ? term.particles : []).flatMap((particle) =>
    isGroup(particle.term) && particle.max === 1 ? sitesUnder(particle) : { particle },
  );
}

/** How many items a part of the model gives a member, at least and at most. */
function occurrences({ particle, site, children }: Outline, slot: Slot, survey: Survey): Occurs {
  if (site) return slot.sites.includes(site) ? itemsAt(site, survey) : { min: 0, max: 0 };
  const parts = children.map((child) => occurrences(child, slot, survey));
  const { min, max } = particle.term.kind === "choice" && parts.length > 0 ? widest(parts) : total(parts);
  return { min: min * particle.min, max: max === 0 ? 0 : max * particle.max };
}

/** A repeating group of one element may hold it several times in each round. */
function itemsAt(site: Site, survey: Survey): Occurs {
  const { kind, optional } = singleSlot(site, survey);
  const { min, max, term } = site.particle;
  return { min: optional ? 0 : min, max: isGroup(term) && kind !== "rounds" ? Infinity : max };
}

function total(parts: readonly Occurs[]): Occurs {
  return parts.reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }), { min: 0, max: 0 });
}

function widest(parts: readonly Occurs[]): Occurs {
  return parts.reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
}
