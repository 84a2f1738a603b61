/** The members of classes: which there are, and what they are called. */
import { groupBy } from "../../../runtime/base/index.js";
import type { AttributeUse, ComplexType, ModelGroup, Schema, SimpleType } from "../../schema/components.js";
import { type Contender, prefixesOnClash } from "../names/clashes.js";
import { lookUp } from "../collections.js";
import type { Slot } from "./shapes.js";
import { NameScope } from "../names/spelling.js";

export type Role =
  | { readonly role: "text"; readonly type: SimpleType }
  | { readonly role: "attribute"; readonly use: AttributeUse }
  | { readonly role: "anyAttributes" }
  | { readonly role: "openContent" }
  | { readonly role: "slot"; readonly slot: Slot }
  | { readonly role: "mixed"; readonly owner: ComplexType };

export interface MemberName {
  readonly key: string;
  /** The key that it would have had, if a clash gave it a number. Only the class that introduces it says so. */
  readonly wanted?: string | undefined;
}

export type Member = Role & MemberName;

/** Whatever has members: a complex type, or the sequence that a repeating group's rounds follow. */
export type Owner = ComplexType | ModelGroup;

export interface Naming {
  readonly schema: Schema;
  /** A member's name for an XML name. */
  readonly spell: (name: string) => string;
}

export const OBJECT_MEMBERS: ReadonlySet<string> = new Set([
  "constructor",
  "hasOwnProperty",
  "isPrototypeOf",
  "propertyIsEnumerable",
  "toLocaleString",
  "toString",
  "valueOf",
  "__proto__",
  "__defineGetter__",
  "__defineSetter__",
  "__lookupGetter__",
  "__lookupSetter__",
]);

const ROLE_NAMES = {
  text: "value",
  mixed: "content",
  anyAttributes: "anyAttributes",
  openContent: "openContent",
} as const;

/** Names new members so that they clash neither with each other nor with the `settled` ones. */
export function nameMembers(
  roles: readonly Role[],
  settled: readonly Member[],
  naming: Naming,
): Map<Role, MemberName> {
  if (roles.length === 0) return new Map();
  const scope = new NameScope(settled.map(({ key }) => key));
  const { spell } = naming;
  const safe = (key: string): string => (OBJECT_MEMBERS.has(key) ? `${key}_` : key);

  /** The members that have an XML name, each with its namespace's prefix where only that tells it from another. */
  function stemsOf(kind: "slot" | "attribute"): Map<Role, string> {
    if (!roles.some(({ role }) => role === kind)) return new Map();
    const contenders = new Map<Role, Contender & { name: string }>();
    for (const role of [...settled, ...roles].filter((each) => each.role === kind)) {
      const { name, namespace } = xmlNameOf(role);
      if (name !== undefined) contenders.set(role, { name, namespace, stem: spell(name) });
    }
    const prefixOf = prefixesOnClash([...contenders.values()], naming.schema);
    return new Map(
      roles.flatMap((role) => {
        const contender = contenders.get(role);
        if (!contender) return [];
        const prefix = prefixOf(contender);
        return [[role, prefix ? spell(`${prefix}_${contender.name}`) : contender.stem]];
      }),
    );
  }

  const elements = stemsOf("slot");
  const attributes = stemsOf("attribute");
  const fixed = roles.filter((role) => role.role !== "slot" && role.role !== "attribute");
  const nameless = roles.filter((role) => role.role === "slot" && !elements.has(role));

  const names = new Map<Role, MemberName>();
  function claim<Some extends Role>(some: readonly Some[], wantedBy: (role: Some) => string): void {
    for (const [role, key] of scope.claimAll(some, wantedBy))
      names.set(role, key === wantedBy(role) ? { key } : { key, wanted: wantedBy(role) });
  }

  claim(fixed, (role) => ROLE_NAMES[role.role]);
  claim([...elements.keys()], (role) => safe(lookUp(elements, role)));
  claim(nameless, (role) => (role.role === "slot" && role.slot.kind === "any" ? "any" : "items"));
  const attributeStems = new Set(
    settled.flatMap((member) => (member.role === "attribute" ? [member.key] : [])),
  );
  const isTaken = (stem: string): boolean => scope.has(safe(stem)) && !attributeStems.has(safe(stem));
  const suffixed = new Map(
    [...attributes].map(([role, stem]) => [role, isTaken(stem) ? `${stem}Attr` : safe(stem)]),
  );
  claim([...suffixed.keys()], (role) => lookUp(suffixed, role));
  return names;
}

export function xmlNameOf(role: Role): { readonly name: string | undefined; readonly namespace: string } {
  if (role.role === "slot") return role.slot;
  return role.role === "attribute" ? role.use.declaration : { name: undefined, namespace: "" };
}

/** The inherited member that each role stands for: the first of a name for the first, the second for the second. */
export function counterpartsOf(roles: readonly Role[], inherited: readonly Member[]): [Role, Member][] {
  const kindOf = (role: Role): string => (role.role === "slot" ? role.slot.kind : role.role);
  const unclaimed = groupBy(inherited, (member) => xmlNameOf(member).name);
  const pairs: [Role, Member][] = [];
  for (const role of roles) {
    const { name, namespace } = xmlNameOf(role);
    const namesakes = unclaimed.get(name) ?? [];
    const at = namesakes.findIndex(
      (each) => kindOf(each) === kindOf(role) && xmlNameOf(each).namespace === namespace,
    );
    if (at >= 0) pairs.push([role, namesakes.splice(at, 1)[0] as Member]);
  }
  return pairs;
}

/** Whether TypeScript lets a value leave the member out. The writer supplies a default or a fixed value. */
export function isOptional(member: Role): boolean {
  switch (member.role) {
    case "attribute":
      return !member.use.required || hasPreset(member.use);
    case "slot":
      return member.slot.optional || isSupplied(member.slot);
    case "anyAttributes":
    case "openContent":
      return true;
    case "text":
    case "mixed":
      return false;
  }
}

/** Whether the writer supplies its element where that is required and the member is unset. */
export function isSupplied({ many, tagged, kind, leaves: [leaf] }: Slot): boolean {
  if (many || tagged || kind !== "element" || leaf?.kind !== "element") return false;
  const attributes = leaf.type.kind === "complex" ? leaf.type.attributes : [];
  return hasPreset(leaf) && attributes.every((use) => !use.required || hasPreset(use));
}

function hasPreset(constraint: { default?: string | undefined; fixed?: string | undefined }): boolean {
  return (constraint.fixed ?? constraint.default) !== undefined;
}
