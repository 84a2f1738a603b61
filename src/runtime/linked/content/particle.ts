import type { WildcardDef } from "../../table/definitions.js";
import type { Element } from "../element.js";
import type { Name } from "../names.js";
import type { Field } from "./layout.js";

const NO_ELEMENTS: ReadonlyMap<Name, Element> = new Map();

export interface Counter {
  readonly shift: bigint;
  readonly mask: bigint;
  /** It counts no further, since beyond that all counts are alike. */
  readonly most: number;
}

/** A node of one type's content model, with every group reference expanded. */
export class Particle {
  readonly kind: "leaf" | "sequence" | "choice" | "all";
  readonly min: number;
  readonly max: number;
  readonly parent: Particle | undefined;
  readonly depth: number;
  /** The particles from the root down to this one. */
  readonly path: readonly Particle[];
  /** Its place among its parent's children. */
  readonly index: number;
  readonly children: Particle[] = [];
  /** Whether one round of it can be empty. Then no minimum binds it. */
  hollow = false;
  /** In an `xs:all`: where its count stands among the bits of the group's `seen`. */
  counter: Counter | undefined;

  /** Of a leaf: the elements that it accepts, substitutes included, or else its wildcard. */
  elements = NO_ELEMENTS;
  wildcard: WildcardDef | undefined;
  /** The names that its wildcard's `notQName` refuses. */
  excluded: ReadonlySet<Name> | undefined;
  /** Of an element leaf: the name that it was declared with. */
  name: Name | undefined;
  /** Of a leaf, the member that holds it; of a repeating sequence with a class, the member that holds its rounds. */
  field: Field | undefined;

  constructor(kind: Particle["kind"], min: number, max: number, parent: Particle | undefined) {
    this.kind = kind;
    this.min = min;
    this.max = max;
    this.parent = parent;
    this.path = [...(parent?.path ?? []), this];
    this.depth = this.path.length - 1;
    this.index = parent ? parent.children.push(this) - 1 : 0;
  }

  get emptiable(): boolean {
    return this.min === 0 || this.hollow;
  }

  /** Whether it is one of several alternatives. */
  get isBranch(): boolean {
    return this.parent?.kind === "choice" && this.parent.children.length > 1;
  }

  get leaves(): Particle[] {
    return this.kind === "leaf" ? [this] : this.children.flatMap((child) => child.leaves);
  }

  /** `name` is missing for a name that the schema does not have. */
  accepts(name: Name | undefined, namespace: string): boolean {
    if (this.wildcard)
      return allowsNamespace(this.wildcard, namespace) && !(name && this.excluded?.has(name));
    return name !== undefined && this.elements.has(name);
  }
}

/** cvc-wildcard-namespace */
export function allowsNamespace({ only, not }: WildcardDef, namespace: string): boolean {
  return only ? only.includes(namespace) : !not?.includes(namespace);
}
