/** The table's bindings: which member each particle and attribute of a generated class goes to. */
import { memo } from "../../runtime/base/index.js";
import { type Binding, keysOfMembers, type MemberDef, type MemberDefs } from "../../runtime/table/index.js";
import type { ComplexType } from "../schema/components.js";
import { compact, nonEmpty, recordOf } from "../tabulate/compact.js";
import type { Tabulated } from "../tabulate/index.js";
import type { Classes } from "./types/classes.js";
import { lookUp } from "./collections.js";
import type { MemberTypes, TypingContext } from "./content/member-types.js";
import type { Member, Owner } from "./content/members.js";
import { roundOf, type Site, type Slot } from "./content/shapes.js";
import { ancestorsOf, complexBase } from "./survey.js";

export function bindOwners(
  context: TypingContext,
  types: MemberTypes,
  classes: Classes,
  { keyOf, nameOf }: Tabulated,
): Record<string, Binding> {
  const { layouts, names } = context;
  const bindingKey = (owner: Owner): string =>
    owner.kind === "complex" ? keyOf(owner) : `#${lookUp(names, owner)}`;
  const memberLists = new Map<Owner, MemberDefs>();

  function memberDef(slot: Slot, key: string, repeats: boolean): MemberDef {
    if (!slot.tagged && slot.kind !== "rounds" && slot.many === repeats) return key;
    return compact({
      key,
      many: slot.many || undefined,
      tagged: slot.tagged || undefined,
      qualified: slot.tagged ? nonEmpty(types.qualifiedIn(slot)) : undefined,
      group: slot.kind === "rounds" ? bindingKey(roundOf(slot)) : undefined,
    });
  }

  function membersOf(owner: Owner): MemberDefs {
    return memo(memberLists, owner, () => {
      const { slots, sites } = lookUp(layouts.of, owner);
      const slotAt = new Map([...slots.keys()].flatMap((slot) => slot.sites.map((site) => [site, slot])));
      const defsOf = (some: readonly Site[], isRepeated: boolean): MemberDefs =>
        some.map((site) => {
          if (site.parts) return defsOf(site.parts, true);
          const slot = lookUp(slotAt, site);
          return memberDef(slot, lookUp(slots, slot), isRepeated || site.particle.max > 1);
        });
      return defsOf(sites, false);
    });
  }

  function wholeContent(type: ComplexType | undefined): MemberDefs {
    if (!type) return [];
    return [...(type.derivation === "extension" ? wholeContent(complexBase(type)) : []), ...membersOf(type)];
  }

  function bind(owner: Owner): Binding {
    const { slots, wrapped, flat } = lookUp(layouts.of, owner);
    const members = membersOf(owner);
    const order = [...new Set(slots.values())];
    const appearance = [...new Set(keysOfMembers(members))];
    // Restrictions tend to repeat their base's content, and so its members.
    const restricted =
      owner.kind === "complex" && owner.derivation === "restriction" ? complexBase(owner) : undefined;
    const isRepeat = restricted && JSON.stringify(wholeContent(restricted)) === JSON.stringify(members);
    return compact({
      class: wrapped ? undefined : lookUp(names, owner),
      wrapper: wrapped ? (true as const) : undefined,
      members: isRepeat ? undefined : nonEmpty(members),
      order: order.every((key, at) => key === appearance[at]) ? undefined : order,
      flat: flat || undefined,
      ...(owner.kind === "complex" && bindRest(owner)),
      specified: wrapped ? undefined : recordOf([...classes.accessorsOf(owner)]),
    });
  }

  /** The members other than slots, as far as the runtime would not assume them. */
  function bindRest(type: ComplexType): Binding {
    const { members } = lookUp(layouts.of, type);
    // The runtime takes the nearest ancestor's key, also for a member that a restriction in between has removed.
    const ancestral = ancestorsOf(type).flatMap((ancestor) => lookUp(layouts.of, ancestor).members);
    const unusual = (role: Member["role"], usual: string): string | undefined => {
      const [own, assumed] = [members, ancestral].map(
        (all) => all.find((member) => member.role === role)?.key,
      );
      return own === usual && (assumed ?? usual) === usual ? undefined : own;
    };
    const qualified = type.mixed ? nonEmpty(types.qualifiedInMixed(type)) : undefined;
    const content = unusual("mixed", "content") ?? (qualified && "content");
    const attributes = members.flatMap((member): [string, string][] => {
      if (member.role !== "attribute") return [];
      const { name, namespace } = member.use.declaration;
      const assumed = ancestral.find(
        (other) =>
          other.role === "attribute" &&
          other.use.declaration.name === name &&
          other.use.declaration.namespace === namespace,
      );
      return member.key === (assumed?.key ?? name) ? [] : [[nameOf(namespace, name), member.key]];
    });
    return compact({
      content:
        content === undefined
          ? undefined
          : compact({ key: content, many: true, tagged: true, qualified } as const),
      attributes: recordOf(attributes),
      text: unusual("text", "value"),
      textOnly: (type.mixed && members.some(({ role }) => role === "text")) || undefined,
      anyAttributes: unusual("anyAttributes", "anyAttributes"),
      openContent: unusual("openContent", "openContent"),
    });
  }

  const owners = [...layouts.of.keys()].filter(context.isKept);
  return Object.fromEntries(owners.map((owner) => [bindingKey(owner), bind(owner)]));
}
