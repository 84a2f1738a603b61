/** Which classes extend their base's class: those whose members TypeScript accepts in place of the base's. */
import { memo } from "../../../runtime/base/index.js";
import type { Datatype } from "../../../runtime/datatypes/index.js";
import { anyType } from "../../schema/builtins.js";
import type { ComplexType, SimpleType, Type } from "../../schema/components.js";
import { sharedNames } from "../names/clashes.js";
import { lookUp } from "../collections.js";
import type { Layouts } from "../content/layouts.js";
import { isOptional, type Member } from "../content/members.js";
import { type Leaf, roundOf, type Slot } from "../content/shapes.js";
import { complexBase, derivesFrom, isComplex, type Survey } from "../survey.js";

export interface Context {
  readonly survey: Survey;
  readonly layouts: Layouts;
  readonly datatypeOf: (type: SimpleType) => Datatype;
}

/** With the types that are known so far not to extend their base's class. */
interface Judging extends Context {
  readonly detached: ReadonlySet<ComplexType>;
}

/** What a class declares or inherits under each key. A restriction declares what it removes as `undefined`. */
type Presence = ReadonlyMap<string, "required" | "optional" | "removed">;

/** The derived types that get a class of their own, since their shape is not their base's. */
export function findDetached(context: Context): Set<ComplexType> {
  const detached = new Set<ComplexType>();
  const presences = new Map<ComplexType, Presence>();

  function presenceOf(type: ComplexType): Presence {
    return memo(presences, type, () => {
      const base = complexBase(type);
      const inherited: Presence = base ? presenceOf(base) : new Map();
      if (base && !agreesWithBase(type, base, inherited, { ...context, detached })) detached.add(type);
      const kept: Presence = detached.has(type) ? new Map() : inherited;
      const { members } = lookUp(context.layouts.of, type);
      return new Map([
        ...[...kept.keys()].map((key) => [key, "removed"] as const),
        ...members.map((member) => {
          const isRequired = !isOptional(member) || kept.get(member.key) === "required";
          return [member.key, isRequired ? "required" : "optional"] as const;
        }),
      ]);
    });
  }

  // A class that stands alone no longer fits where its base's did, which may set another class apart in turn.
  for (let known = -1; known < detached.size; presences.clear()) {
    known = detached.size;
    for (const type of context.survey.types.filter(isComplex)) presenceOf(type);
  }
  return detached;
}

function agreesWithBase(type: ComplexType, base: ComplexType, presence: Presence, context: Judging): boolean {
  const inherited = new Map(lookUp(context.layouts.of, base).members.map((member) => [member.key, member]));
  for (const member of lookUp(context.layouts.of, type).members) {
    if (presence.get(member.key) === "removed") return false;
    const counterpart = inherited.get(member.key);
    inherited.delete(member.key);
    // What a restriction holds under a new name would be out of sight for code written against the base.
    const isNew = member.role !== "attribute" && type.derivation === "restriction";
    if (counterpart ? !fits(member, counterpart, context) : isNew) return false;
  }
  return [...inherited.keys()].every((key) => presence.get(key) === "optional");
}

function fits(member: Member, base: Member, context: Judging): boolean {
  if (member === base) return true;
  const fitsSimple = (a: SimpleType, b: SimpleType): boolean =>
    isNarrower(context.datatypeOf(a), context.datatypeOf(b));
  if (member.role === "text" && base.role === "text") return fitsSimple(member.type, base.type);
  if (member.role === "attribute" && base.role === "attribute") {
    return (
      (member.use.required || isOptional(base)) &&
      fitsSimple(member.use.declaration.type, base.use.declaration.type)
    );
  }
  if (member.role === "slot" && base.role === "slot") {
    return (!member.slot.optional || isOptional(base)) && fitsSlot(member.slot, base.slot, context);
  }
  return member.role === base.role;
}

function fitsSlot(slot: Slot, base: Slot, context: Judging): boolean {
  if (slot.kind !== base.kind || slot.many !== base.many || slot.tagged !== base.tagged) return false;
  if (slot.kind === "rounds") return roundOf(slot) === roundOf(base);
  if (slot.leaves.length === base.leaves.length && slot.leaves.every((leaf, at) => leaf === base.leaves[at]))
    return true;
  const [variants, baseVariants] = [
    variantsOf(slot.leaves, context.survey),
    variantsOf(base.leaves, context.survey),
  ];
  const qualified = qualifiedAmong(variants);
  const isLabelledAlike = qualifiedAmong(baseVariants).every(
    (name) =>
      qualified.includes(name) || !variants.some((leaf) => leaf.kind === "element" && leaf.name === name),
  );
  return (
    isLabelledAlike && variants.every((leaf) => baseVariants.some((other) => fitsLeaf(leaf, other, context)))
  );
}

/** The elements and wildcards that some leaves admit. */
export function variantsOf(leaves: readonly Leaf[], survey: Survey): Leaf[] {
  return [
    ...new Set(
      leaves.flatMap((leaf): readonly Leaf[] =>
        leaf.kind === "element" ? survey.substitutes(leaf) : [leaf],
      ),
    ),
  ];
}

export function qualifiedAmong(variants: readonly Leaf[]): string[] {
  return sharedNames(variants.filter((leaf) => leaf.kind === "element"));
}

function fitsLeaf(leaf: Leaf, base: Leaf, context: Judging): boolean {
  if (leaf.kind === "wildcard" || base.kind === "wildcard") return leaf.kind === base.kind;
  if (leaf.alternatives || base.alternatives) return leaf === base;
  if (leaf.name !== base.name || leaf.namespace !== base.namespace || (leaf.nillable && !base.nillable))
    return false;
  return (
    leaf.type === base.type ||
    (!(leaf.nillable && isComplex(leaf.type)) && fitsType(leaf.type, base.type, context))
  );
}

/** A member declared with a type accepts the classes of all the named types that derive from it. */
function fitsType(type: Type, base: Type, { datatypeOf, detached }: Judging): boolean {
  if (!isComplex(type) && !isComplex(base)) return isNarrower(datatypeOf(type), datatypeOf(base));
  if (!isComplex(type) || !isComplex(base)) return false;
  return (
    base === anyType ||
    (derivesFrom(type, base) &&
      (type.name !== undefined || (type.derivation === "extension" && !detached.has(type))))
  );
}

/** Whether TypeScript takes every value of one simple type for a value of another. */
function isNarrower(type: Datatype, base: Datatype): boolean {
  if (type === base) return true;
  if (type.kind === "union") return type.members?.every((member) => isNarrower(member, base)) ?? false;
  if (base.kind === "union") return base.members?.some((member) => isNarrower(type, member)) ?? false;
  if (type.kind !== base.kind) return false;
  if (type.kind === "list" && type.item && base.item) return isNarrower(type.item, base.item);
  if (type.kind === "custom") return type.conversion === base.conversion;
  if (!base.literals) return true;
  const literals = new Set(base.literals);
  return type.literals?.every((literal) => literals.has(literal)) ?? false;
}
