import { memo } from "../../runtime/base/index.js";
import type { ExpandedName, Shape } from "./shape.js";
import type { Survey } from "./survey.js";

/** Merges the shapes that must share a type, and those that a person would give one. */
export function unify({ shapes, globals }: Survey): void {
  mergeByTypeName(shapes);
  mergeSimilar(shapes);
  if (shapes.some((shape) => shape.current === shape && shape.isOpen)) mergeWithGlobals(shapes, globals);
}

/**
 * Inside an `xs:anyType`, whatever has a global element's name is checked against that (cvc-assess-elt 1.1.1.3).
 * An element that has an `xsi:type` needs such a declaration there if it is to be nil.
 */
function mergeWithGlobals(shapes: readonly Shape[], globals: Map<ExpandedName, Shape>): void {
  for (const shape of shapes) {
    const isTyped =
      shape.builtins.size > 0 || [...shape.forms.values()].some((form) => form.nil && form.variant);
    if (shape.nillable && isTyped && !globals.has(shape.name)) globals.set(shape.name, shape);
  }
  for (const shape of shapes) globals.get(shape.name)?.merge(shape);
}

function mergeByTypeName(shapes: readonly Shape[]): void {
  const first = new Map<ExpandedName, Shape>();
  for (const shape of shapes) {
    for (const variant of shape.variants) memo(first, variant, () => shape).merge(shape);
  }
}

/** One name may mean several things, so elements share a type only where their members agree too. */
function mergeSimilar(shapes: readonly Shape[]): void {
  const kinds = new Map<ExpandedName, Shape[]>();
  for (const shape of shapes) {
    if (shape.current !== shape) continue;
    const known = memo(kinds, shape.name, (): Shape[] => []);
    const isLeaf = memberCount(shape) === 0;
    const match = isLeaf ? recursionOf(shape) : known.find((other) => areSimilar(shape, other.current));
    if (match) match.merge(shape);
    else if (!isLeaf) known.push(shape);
  }
}

/** An empty element inside one of its own name is where a recursion ends. */
function recursionOf(shape: Shape): Shape | undefined {
  if (shape.hasText) return undefined;
  let ancestor = shape.parent;
  while (ancestor && ancestor.name !== shape.name) ancestor = ancestor.parent;
  return ancestor;
}

function areSimilar(a: Shape, b: Shape): boolean {
  if ((holdsValue(a) && holdsOnlyElements(b)) || (holdsValue(b) && holdsOnlyElements(a))) return false;
  if (holdsValue(a) && holdsValue(b)) return true;
  const shared = sharedCount(a.children, b.children) + sharedCount(a.attributes, b.attributes);
  return 2 * shared >= Math.min(memberCount(a), memberCount(b));
}

function holdsValue(shape: Shape): boolean {
  return shape.hasText && shape.children.size === 0;
}

function holdsOnlyElements(shape: Shape): boolean {
  return !shape.hasText && shape.children.size > 0;
}

function memberCount(shape: Shape): number {
  return shape.children.size + shape.attributes.size;
}

function sharedCount(a: ReadonlyMap<string, unknown>, b: ReadonlyMap<string, unknown>): number {
  return [...a.keys()].filter((name) => b.has(name)).length;
}
