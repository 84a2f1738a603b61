/** The TypeScript types of elements and of the members that hold them. */
import { memo } from "../../../runtime/base/index.js";
import { ANY_LABEL, Name } from "../../../runtime/linked/index.js";
import { XS } from "../../../runtime/xml/index.js";
import { anyType } from "../../schema/builtins.js";
import type { ComplexType, ElementDeclaration, Schema, Type } from "../../schema/components.js";
import { selectableTypes } from "../../schema/elements.js";
import { leavesOf, particlesOf } from "../../schema/particles.js";
import { lookUp } from "../collections.js";
import { type Context, qualifiedAmong, variantsOf } from "../types/inheritance.js";
import { plainArrayOf } from "./layouts.js";
import type { Member } from "./members.js";
import { arrayOf, primitive, unionOf, type ValueType } from "../model.js";
import { type Leaf, roundOf, type Slot } from "./shapes.js";
import { referToSimple, type SimpleContext } from "../types/simple-types.js";
import { complexBase, isComplex } from "../survey.js";
import type { Nameable } from "../names/type-names.js";

export interface TypingContext extends Context, SimpleContext {
  readonly schema: Schema;
  readonly detached: ReadonlySet<ComplexType>;
  /** False for what `root` has pruned. */
  readonly isKept: (component: Nameable) => boolean;
}

export class MemberTypes {
  private readonly context: TypingContext;
  private readonly classes = new Map<ComplexType, ValueType>();
  private readonly slotNames = new Map<Slot, string[]>();
  private readonly mixedNames = new Map<ComplexType, string[]>();

  constructor(context: TypingContext) {
    this.context = context;
  }

  ofMember(member: Member): ValueType {
    switch (member.role) {
      case "text":
        return referToSimple(member.type, this.context);
      case "attribute":
        return referToSimple(member.use.declaration.type, this.context);
      case "anyAttributes":
        return arrayOf(primitive("attribute"));
      case "openContent":
        return arrayOf(primitive("placedNode"));
      case "slot":
        return this.ofSlot(member.slot);
      case "mixed": {
        const leaves = this.mixedLeaves(member.owner, this.context.isKept);
        return arrayOf(
          unionOf([primitive("string"), this.entries(leaves, this.qualifiedInMixed(member.owner))]),
        );
      }
    }
  }

  ofSlot(slot: Slot): ValueType {
    const item = this.ofItem(slot);
    return slot.many ? arrayOf(item) : item;
  }

  private ofItem(slot: Slot): ValueType {
    if (slot.kind === "rounds") return this.named(roundOf(slot));
    if (slot.tagged) return this.entries(slot.leaves, this.qualifiedIn(slot));
    return unionOf(
      slot.leaves.map((leaf) => (leaf.kind === "element" ? this.ofElement(leaf) : primitive("node"))),
    );
  }

  /** The union of `{ name, value }` over a substitution group. */
  ofSubstitutes(head: ElementDeclaration): ValueType {
    const members = this.context.survey.substitutes(head);
    const qualified = qualifiedAmong(members);
    return unionOf(members.filter(this.context.isKept).map((element) => this.entry(element, qualified)));
  }

  ofElement(element: ElementDeclaration): ValueType {
    const values = selectableTypes(element).map((type) => this.ofElementAs(element, type));
    return unionOf(element.nillable ? [...values, primitive("null")] : values);
  }

  private ofElementAs(element: ElementDeclaration, type: Type): ValueType {
    // A DataSet's inline `xs:schema` is untyped, yet never an instance of a generated class.
    const value =
      type === anyType && (element.open || element.namespace === XS) ? primitive("node") : this.ofType(type);
    if (!element.nillable) return value;
    const members = isComplex(type) ? (this.context.layouts.of.get(type)?.members ?? []) : [];
    const attributes = members
      .filter(({ role }) => role === "attribute" || role === "anyAttributes")
      .map((m) => m.key);
    const nil: ValueType[] = attributes[0]
      ? [{ kind: "nil", owner: lookUp(this.context.names, type), attributes }]
      : [];
    return unionOf([value, ...nil]);
  }

  private ofType(type: Type): ValueType {
    const { layouts, survey, detached, isKept } = this.context;
    if (!isComplex(type)) return referToSimple(type, this.context);
    if (type === anyType) return unionOf([primitive("node"), primitive("object")]);
    const array = plainArrayOf(type, layouts);
    if (array) return this.ofSlot(array);
    return memo(this.classes, type, () => {
      const others = survey
        .subtypes(type)
        .filter((t) => isComplex(t) && detached.has(t) && t.name && isKept(t));
      return unionOf([type, ...others].map((each) => this.named(each)));
    });
  }

  private named(component: Nameable): ValueType {
    return { kind: "named", name: lookUp(this.context.names, component) };
  }

  private entries(leaves: readonly Leaf[], qualified: readonly string[]): ValueType {
    const { names, survey } = this.context;
    return unionOf(
      leaves.flatMap((leaf): ValueType[] => {
        if (leaf.kind === "wildcard") return [{ kind: "entry", label: ANY_LABEL, value: primitive("node") }];
        const members = survey.substitutes(leaf);
        // The group's own union will do, unless a neighbour here forces a prefix on one of its names.
        const own = qualified.length > 0 ? qualifiedAmong(members) : [];
        const isAlike = members.every(({ name }) => qualified.includes(name) === own.includes(name));
        return names.has(leaf) && isAlike
          ? [this.named(leaf)]
          : members.map((each) => this.entry(each, qualified));
      }),
    );
  }

  entry(element: ElementDeclaration, qualified: readonly string[]): ValueType & { kind: "entry" } {
    const { name, namespace } = element;
    const label = new Name(namespace, name, this.context.schema.prefixes.get(namespace)).label(qualified);
    return { kind: "entry", label, value: this.ofElement(element) };
  }

  qualifiedIn(slot: Slot): string[] {
    return memo(this.slotNames, slot, () => qualifiedAmong(variantsOf(slot.leaves, this.context.survey)));
  }

  /** Entries are labelled alike in a whole family of mixed types, whose classes share one `content`. */
  qualifiedInMixed(type: ComplexType): string[] {
    const base = complexBase(type);
    if (base?.mixed) return this.qualifiedInMixed(base);
    return memo(this.mixedNames, type, () =>
      qualifiedAmong(
        variantsOf(
          this.mixedLeaves(type, () => true),
          this.context.survey,
        ),
      ),
    );
  }

  /** The children of a mixed type and of those that derive from it, since their classes extend its class. */
  private mixedLeaves(type: ComplexType, isKept: (type: Type) => boolean): Leaf[] {
    const family = this.context.survey
      .subtypes(type)
      .filter(isComplex)
      .filter((other) => other.mixed && isKept(other));
    const particles = [...particlesOf(type), ...family.flatMap(({ particle }) => particle ?? [])];
    const open = [type, ...family].flatMap(({ openContent }) => openContent?.wildcard ?? []);
    return [...new Set([...particles.flatMap(leavesOf), ...open])];
  }
}
