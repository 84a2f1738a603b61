/**
 * Which members an object has. Schemas declare many and values set few, so the writer goes by the object's
 * keys, and remembers the answer for each sequence of keys that it meets.
 */
import type { Field, Layout } from "../content/layout.js";
import { memo, type Owner, prototypeOf } from "../records.js";
import type { AttributeField } from "../table/attributes.js";
import type { ComplexType } from "../table/complex-type.js";
import type { Linker } from "../table/linker.js";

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
  plan: Plan | undefined = undefined;
  private lastKey = "";
  private lastNext: Shape | undefined = undefined;
  private readonly successors = new Map<string, Shape>();
  private readonly before: Shape | undefined;
  private readonly key: string;
  /** Shared by a whole trie, which must not grow with the data. */
  private readonly size: { count: number };

  constructor(before?: Shape, key = "") {
    this.before = before;
    this.key = key;
    this.size = before?.size ?? { count: 0 };
  }

  with(key: string): Shape {
    if (key === this.lastKey && this.lastNext !== undefined) return this.lastNext;
    let next = this.successors.get(key);
    if (next === undefined) {
      next = new Shape(this, key);
      if (this.size.count++ >= MOST_SHAPES) return next;
      this.successors.set(key, next);
    }
    this.lastKey = key;
    return (this.lastNext = next);
  }

  static keysOf(last: Shape): Set<string> {
    const keys = new Set<string>();
    for (let shape = last; shape.before; shape = shape.before) keys.add(shape.key);
    return keys;
  }
}

export function planOf(linker: Linker, type: ComplexType, owner: Owner, prototype: object | null): Plan {
  const { layout } = type;
  let shape = (layout.shapes ??= new Shape()) as Shape;
  for (const key in owner) shape = shape.with(key);
  if (prototype !== layout.prototype && prototype !== Object.prototype && prototype !== null) {
    for (const key of gettersOf(linker, prototype)) shape = shape.with(key);
  }
  return (shape.plan ??= makePlan(type, layout, Shape.keysOf(shape)));
}

function makePlan(type: ComplexType, layout: Layout, keys: ReadonlySet<string>): Plan {
  return {
    attributes: type.attributes.filter(({ key, required }) => required || keys.has(key)),
    fields: layout.fields.filter(({ key }) => keys.has(key)),
    strays: [...keys].filter((key) => !type.has(key) && !type.parents?.some(([parent]) => parent === key)),
  };
}

const getters = new WeakMap<object, string[]>();

/** The members that a user's subclass computes. What a bound class has on its prototype is not data. */
export function gettersOf(linker: Linker, prototype: object): string[] {
  return memo(getters, prototype, () => {
    if (prototype === Object.prototype || linker.keysByPrototype.has(prototype)) return [];
    const descriptors = Object.entries(Object.getOwnPropertyDescriptors(prototype));
    const base = prototypeOf(prototype);
    return [
      ...descriptors.filter(([, d]) => "get" in d).map(([key]) => key),
      ...(base ? gettersOf(linker, base) : []),
    ];
  });
}
