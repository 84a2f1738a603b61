/** Decides which elements and attributes a sample has. */
import { XmlError } from "../runtime/base/index.js";
import type { Datatype } from "../runtime/datatypes/index.js";
import {
  type AttributeField,
  attributeFieldsOf,
  ComplexType,
  type Particle,
  textTypeOf,
} from "../runtime/linked/index.js";
import { steer } from "./alternatives.js";
import type { Draft, Form, Slot } from "./draft.js";
import type { Random } from "./random.js";
import { type Sizes, smallest } from "./sizes.js";
import { hasValue, literalFor } from "./values/index.js";

/** Optional elements are added while the sample stays within so many. */
const ROOM = 1000;
/** A schema may require any number. */
const MOST_ELEMENTS = 100_000;

export class Drafter {
  readonly sizes: Sizes;
  readonly random: Random;
  /** Takes other branches and substitutes than the smallest now and then, as those have led to no valid document. */
  takesDetours = false;
  /** How many elements may still be added beyond those that are required. */
  #room = 0;

  constructor(sizes: Sizes, random: Random) {
    this.sizes = sizes;
    this.random = random;
  }

  /** Fills in level by level, so that where room runs out it is the deepest optional members that are left out. */
  draft(form: Form, parent: Draft | undefined, members: "required" | "all"): Draft {
    this.#room = ROOM - form.size;
    const root = this.#begin(form, parent, members === "all");
    const drafts = [root];
    for (const draft of drafts) {
      for (const childForm of this.#childrenOf(draft)) {
        const child = this.#begin(childForm, draft, draft.showsAll);
        draft.children.push(child);
        if (drafts.push(child) > MOST_ELEMENTS) throw tooLarge(root);
      }
      this.#addProse(draft);
    }
    return root;
  }

  /** Nothing if the attribute can have no value. */
  addAttribute(owner: Draft, attribute: AttributeField): Slot | undefined {
    if (attribute.fixed === undefined && !hasValue(attribute.type)) return undefined;
    const slot = this.#slot(owner, attribute, attribute.type);
    owner.attributes.push(slot);
    return slot;
  }

  /** An element with its attributes and text. Of type alternatives it takes the first that attributes can select. */
  #begin(form: Form, parent: Draft | undefined, showsAll: boolean): Draft {
    const { variantOf } = form;
    if (variantOf) {
      for (const variant of this.sizes.variantsOf(variantOf)) {
        const draft = this.#withValues(variant, parent, showsAll);
        if (steer(this, variantOf, draft)) return draft;
      }
    }
    return this.#withValues(form, parent, showsAll);
  }

  #withValues(form: Form, parent: Draft | undefined, mayShowAll: boolean): Draft {
    const { type, element, isNil } = form;
    const showsAll = mayShowAll && !isWithin(parent, type);
    const draft: Draft = {
      ...form,
      name: element.name,
      parent,
      showsAll,
      attributes: [],
      text: undefined,
      children: [],
    };
    for (const attribute of attributeFieldsOf(type))
      if (showsAll || attribute.required) this.addAttribute(draft, attribute);
    const text = textTypeOf(type);
    if (text && !isNil) draft.text = this.#slot(draft, undefined, text);
    return draft;
  }

  /** Mixed content without elements would otherwise show nothing. */
  #addProse(draft: Draft): void {
    const { type, children, isNil } = draft;
    if (type instanceof ComplexType && type.mixed && children.length === 0 && !isNil)
      draft.text = this.#slot(draft, undefined, this.sizes.linker.simpleType("xs:string"));
  }

  #slot(owner: Draft, attribute: AttributeField | undefined, type: Datatype): Slot {
    const { name, fixed, preset } = attribute ?? owner.element;
    const literal = fixed ?? literalFor(type, name.local, this.random, preset);
    return { owner, attribute, name, type, literal, isFixed: fixed !== undefined };
  }

  #childrenOf({ type, isNil, element, showsAll }: Draft): Iterable<Form> {
    const hasChildren = type instanceof ComplexType && !isNil && element.fixed === undefined;
    return hasChildren ? this.#rounds(type.model.root, showsAll) : [];
  }

  /** The required rounds of a particle. To show all, an optional one has a round, and a choice one for each branch. */
  *#rounds(particle: Particle, showsAll: boolean): Generator<Form> {
    const { sizes } = this;
    const required = particle.emptiable ? 0 : particle.min;
    const isChoice = particle.kind === "choice";
    const shown = showsAll ? (isChoice ? particle.children : [particle]).filter((p) => this.#isShown(p)) : [];
    const count = Math.max(required, Math.min(shown.length, particle.max));
    for (let round = 0; round < count; round++) {
      const reserved = round < required ? sizes.ofRound(particle) : 0;
      if (isChoice) {
        const wanted = this.takesDetours ? this.random.pick(particle.children) : shown[round];
        const fallback =
          round < required ? smallest(particle.children, (p) => sizes.ofParticle(p)) : undefined;
        const branch = wanted && this.#makeRoom(sizes.ofParticle(wanted) - reserved) ? wanted : fallback;
        if (branch) yield* this.#rounds(branch, showsAll);
      } else if (round < required || this.#makeRoom(sizes.ofRound(particle))) {
        if (particle.kind === "leaf") yield this.#formAt(particle);
        for (const child of particle.children) yield* this.#rounds(child, showsAll);
      }
    }
  }

  #formAt(leaf: Particle): Form {
    const least = this.sizes.formAt(leaf) as Form;
    const other = this.takesDetours ? this.random.pick(this.sizes.formsAt(leaf)) : least;
    return other.size === least.size || this.#makeRoom(other.size - least.size) ? other : least;
  }

  /** What a wildcard admits is no member to show. */
  #isShown(particle: Particle): boolean {
    return !particle.wildcard && this.sizes.ofRound(particle) < Infinity;
  }

  #makeRoom(size: number): boolean {
    if (size > this.#room) return false;
    this.#room -= size;
    return true;
  }
}

/** Whether an element stands inside one of its own type, which has shown the optional members already. */
function isWithin(parent: Draft | undefined, type: Form["type"]): boolean {
  return parent !== undefined && (parent.type === type || isWithin(parent.parent, type));
}

function tooLarge({ name }: Draft): XmlError {
  const reason = `no valid sample was found: it needs more than ${MOST_ELEMENTS} elements`;
  return new XmlError("limit", reason, { path: `/${name.local}` });
}
