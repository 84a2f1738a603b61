/** Elements with a default or fixed value: when the writer supplies one, and when it drops one. */
import { own } from "../../base/records.js";
import { fromLiteral } from "../../datatypes/index.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Field } from "../../linked/content/layout.js";
import type { Element } from "../../linked/element.js";
import type { Kept } from "../../linked/kept.js";
import { attributesOf, rawAttributes } from "./attributes.js";
import { isPreset, writeText } from "./text.js";
import type { Writing } from "../writing.js";

/** The element of a member, if the writer can supply it unasked. */
export function suppliable({ element, many }: Field): Element | undefined {
  if (many || element?.preset === undefined) return undefined;
  const { type } = element;
  const needsMore =
    type instanceof ComplexType && type.attributes.some((a) => a.required && a.preset === undefined);
  return needsMore ? undefined : element;
}

/** Writes an element that says its default or fixed value and nothing else. */
export function writePreset(writing: Writing, element: Element): void {
  const { type, preset = "", name } = element;
  writing.observing?.expect(element, undefined);
  writing.beginTopLevel(name);
  const { prefixes } = writing.emitter;
  const { mark } = prefixes;
  const isComplex = type instanceof ComplexType;
  const textType = isComplex ? type.text : type;
  const required = isComplex ? type.attributes.filter((attribute) => attribute.required) : [];
  const attributes = isComplex
    ? attributesOf(writing, type, {}, required, undefined)
    : rawAttributes(writing, name.marks);
  const text = textType ? fromLiteral(textType, preset, writing) : preset;
  writeText(writing, name, attributes, undefined, text, undefined);
  prefixes.restore(mark);
}

/** Whether a member is optional and says nothing but its default. `kept` is its owner's. */
export function isDroppable(
  { key, element, many, leaves }: Field,
  value: unknown,
  kept: Kept | undefined,
): boolean {
  if (many || !element || element.type instanceof ComplexType || own(kept?.members, key)) return false;
  return leaves.every(({ min }) => min === 0) && isPreset(element.type, value, element.preset);
}
