/** Gives a drafted element the children that an example needs, and around them the fewest that its type requires. */
import type { QName } from "../../runtime/core.js";
import {
  advance,
  type ComplexType,
  countIn,
  Element,
  Name,
  type Particle,
  type ParticleTest,
  type Progress,
} from "../../runtime/linked/index.js";
import { type Draft, type Drafter, type Form, smallest } from "../../sample/drafting.js";

/** No example has more children in one element. */
const MOST_CHILDREN = 100_000;

export class Children {
  readonly #drafter: Drafter;
  readonly #parent: Draft;
  readonly #avoids: ParticleTest;
  readonly #progress: Progress;
  readonly #drafts: Draft[] = [];
  /** Once it is, every further call does nothing. */
  #isStuck = false;

  /** Where there is a choice, it takes the branch with the fewest leaves that it `avoids`. */
  constructor(drafter: Drafter, parent: Draft, avoids: ParticleTest = () => false) {
    this.#drafter = drafter;
    this.#parent = parent;
    this.#avoids = avoids;
    this.#progress = { state: (parent.type as ComplexType).model.start, tally: 0 };
  }

  /** The child that was added last. */
  get last(): Draft | undefined {
    return this.#isStuck ? undefined : this.#drafts.at(-1);
  }

  /** Goes on to the nearest leaf that passes a test, and adds an element there: by default its smallest. */
  add(wants: ParticleTest, what?: Element | Form, times = 1): this {
    const { sizes } = this.#drafter;
    const form = what instanceof Element ? sizes.formOf(what) : what;
    for (let left = times; left > 0 && !this.#isStuck;) {
      const detour = this.#progress.state.skipTo(wants, form?.element.name);
      const [required] = detour?.skipped ?? [];
      if (required) this.#addRound(required);
      else this.#push(detour && (form ?? sizes.formAt(detour.step.leaf)));
      if (!required) left--;
    }
    return this;
  }

  /** Adds exactly these, each as the particle that takes it declares it. */
  addAll(names: readonly QName[]): this {
    const { sizes } = this.#drafter;
    for (const name of names) {
      const step = this.#progress.state.step(sizes.linker.names.find(name), name.namespace);
      const admitted = step?.leaf.wildcard?.process === "strict" ? sizes.formsAt(step.leaf) : [];
      const declared = admitted.find(
        ({ element }) => element.name.namespace === name.namespace && sizes.linker.findElement(element.name),
      );
      this.#push(
        step?.element ? sizes.formOf(step.element) : step && (declared ?? this.#undeclared(name, step.leaf)),
      );
    }
    return this;
  }

  /** Adds an element that only a wildcard takes. */
  addUndeclared(name: QName): this {
    const linked = this.#drafter.sizes.linker.names.find(name);
    return this.add((leaf) => leaf.accepts(linked, name.namespace), this.#undeclared(name));
  }

  /** Adds what is still required, and gives the children to the parent. `false` if its type does not accept them. */
  finish(): boolean {
    while (!this.#isStuck && !this.#progress.state.accepting) {
      const [required] = this.#progress.state.outstanding;
      if (required) this.#addRound(required);
      else this.#isStuck = true;
    }
    this.#parent.children = this.#drafts;
    if (!(this.#parent.type as ComplexType).text) this.#parent.text = undefined;
    return !this.#isStuck;
  }

  /** A strict wildcard takes it for its `xsi:type`. */
  #undeclared({ namespace, local }: QName, leaf?: Particle): Form {
    const { linker } = this.#drafter.sizes;
    const name = linker.names.find({ namespace, local }) ?? new Name(namespace, local);
    const element = new Element(linker, name, { type: "xs:string" });
    return {
      element,
      type: element.type,
      size: 1,
      standIn: leaf?.wildcard?.process === "strict" ? "xs:string" : undefined,
    };
  }

  #addRound(particle: Particle): void {
    const { sizes } = this.#drafter;
    if (particle.kind === "leaf") return this.#push(sizes.formAt(particle));
    const cost = (branch: Particle): number =>
      countIn(branch, this.#avoids).min * MOST_CHILDREN + sizes.ofParticle(branch);
    const parts = particle.kind === "choice" ? [smallest(particle.children, cost)] : particle.children;
    for (const part of parts) {
      if (!part) this.#isStuck = true;
      for (let round = 0; part && !part.emptiable && round < part.min && !this.#isStuck; round++)
        this.#addRound(part);
    }
  }

  #push(form: Form | undefined): void {
    const name = form?.element.name;
    const step = name && this.#progress.state.step(name, name.namespace);
    const isPossible = form && step && form.size < Infinity && this.#drafts.length < MOST_CHILDREN;
    if (isPossible && advance(this.#progress, step))
      this.#drafts.push(this.#drafter.draft(form, this.#parent, "required"));
    else this.#isStuck = true;
  }
}
