/** Changes to a draft that keep it valid by its content models and datatypes. */
import { compiled } from "../runtime/datatypes/index.js";
import {
  advance,
  type AttributeField,
  attributeFieldsOf,
  ComplexType,
  type Element,
  type Linker,
} from "../runtime/linked/index.js";
import type { Draft, Slot } from "./draft.js";
import type { Drafter } from "./drafter.js";
import { findLiteral, isValid } from "./values/index.js";

export class Edits {
  /** How many changes have been made. */
  count = 0;
  readonly linker: Linker;
  readonly #drafter: Drafter;

  constructor(drafter: Drafter) {
    this.linker = drafter.sizes.linker;
    this.#drafter = drafter;
  }

  /** Gives a slot another value that `suits` it, if there is one. */
  vary(slot: Slot, suits: (literal: string) => boolean): boolean {
    const literal = slot.isFixed
      ? undefined
      : findLiteral(slot.type, slot.name.local, this.#drafter.random, suits);
    if (literal !== undefined) this.#set(slot, literal);
    return literal !== undefined;
  }

  /** Gives a slot this value, if it can have it. */
  set(slot: Slot, literal: string): boolean {
    const takes = !slot.isFixed && isValid(slot.type, literal);
    if (takes) this.#set(slot, literal);
    return takes;
  }

  /** Gives slots the values of others, if they can take them all. */
  copy(from: readonly Slot[], to: readonly Slot[]): boolean {
    const pairs = to.map((slot, at) => [from[at] as Slot, slot] as const);
    const differing = pairs.filter(([source, slot]) => keyOf(source) !== keyOf(slot));
    const takes = ([source, slot]: readonly [Slot, Slot]): boolean =>
      !slot.isFixed && isValid(slot.type, source.literal) && keyOf(slot, source.literal) === keyOf(source);
    if (!differing.every(takes)) return false;
    for (const [source, slot] of differing) this.#set(slot, source.literal);
    return true;
  }

  addAttribute(owner: Draft, isWanted: (attribute: AttributeField) => boolean): Slot | undefined {
    const attributes = attributeFieldsOf(owner.type);
    const absent = attributes.filter((each) => !owner.attributes.some(({ attribute }) => attribute === each));
    const attribute = absent.find(isWanted);
    const slot = attribute && this.#drafter.addAttribute(owner, attribute);
    if (slot) this.count++;
    return slot;
  }

  /** Adds a child with its required members, wherever the content model has a place for it. */
  addChild(parent: Draft, isWanted: (element: Element) => boolean): Draft | undefined {
    const { children } = parent;
    for (const child of this.#newChildren(parent, isWanted)) {
      for (let at = children.length; at >= 0; at--)
        if (this.#setChildren(parent, [...children.slice(0, at), child, ...children.slice(at)])) return child;
    }
    return undefined;
  }

  /** Puts such a child in the place of another, as a different branch of a choice needs. */
  swapChild(parent: Draft, isWanted: (element: Element) => boolean): void {
    const { children } = parent;
    for (const child of this.#newChildren(parent, isWanted)) {
      const inPlaceOf = (old: Draft): boolean =>
        old.name !== child.name &&
        this.#setChildren(
          parent,
          children.map((each) => (each === old ? child : each)),
        );
      if (children.some(inPlaceOf)) return;
    }
  }

  /** The simple value of an element, if it has one. One of `xs:anyType` gets that by an `xsi:type`. */
  simpleValueOf(draft: Draft): Slot | undefined {
    const { type, element, text } = draft;
    if (!(type instanceof ComplexType) || type.text) return text;
    if (type.shape !== "node" || element.admits("xs:string") !== "yes") return undefined;
    draft.standIn = "xs:string";
    return text;
  }

  /** Removes an attribute or an element or, if that is required, the nearest element around it that is not. `kept` stays. */
  remove(part: Draft | Slot, kept?: Draft): void {
    if ("owner" in part) {
      const { owner, attribute } = part;
      if (!attribute || attribute.required || attribute.preset !== undefined) return this.remove(owner, kept);
      owner.attributes = owner.attributes.filter((slot) => slot !== part);
      this.count++;
    } else if (part.parent && part !== kept) {
      const others = part.parent.children.filter((child) => child !== part);
      if (!this.#setChildren(part.parent, others)) this.remove(part.parent, kept);
    }
  }

  *#newChildren(parent: Draft, isWanted: (element: Element) => boolean): Generator<Draft> {
    const { type, isNil } = parent;
    const leaves = type instanceof ComplexType && !isNil ? type.model.leaves : [];
    for (const element of leaves.flatMap((leaf) => [...leaf.elements.values()])) {
      const form = isWanted(element) ? this.#drafter.sizes.formOf(element) : undefined;
      if (form && form.size < Infinity) yield this.#drafter.draft(form, parent, "required");
    }
  }

  #set(slot: Slot, literal: string): void {
    slot.literal = literal;
    this.count++;
  }

  #setChildren(parent: Draft, children: Draft[]): boolean {
    const progress = { state: (parent.type as ComplexType).model.start, tally: 0 };
    for (const { name } of children) {
      const step = progress.state.step(name, name.namespace);
      if (!step || !advance(progress, step)) return false;
    }
    if (!progress.state.accepting) return false;
    parent.children = children;
    parent.text = undefined;
    this.count++;
    return true;
  }
}

/** Text that two slots share if their values are equal. */
export function keyOf(slot: Slot, literal = slot.literal): string {
  return compiled(slot.type).syntax.key(literal);
}
