/** How two simple types differ, in words. */
import { listed, quote } from "../../runtime/base/index.js";
import { type CompiledType, facetOf, patternsOf, whiteSpaceOf } from "../../runtime/datatypes/index.js";
import { both, other, type Pair } from "../change.js";
import type { Move } from "../namespaces.js";
import { isNow } from "../wording.js";

/** The facets that hold one number or word. */
// prettier-ignore
export const LIMITS = [
  "length", "minLength", "maxLength", "minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "totalDigits",
  "fractionDigits", "explicitTimezone",
] as const;

/** None if they are the same but for their names. `move` gives an old literal the new namespaces. */
export function differences(types: Pair<CompiledType>, move: Move): string[] {
  const ifChanged = (
    subject: string,
    read: (type: CompiledType) => string | number | undefined,
  ): string[] => {
    const values = both((side) => read(types[side])?.toString());
    return values.old === values.new ? [] : [isNow(subject, values)];
  };
  const kind = ifChanged("the type", kindOf);
  return [
    ...(kind.length > 0 ? kind : [...ofParts(types, move), ...ifChanged("whiteSpace", whiteSpaceOf)]),
    ...ofEnumerations(types, move),
    ...LIMITS.flatMap((facet) => ifChanged(facet, (type) => facetOf(type, facet))),
    ...ifChanged("the pattern", spellPatterns),
  ];
}

function kindOf({ item, members, builtin }: CompiledType): string {
  if (item) return `a list of ${kindOf(item)}`;
  return members ? `a union of ${members.map(kindOf).join(", ")}` : `xs:${builtin}`;
}

function spellPatterns(type: CompiledType): string | undefined {
  return (
    patternsOf(type)
      .map(({ pattern }) => pattern?.join(" or "))
      .join(" and ") || undefined
  );
}

/** Of two lists, or of two unions with members of the same kinds. */
function ofParts({ old, new: now }: Pair<CompiledType>, move: Move): string[] {
  const newParts = now.item ? [now.item] : (now.members ?? []);
  return (old.item ? [old.item] : (old.members ?? [])).flatMap((part, at) =>
    differences({ old: part, new: newParts[at] ?? part }, move),
  );
}

function ofEnumerations(types: Pair<CompiledType>, move: Move): string[] {
  const values = { old: types.old.enumeration?.map(move), new: types.new.enumeration };
  if (!values.new) return values.old ? ["the values are no longer enumerated"] : [];
  if (!values.old) return [`the value must now be ${listed(values.new.map(quote))}`];
  const lone = both((side) => {
    const others = new Set(values[other(side)]);
    return [...new Set(values[side])].filter((value) => !others.has(value));
  });
  const sentence = (some: readonly string[], end: string): string[] => {
    const names = listed(some.map(quote), "and");
    return some.length === 0
      ? []
      : [some.length === 1 ? `the value ${names} is ${end}` : `the values ${names} are ${end}`];
  };
  return [...sentence(lone.old, "gone"), ...sentence(lone.new, "new")];
}
