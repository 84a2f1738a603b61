/** What to say about a `null` that cannot be written, and a required member that an option left out. */
import { type Finding, withCure } from "../../base/error.js";
import type { Owner } from "../../base/records.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Element } from "../../linked/element.js";
import type { QName } from "../../xml/node.js";
import { suppliable } from "./defaults.js";
import { isPreset } from "./text.js";
import type { Writing } from "../writing.js";

/** `isNull` is false for `{ $nil: true }`, which the option `nulls` leaves alone. */
export function describeNotNillable(
  writing: Writing,
  element: Element,
  name: QName,
  isNull: boolean,
): Finding {
  const why = element.nillable ? "has a fixed value" : "is not nillable";
  const text = `found ${isNull ? "null" : "$nil"}, but <${name.local}> ${why}`;
  const field = writing.frames[writing.depth - 1]?.field;
  const mayBeAbsent =
    field !== undefined && (field.leaves.every(({ min }) => min === 0) || suppliable(field) !== undefined);
  const mayBeEmpty = element.preset === undefined && admitsEmptyText(element);
  const modes = [...(mayBeAbsent ? ["omit"] : []), ...(mayBeEmpty ? ["empty"] : [])];
  const cure = !mayBeAbsent
    ? "give it a value"
    : field.many
      ? "leave the item out"
      : "leave the member undefined";
  const options = isNull ? modes.map((mode) => `{ nulls: "${mode}" }`).join(" or ") : "";
  const constraint = element.nillable ? "fixed" : "nillable";
  return withCure(
    { text, constraint, expected: element.fixed },
    `${cure}${options && `, or write with ${options}`}`,
  );
}

function admitsEmptyText({ type }: Element): boolean {
  return !(type instanceof ComplexType) && isPreset(type, "", "");
}

/** Why a required member is missing although it is set, and what to do. Nothing if no option is the cause. */
export function describeLeftOut(writing: Writing, owner: Owner, key: string): string | undefined {
  const value = owner[key];
  if (value === null && writing.options.nulls === "omit") {
    const cure = writing.ownObjects
      ? "give it a value, or declare it with ? to make it optional"
      : "give it a value";
    return `the member "${key}" is required, but { nulls: "omit" } leaves its null out: ${cure}`;
  }
  const isFiltered = value !== undefined && !writing.includes(owner, key, value);
  return isFiltered ? `the member "${key}" is required, but the filter leaves it out` : undefined;
}
