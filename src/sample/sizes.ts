/** How few elements each part of a schema takes. Always taking the smallest way is what makes recursion end. */
import { memo } from "../runtime/base/index.js";
import type { Datatype } from "../runtime/datatypes/index.js";
import {
  attributeFieldsOf,
  ComplexType,
  Element,
  type Linker,
  Name,
  type Particle,
} from "../runtime/linked/index.js";
import type { Form } from "./draft.js";
import { hasValue } from "./values/index.js";

/** A nil element and a made-up one show nothing, so they count as larger than any likely content. */
const LAST_RESORT = 10_000;

export const OTHER_NAMESPACE = "urn:example:other";

export class Sizes {
  readonly linker: Linker;
  readonly #byType = new Map<ComplexType, number>();
  readonly #fillers = new Map<Particle, Form[]>();
  /** The types whose sizes may still shrink, as they depend on each other. */
  #unsettled: ComplexType[] = [];

  constructor(linker: Linker) {
    this.linker = linker;
  }

  /** The smallest form of an element. */
  formOf(element: Element): Form {
    if (element.alternatives)
      return this.variantsOf(element)[0] ?? { element, type: element.type, size: Infinity };
    const forms = this.typesOf(element).map(({ type, standIn }): Form[] => {
      const size = 1 + (element.fixed === undefined || type instanceof ComplexType ? this.#ofType(type) : 0);
      const mayBeNil = element.nillable && element.fixed === undefined && hasAttributes(type);
      const form = { element, type, standIn, size };
      return mayBeNil ? [form, { ...form, isNil: true, size: LAST_RESORT }] : [form];
    });
    return smallest(forms.flat(), ({ size }) => size) ?? { element, type: element.type, size: Infinity };
  }

  /** The smallest form for each type alternative that can be valid: the smallest first, and those that need `xsi:type` last. */
  variantsOf(element: Element): Form[] {
    const forms =
      element.alternatives?.variants.map((each) => ({ ...this.formOf(each), variantOf: element })) ?? [];
    return forms
      .filter(({ size }) => size < Infinity)
      .sort((a, b) => Number(!!a.standIn) - Number(!!b.standIn) || a.size - b.size);
  }

  /** The declared type or, if that is abstract, those that may stand in for it. */
  typesOf(element: Element): Pick<Form, "type" | "standIn">[] {
    const { type } = element;
    if (!(type instanceof ComplexType && type.abstract)) return [{ type }];
    const keys = this.linker.concreteSubtypes(type.key).filter((key) => element.admits(key) === "yes");
    return keys.map((standIn) => ({ type: this.linker.type(standIn), standIn }));
  }

  formAt(leaf: Particle): Form | undefined {
    return smallest(this.formsAt(leaf), ({ size }) => size);
  }

  /** The elements for a leaf: the members of its substitution group, or what its wildcard admits. */
  formsAt(leaf: Particle): Form[] {
    const { wildcard, elements } = leaf;
    const declared = wildcard?.process === "strict" ? this.#admitted(leaf) : [...elements.values()];
    const madeUp = wildcard ? memo(this.#fillers, leaf, () => this.#fill(leaf)) : [];
    return [...declared.map((element) => this.formOf(element)), ...madeUp];
  }

  /** Of all the rounds that a particle must have. */
  ofParticle(particle: Particle): number {
    return particle.emptiable ? 0 : particle.min * this.ofRound(particle);
  }

  ofRound(particle: Particle): number {
    if (particle.kind === "leaf") return this.formAt(particle)?.size ?? Infinity;
    const sizes = particle.children.map((child) => this.ofParticle(child));
    return particle.kind === "choice" ? Math.min(...sizes) : sizes.reduce((sum, size) => sum + size, 0);
  }

  #admitted(leaf: Particle): Element[] {
    const elements = Object.keys(this.linker.table.elements).map((key) => this.linker.element(key));
    // One that the content model declares itself might be taken for that.
    const siblings = leaf.path[0]?.leaves ?? [];
    return elements.filter(
      ({ name, abstract }) =>
        !abstract && leaf.accepts(name, name.namespace) && !siblings.some((each) => each.elements.has(name)),
    );
  }

  /** An element that the schema does not declare. A strict wildcard takes it for its `xsi:type` (cvc-assess-elt 1.2). */
  #fill(leaf: Particle): Form[] {
    const { linker } = this;
    const namespace = (leaf.wildcard?.only ?? [OTHER_NAMESPACE])[0];
    if (namespace === undefined) return [];
    let local = "example";
    const isRefused = (): boolean => !leaf.accepts(linker.names.find({ namespace, local }), namespace);
    while (linker.findElement({ namespace, local }) || (local === "example" && isRefused())) local += "_";
    const element = new Element(linker, new Name(namespace, local), { type: "xs:string" });
    const form = { element, type: element.type, size: 1 };
    return [
      leaf.wildcard?.process === "strict" ? { ...form, standIn: "xs:string", size: LAST_RESORT } : form,
    ];
  }

  #ofType(type: Datatype | ComplexType): number {
    if (!(type instanceof ComplexType)) return hasValue(type) ? 0 : Infinity;
    if (!this.#byType.has(type)) {
      this.#byType.set(type, Infinity);
      if (this.#unsettled.push(type) === 1) this.#settle();
    }
    return this.#byType.get(type) ?? Infinity;
  }

  /** Sizes start infinite and shrink until none does. Measuring a type adds those that it needs to the list. */
  #settle(): void {
    for (let hasShrunk = true; hasShrunk; this.#unsettled.reverse()) {
      hasShrunk = false;
      for (const type of this.#unsettled) {
        const content = type.text ? this.#ofType(type.text) : this.ofParticle(type.model.root);
        if (!hasAttributes(type) || content >= this.#ofType(type)) continue;
        this.#byType.set(type, content);
        hasShrunk = true;
      }
    }
    this.#unsettled = [];
  }
}

/** Whether each required attribute can be given a value. */
function hasAttributes(type: Datatype | ComplexType): boolean {
  const attributes = attributeFieldsOf(type);
  return attributes.every(({ required, fixed, type }) => !required || fixed !== undefined || hasValue(type));
}

/** The first of those that are smallest. */
export function smallest<T>(items: readonly T[], sizeOf: (item: T) => number): T | undefined {
  const sizes = items.map(sizeOf);
  return items[sizes.indexOf(sizes.reduce((a, b) => Math.min(a, b), Infinity))];
}
