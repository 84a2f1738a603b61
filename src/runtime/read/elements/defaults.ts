/** `defaults: "apply"`: the other half of writing with `omit`. */
import { isArray, type Owner } from "../../base/records.js";
import { parseLiteral } from "../../datatypes/index.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Layout } from "../../linked/content/layout.js";
import { mayAdd } from "../../linked/content/presence.js";
import type { Element } from "../../linked/element.js";
import { createValue } from "./store.js";

/** Gives each absent element that has a default or fixed value that value, unless that would pick a branch. */
export function applyDefaults(owner: Owner, { fields }: Layout, timeZone?: string): void {
  for (const field of fields) {
    const { key, element, group } = field;
    const value = owner[key];
    if (group && isArray(value)) {
      for (const round of value) applyDefaults(round as Owner, group, timeZone);
    } else if (value === undefined && !field.many && element?.preset !== undefined && mayAdd(field, owner)) {
      const preset = valueOf(element, element.preset, timeZone);
      if (preset !== undefined) owner[key] = preset;
    }
  }
}

/** The value of the element if it were there and empty. There is none if it would need an attribute or a type. */
function valueOf({ type }: Element, preset: string, timeZone: string | undefined): unknown {
  if (!(type instanceof ComplexType)) return parseLiteral(type, preset, false, timeZone);
  if (!type.text || type.abstract || type.requiredAttributes > 0) return undefined;
  return Object.assign(createValue(type), {
    [type.textKey]: parseLiteral(type.text, preset, false, timeZone),
  });
}
