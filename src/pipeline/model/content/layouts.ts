/** Lays out every complex type and repeating sequence as a list of named members. */
import { memo } from "../../../runtime/base/index.js";
import { builtin } from "../../schema/builtins.js";
import type { ComplexType, ModelGroup, Particle, Type } from "../../schema/components.js";
import { particlesOf } from "../../schema/particles.js";
import { type Conflict, findConflict, overlap } from "./ambiguity.js";
import { lookUp } from "../collections.js";
import { firstMixed, holdsOnlyText, type IsFlattened } from "../flatten.js";
import { flattenShape } from "./flat-shapes.js";
import { counterpartsOf, type Member, nameMembers, type Naming, type Owner, type Role } from "./members.js";
import { createShaper, roundOf, type Shape, type Site, type Slot } from "./shapes.js";
import { complexBase, isComplex, type Survey } from "../survey.js";

export interface Layout {
  /** All of them, inherited ones too. One inherited unchanged is the base's own object. */
  readonly members: readonly Member[];
  /** The slots of its own particle, in the order of writing, with their keys. Empty ones have none. */
  readonly slots: ReadonlyMap<Slot, string>;
  readonly sites: readonly Site[];
  /** The slot whose array is the whole value, if the type is a mere wrapper around it. */
  readonly wrapped: Slot | undefined;
  /** Flattening has given it members whose children may alternate, here or in a base that it extends. */
  readonly flat: boolean;
}

export interface Layouts {
  readonly of: ReadonlyMap<Owner, Layout>;
  /** Each repeating sequence, with the first slot and owner that use it. */
  readonly rounds: ReadonlyMap<ModelGroup, { readonly slot: Slot; readonly parent: Owner }>;
  /** The types in which two members compete for a child, each with the first such place. */
  readonly conflicts: ReadonlyMap<ComplexType, Conflict>;
}

export function layOut(survey: Survey, naming: Naming, isFlattened: IsFlattened): Layouts {
  const usualShapeOf = createShaper(survey);
  const layouts = new Map<Owner, Layout>();
  const rounds = new Map<ModelGroup, { slot: Slot; parent: Owner }>();
  const conflicts = new Map<ComplexType, Conflict>();
  const bases = new Set(survey.types.filter(isComplex).map(complexBase));

  function shapeOf(owner: Owner, particles: readonly Particle[]): Shape & { readonly flat: boolean } {
    const usual = usualShapeOf(particles);
    const flattened = isFlattened(owner) ? flattenShape(particles, usual, survey) : undefined;
    return { ...(flattened ?? usual), flat: flattened !== undefined };
  }

  function layoutOf(type: ComplexType): Layout {
    return memo(layouts, type, () => {
      const base = complexBase(type);
      const inherited = base ? layoutOf(base).members : [];
      const extended = type.derivation === "extension" && !type.mixed ? inherited.filter(isSlot) : [];
      const { slots: own, sites, flat } = shapeOf(type, type.mixed || !type.particle ? [] : [type.particle]);
      const slots =
        own.length === 0
          ? own
          : allowForAmbiguity(
              type,
              extended.map(({ slot }) => slot),
              own,
            );
      const [only, other] = slots;
      // An array could not say which type it is, and has no place for anything but its items.
      const needsClass =
        base !== undefined || bases.has(type) || type.abstract || survey.selectable.has(type);
      const isBare =
        !needsClass &&
        !type.attributeWildcard &&
        !type.attributes[0] &&
        !type.requiredXsi &&
        !type.openContent;
      const wrapped = isBare && only?.kind === "element" && only.many && !other ? only : undefined;
      const isText = type.mixed && isFlattened(firstMixed(type)) && holdsOnlyText(type, survey);
      return {
        ...arrange(type, rolesOf(type, isText, extended, slots), inherited, { slots, sites }),
        wrapped,
        flat: flat || (base !== undefined && extended.length > 0 && layoutOf(base).flat),
      };
    });
  }

  /** A member that has a counterpart among the `inherited` keeps its name. */
  function arrange(
    owner: Owner,
    roles: readonly Role[],
    inherited: readonly Member[],
    { slots, sites }: Shape,
  ): Omit<Layout, "wrapped" | "flat"> {
    const settled = new Map<Role, Member>();
    for (const [role, member] of counterpartsOf(roles, inherited)) {
      settled.set(role, isUnchanged(role, member) ? member : { ...role, key: member.key });
    }
    const fresh = nameMembers(
      roles.filter((role) => !settled.has(role)),
      [...settled.values()],
      naming,
    );
    const members = roles.map((role) => settled.get(role) ?? { ...role, ...lookUp(fresh, role) });

    const keys = new Map(members.filter(isSlot).map(({ slot, key }) => [slot, key]));
    for (const slot of slots) {
      if (slot.kind === "rounds" && !rounds.has(roundOf(slot)))
        rounds.set(roundOf(slot), { slot, parent: owner });
    }
    return { members, sites, slots: new Map(slots.map((slot) => [slot, keys.get(slot) ?? ""])) };
  }

  /** Of two members that compete for a child the first takes it, so the second may stay unset in a valid document. */
  function allowForAmbiguity(
    type: ComplexType,
    inherited: readonly Slot[],
    own: readonly Slot[],
  ): readonly Slot[] {
    const conflict = findConflict(particlesOf(type), survey);
    if (!conflict) return own;
    const all = [...inherited, ...own];
    const competes = (a: Slot, b: Slot): boolean =>
      a.leaves.some((x) => b.leaves.some((y) => overlap(x, y, survey)));
    const later = own.filter((slot) =>
      all.slice(0, all.indexOf(slot)).some((earlier) => competes(earlier, slot)),
    );
    if (later.length === 0) return own;
    conflicts.set(type, conflict);
    return own.map((slot) => (later.includes(slot) ? { ...slot, optional: true } : slot));
  }

  for (const type of survey.types.filter(isComplex)) layoutOf(type);
  for (const group of rounds.keys()) {
    const shape = shapeOf(group, group.particles);
    layouts.set(group, {
      ...arrange(group, slotRoles(shape.slots), [], shape),
      wrapped: undefined,
      flat: shape.flat,
    });
  }
  return { of: layouts, rounds, conflicts };
}

