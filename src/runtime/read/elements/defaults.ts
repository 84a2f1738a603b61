/** `defaults: "apply"`: the other half of writing with `omit`. */
import { isArray, type Owner } from "../../base/records.js";
import { parseLiteral } from "../../datatypes/index.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Layout } from "../../linked/content/layout.js";
import type { Particle } from "../../linked/content/particle.js";
import { mayAdd } from "../../linked/content/presence.js";
import type { Element } from "../../linked/element.js";
import type { Reading } from "../reading.js";
import type { Frame } from "./frame.js";
import { createValue } from "./store.js";

/** Whether the initial value of a user's field stands in for a required attribute or element. */
export function isInitialised({ options, ownObjects }: Reading, frame: Frame, key: string): boolean {
  return options.defaults === "apply" && ownObjects?.isInitialised(frame, key) === true;
}

/** Those of some required particles that no initial value stands in for. */
export function stillRequired(
  reading: Reading,
  parent: Frame,
  particles: readonly Particle[],
): readonly Particle[] {
  if (reading.options.defaults !== "apply" || !reading.ownObjects) return particles;
  return particles.flatMap((particle) => {
    const { kind, children, leaves } = particle;
    const required = children.filter(({ emptiable }) => !emptiable);
    if (kind === "sequence" || kind === "all") return stillRequired(reading, parent, required);
    return isInitialised(reading, parent, leaves[0]?.field?.key ?? "") ? [] : [particle];
  });
}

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
