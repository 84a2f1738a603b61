/**
 * Which members an object has. Schemas declare many and values set few, so the writer goes by the object's
 * keys, and remembers the answer for each sequence of keys that it meets.
 */
import { reversed } from "../../base/arrays.js";
import type { Owner } from "../../base/records.js";
import type { AttributeField } from "../../linked/attributes.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Field } from "../../linked/content/layout.js";
import { gettersOf, setChangedDefaults } from "../../linked/prototypes.js";

export interface Plan {
  /** Those present and those required, in the schema's order. */
  readonly attributes: readonly AttributeField[];
  readonly fields: readonly Field[];
  /** The keys that are no members of the type. */
  readonly strays: readonly string[];
}

const MOST_SHAPES = 2000;

/** A sequence of keys, as a node in a trie. */
class Shape {
  plan: Plan | undefined;
  #lastKey = "";
  #lastNext: Shape | undefined;
  readonly #successors = new Map<string, Shape>();
  readonly before: Shape | undefined;
  readonly key: string;
  /** Shared by a whole trie, which must not grow with the data. */
  readonly #size: { count: number };

  constructor(before?: Shape, key = "") {
    this.before = before;
    this.key = key;
    this.#size = before ? before.#size : { count: 0 };
  }

  with(key: string): Shape {
    if (key === this.#lastKey && this.#lastNext !== undefined) return this.#lastNext;
    let next = this.#successors.get(key);
    if (next === undefined) {
      next = new Shape(this, key);
      if (this.#size.count++ >= MOST_SHAPES) return next;
      this.#successors.set(key, next);
    }
    this.#lastKey = key;
    return (this.#lastNext = next);
  }
}

export function planOf(type: ComplexType, owner: Owner, prototype: object | null): Plan {
  const { layout } = type;
  if (type.hasAttributeDefaults) setChangedDefaults(owner);
  let shape = (layout.shapes ??= new Shape()) as Shape;
  for (const key in owner) shape = shape.with(key);
  if (prototype !== layout.prototype && prototype !== Object.prototype) {
    for (const key of gettersOf(prototype)) shape = shape.with(key);
  }
  return (shape.plan ??= makePlan(type, shape));
}

function makePlan(type: ComplexType, last: Shape): Plan {
  const { layout, attributes, parents } = type;
  const keys = new Set(gettersOf(layout.prototype).filter((key) => type.has(key)));
  for (let shape = last; shape.before; shape = shape.before) keys.add(shape.key);
  return {
    attributes: attributes.filter(({ key, required }) => required || keys.has(key)),
    fields: layout.fields.filter(({ key }) => keys.has(key)),
    strays: reversed(keys).filter((key) => !type.has(key) && !parents?.keys.includes(key)),
  };
}
