/** The children that a content model declares. */
import { memo } from "../../runtime/base/index.js";
import {
  type ContentModel,
  type Count,
  countIn,
  type Element,
  type Particle,
} from "../../runtime/linked/index.js";
import type { Named } from "../renames.js";

/** All that a content model says of one name. */
export class Child implements Named {
  readonly id: string;
  /** Its first declaration, and the particle that has it. */
  readonly element: Element;
  readonly leaf: Particle;
  /** The particles that take it, in order. */
  readonly leaves: Particle[] = [];
  #count: Count | undefined;

  constructor(id: string, element: Element, leaf: Particle) {
    this.id = id;
    this.element = element;
    this.leaf = leaf;
  }

  get name(): Element["name"] {
    return this.element.name;
  }

  get type(): Element["type"] {
    return this.element.type;
  }

  /** Of it and its substitutes together. */
  get count(): Count {
    return (this.#count ??= countIn(this.leaf.path[0] ?? this.leaf, this.takes));
  }

  get isRequired(): boolean {
    return this.hasOwnLeaves && this.count.min > 0;
  }

  /** Whether it shares its particles with no substitute. */
  get hasOwnLeaves(): boolean {
    return this.leaves.every(({ elements }) => elements.size === 1);
  }

  /** The head that it stands for, if it is not declared here itself. */
  get head(): Element["name"] | undefined {
    return this.leaf.name === this.name ? undefined : this.leaf.name;
  }

  /** The keys of the generated members that hold it. */
  get members(): string[] {
    return this.leaf.path.flatMap(({ field }) => field?.key ?? []);
  }

  readonly takes = (leaf: Particle): boolean => leaf.elements.has(this.name);
}

export function childrenOf({ leaves }: ContentModel, idOf: (element: Element) => string): Child[] {
  const children = new Map<Element["name"], Child>();
  for (const leaf of leaves)
    for (const element of leaf.elements.values())
      memo(children, element.name, () => new Child(idOf(element), element, leaf)).leaves.push(leaf);
  return [...children.values()];
}