/** The slot of a wrapper that needs no name. A wrapper of wrappers does, since it may contain itself. */
export function plainArrayOf(type: Type, layouts: Layouts): Slot | undefined {
  const wrappedBy = (each: Type): Slot | undefined =>
    isComplex(each) ? layouts.of.get(each)?.wrapped : undefined;
  const slot = wrappedBy(type);
  return slot?.leaves.some((leaf) => leaf.kind === "element" && wrappedBy(leaf.type)) ? undefined : slot;
}

/** With `isText`, mixed content is held as simple content is. */
function rolesOf(
  type: ComplexType,
  isText: boolean,
  extended: readonly Member[],
  slots: readonly Slot[],
): Role[] {
  const text = isText ? builtin("string") : type.simpleContent;
  return [
    ...(text ? [{ role: "text", type: text } as const] : []),
    ...type.attributes.map((use) => ({ role: "attribute", use }) as const),
    ...(type.attributeWildcard ? [{ role: "anyAttributes" } as const] : []),
    ...(type.mixed && !isText ? [{ role: "mixed", owner: type } as const] : []),
    ...extended,
    ...slotRoles(slots),
    ...(type.openContent && !type.mixed ? [{ role: "openContent" } as const] : []),
  ];
}

function slotRoles(slots: readonly Slot[]): Role[] {
  return slots.filter(({ leaves }) => leaves.length > 0).map((slot) => ({ role: "slot", slot }));
}

export function isSlot(member: Member): member is Member & { role: "slot" } {
  return member.role === "slot";
}

function isUnchanged(role: Role, member: Member): boolean {
  if (role.role === "attribute" && member.role === "attribute") return role.use === member.use;
  if (role.role === "text" && member.role === "text") return role.type === member.type;
  return role.role === "slot" && member.role === "slot"
    ? role.slot === member.slot
    : role.role === "anyAttributes" || role.role === "openContent";
}
