/** Class declarations: what each class adds to its base's, narrows or removes. */
import { listed, memo } from "../../../runtime/base/index.js";
import type { Type } from "../../schema/components.js";
import { lookUp } from "../collections.js";
import {
  factsOfConstraint,
  factsOfLeaves,
  factsOfOccurrence,
  factsOfType,
  isSpelledInPlace,
  paragraphs,
} from "./facts.js";
import { isSlot } from "../content/layouts.js";
import type { MemberTypes, TypingContext } from "../content/member-types.js";
import { isOptional, type Member, type Owner } from "../content/members.js";
import { type ClassDeclaration, type Documented, primitive, type Property } from "../model.js";
import type { Leaf, Slot } from "../content/shapes.js";
import { NameScope } from "../names/spelling.js";
import { complexBase } from "../survey.js";
import { variantsOf } from "./inheritance.js";
import type { StrictChoices } from "./strict.js";

export class Classes {
  private readonly context: TypingContext;
  private readonly types: MemberTypes;
  private readonly specified: boolean;
  private readonly properties = new Map<Owner, ReadonlyMap<string, Property>>();
  private readonly accessors = new Map<Owner, ReadonlyMap<string, string>>();
  private readonly byMember = new Map<Member, Property>();

  constructor(context: TypingContext, types: MemberTypes, specified: boolean) {
    this.context = context;
    this.types = types;
    this.specified = specified;
  }

  /** `strict` is missing unless choices are to be checked. */
  declare(
    owner: Owner,
    documentation: string | undefined,
    strict: StrictChoices | undefined,
  ): ClassDeclaration {
    const { names } = this.context;
    const base = this.baseOf(owner);
    const inherited = base && this.propertiesOf(base);
    const accessors = [...this.accessorsOf(owner)].map(([key, member]): Property => {
      return {
        key,
        optional: true,
        type: primitive("boolean"),
        documentation: `Whether \`${member}\` is set.`,
      };
    });
    const changed = [...this.propertiesOf(owner).values()].filter(
      (each) => each !== inherited?.get(each.key),
    );
    return {
      kind: "class",
      name: lookUp(names, owner),
      namespace: owner.namespace,
      documentation: paragraphs(documentation, strict?.notesOn(owner)),
      base: base && lookUp(names, base),
      abstract: owner.kind === "complex" && owner.abstract,
      properties: [...changed, ...accessors],
      strict: strict?.strictnessOf(owner, base),
    };
  }

  /** The member that each `xSpecified` follows, for those that a class does not inherit. */
  accessorsOf(owner: Owner): ReadonlyMap<string, string> {
    if (!this.specified) return new Map();
    return memo(this.accessors, owner, () => {
      const { layouts, survey } = this.context;
      const inherited = this.ancestorsOf(owner).flatMap((ancestor) => [...this.accessorsOf(ancestor)]);
      const family = [
        ...this.ancestorsOf(owner),
        owner,
        ...(owner.kind === "complex" ? survey.subtypes(owner) : []),
      ];
      const keys = family.flatMap(
        (each) => layouts.of.get(each as Owner)?.members.map(({ key }) => key) ?? [],
      );
      const scope = new NameScope([...keys, ...inherited.map(([accessor]) => accessor)]);
      const followed = new Set(inherited.map(([, member]) => member));
      const optional = lookUp(layouts.of, owner).members.filter(
        (member) => member.role !== "anyAttributes" && isOptional(member) && !followed.has(member.key),
      );
      return new Map(optional.map(({ key }) => [scope.claim(`${key}Specified`), key]));
    });
  }

  private baseOf(owner: Owner): Owner | undefined {
    return owner.kind === "complex" && !this.context.detached.has(owner) ? complexBase(owner) : undefined;
  }

  private ancestorsOf(owner: Owner): Owner[] {
    const base = this.baseOf(owner);
    return base ? [base, ...this.ancestorsOf(base)] : [];
  }

