/** What the table must say of a member beyond its key. */
import type { SourceField, SourceTraits } from "../../bindings.js";
import type { Field } from "../../source/fields.js";
import { fail } from "../../source/places.js";
import type { Shape } from "../../source/shapes.js";
import type { Options } from "../../source/vocabulary.js";

/** `traits` are added to those that the field's options give. */
export function bound({ key, options }: Field, traits: SourceTraits, emptyIfAbsent = false): SourceField {
  const { where, aliases } = options;
  const all = { ...traits, ...(where && { where }), ...(aliases?.length && { aliases }) };
  return {
    key,
    ...(emptyIfAbsent && { emptyIfAbsent }),
    ...(Object.keys(all).length > 0 && { traits: all }),
  };
}

export function collectionTraits(shape: Shape): SourceTraits {
  return shape.kind === "array" && shape.as ? { as: shape.as } : {};
}

/** Of a field that is one text. A converter that makes the whole value makes its collection too. */
export function listTraits({ shape, options }: Pick<Field, "shape" | "options">): SourceTraits {
  return options.converter?.makesArray && !options.list ? {} : collectionTraits(shape);
}

/** Fails if the field has one of some options, which cannot apply for the reason given. */
export function refuseOptions(field: Field, names: readonly (keyof Options)[], reason: string): void {
  const name = names.find((each) => field.options[each] !== undefined);
  if (name) fail(field.node, `${field.label} can have no ${name}, as ${reason}: remove it`);
}
