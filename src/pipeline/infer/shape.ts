import { memo } from "../../runtime/base/index.js";
import type { BuiltinName } from "../../runtime/datatypes/index.js";
import { Values } from "./values.js";

/** An element, attribute or type name, spelled `{uri}local`. */
export type ExpandedName = string;

/** One or more children of one name in a row. */
export interface Run {
  readonly name: ExpandedName;
  repeats: boolean;
}

/** The outline of an element. A document of any size has few distinct ones. */
export interface Form {
  /** What its `xsi:type` names, unless that is built in. */
  readonly variant: ExpandedName | undefined;
  readonly nil: boolean;
  readonly attributes: readonly ExpandedName[];
  readonly runs: readonly Run[];
}

/** All that the samples show of the elements that will share a type. */
export class Shape {
  readonly name: ExpandedName;
  /** The element's namespace, or else that of its nearest ancestor that has one. */
  readonly namespace: string;
  /** Where it was first seen. */
  readonly parent: Shape | undefined;
  readonly forms = new Map<string, Form>();
  readonly children = new Map<ExpandedName, Shape>();
  readonly attributes = new Map<ExpandedName, Values>();
  /** Of the elements that have no children. */
  readonly text = new Values();
  /** The built-in types that `xsi:type` names. */
  readonly builtins = new Set<BuiltinName | "anyType">();
  nillable = false;
  /** Whether some element has more text than white space. */
  hasText = false;
  /** Whether some element without children has any text, be it white space, which empty content forbids. */
  hasCharacters = false;
  private absorbedBy: Shape | undefined = undefined;

  constructor(name: ExpandedName, namespace: string, parent: Shape | undefined) {
    this.name = name;
    this.namespace = namespace;
    this.parent = parent;
  }

  /** The shape that stands for this one after merging: itself, unless another has absorbed it. */
  get current(): Shape {
    let last = this.absorbedBy;
    while (last?.absorbedBy) last = last.absorbedBy;
    this.absorbedBy = last;
    return last ?? this;
  }

  get variants(): ExpandedName[] {
    return [...new Set([...this.forms.values()].flatMap((form) => form.variant ?? []))];
  }

  /** Whether `xsi:type` names a simple type in some elements while others are complex: only `xs:anyType` has both. */
  get isOpen(): boolean {
    if (this.builtins.size === 0) return false;
    return (
      this.builtins.has("anyType") || this.children.size + this.attributes.size + this.variants.length > 0
    );
  }

  child(name: ExpandedName): Shape {
    const child = this.children.get(name);
    if (!child) throw new Error(`${this.name} has no child ${name}`);
    return child.current;
  }

  /** Makes one shape of the two, and so of their children of the same name. */
  merge(other: Shape): void {
    const pairs: [Shape, Shape][] = [[this, other]];
    for (const [first, second] of pairs) {
      const [kept, absorbed] = [first.current, second.current];
      if (kept === absorbed) continue;
      kept.#absorb(absorbed);
      for (const [name, child] of absorbed.children)
        pairs.push([memo(kept.children, name, () => child), child]);
    }
  }

  #absorb(other: Shape): void {
    other.absorbedBy = this;
    for (const [key, form] of other.forms) this.forms.set(key, form);
    for (const [name, values] of other.attributes) memo(this.attributes, name, () => values).absorb(values);
    for (const type of other.builtins) this.builtins.add(type);
    this.text.absorb(other.text);
    this.nillable ||= other.nillable;
    this.hasText ||= other.hasText;
    this.hasCharacters ||= other.hasCharacters;
  }
}