  /** All of them, by key. One that needs no declaration of its own is the base's own object. */
  private propertiesOf(owner: Owner): ReadonlyMap<string, Property> {
    return memo(this.properties, owner, () => {
      const base = this.baseOf(owner);
      const inherited = base ? this.propertiesOf(base) : new Map<string, Property>();
      const { members } = lookUp(this.context.layouts.of, owner);
      const properties = new Map<string, Property>();
      for (const member of members) {
        const own = memo(this.byMember, member, () => this.propertyOf(member, members));
        const counterpart = inherited.get(member.key);
        const property = counterpart?.optional === false && own.optional ? { ...own, optional: false } : own;
        properties.set(
          member.key,
          counterpart && saysTheSame(property, counterpart) ? counterpart : property,
        );
      }
      for (const [key, property] of inherited) {
        const removed: Property = { key, optional: true, type: primitive("never") };
        if (!properties.has(key)) properties.set(key, saysTheSame(property, removed) ? property : removed);
      }
      return properties;
    });
  }

  private propertyOf(member: Member, siblings: readonly Member[]): Property {
    const { key } = member;
    return {
      key,
      optional: isOptional(member),
      type: this.types.ofMember(member),
      ...this.notesOn(member, siblings),
    };
  }

  private notesOn(member: Member, siblings: readonly Member[]): Documented {
    switch (member.role) {
      case "text":
        return { facts: this.factsOf(member.type) };
      case "attribute": {
        const { use } = member;
        const facts = [...this.factsOf(use.declaration.type), ...factsOfConstraint(use)];
        return { documentation: use.documentation ?? use.declaration.documentation, facts };
      }
      case "slot":
        return this.notesOnSlot(member.slot, siblings);
      case "openContent":
        return {
          documentation:
            "Undeclared children. `before` names the sibling that one precedes: `line`, `line[2]`.",
        };
      case "anyAttributes":
      case "mixed":
        return {};
    }
  }

  private notesOnSlot(slot: Slot, siblings: readonly Member[]): Documented {
    const particle = slot.sites[0]?.particle;
    const [leaf] = slot.leaves;
    const element = slot.kind === "element" && leaf?.kind === "element" ? leaf : undefined;
    const term = element ?? (particle?.term.kind === "wildcard" ? undefined : particle?.term);
    const rivals = slot.excludes.flatMap(
      (site) => siblings.filter(isSlot).find((m) => m.slot.sites.includes(site)) ?? [],
    );
    return {
      documentation: paragraphs(
        particle?.documentation ?? term?.documentation,
        this.noteOnSplit(slot, siblings),
      ),
      facts: [
        ...(element && !slot.tagged ? [...this.factsOf(element.type), ...factsOfConstraint(element)] : []),
        ...factsOfLeaves(slot, this.context.names),
        ...factsOfOccurrence(slot),
        ...(rivals.length > 0 ? [`instead of ${rivals.map(({ key }) => `\`${key}\``).join(", ")}`] : []),
      ],
    };
  }

  /** An element with a member of its own may also be among entries, and its member is then unset. */
  private noteOnSplit(slot: Slot, siblings: readonly Member[]): string | undefined {
    if (slot.kind !== "element") return undefined;
    const isNamesake = (leaf: Leaf): boolean =>
      leaf.kind === "element" && leaf.name === slot.name && leaf.namespace === slot.namespace;
    const holders = siblings
      .filter(isSlot)
      .filter(
        (other) =>
          other.slot.kind === "items" && variantsOf(other.slot.leaves, this.context.survey).some(isNamesake),
      );
    if (holders.length === 0) return undefined;
    const keys = listed(holders.map(({ key }) => `\`${key}\``));
    return `Not every \`<${slot.name}>\` is here: depending on its place, it is an entry of ${keys}. \`--flatten\` gives them one member.`;
  }

  private factsOf(type: Type): string[] {
    if (!isSpelledInPlace(type) || this.context.names.has(type)) return [];
    return factsOfType(type, this.context.datatypeOf(type).literals !== undefined);
  }
}

function saysTheSame(a: Property, b: Property): boolean {
  return (
    a === b ||
    (a.optional === b.optional && JSON.stringify([a.type, a.facts]) === JSON.stringify([b.type, b.facts]))
  );
}
