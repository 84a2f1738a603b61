import { memo } from "../../runtime/base/index.js";
import { orderedGroups } from "./precedence.js";
import type { ExpandedName, Form } from "./shape.js";

/** One place in a type's content. A name has one slot only, which makes the content deterministic (cos-nonambig). */
export interface Slot {
  /** A `sequence` or `choice` always repeats. */
  readonly kind: "element" | "sequence" | "choice";
  readonly names: readonly ExpandedName[];
  readonly repeats: boolean;
  /** The forms that have anything in this place. */
  readonly users: readonly Form[];
}

/** What one form has in a slot. */
interface Filling {
  readonly names: ExpandedName[];
  repeats: boolean;
}

/** Slots in an order that every form keeps. */
export function orderedSlots(forms: readonly Form[]): Slot[] {
  return slotsOf(orderedGroups(forms.map(namesOf)), forms);
}

/** A slot for each name, whatever the order. */
export function singleSlots(forms: readonly Form[]): Slot[] {
  const names = [...new Set(forms.flatMap(namesOf))];
  return slotsOf(
    names.map((name) => [name]),
    forms,
  );
}

export function namesOf(form: Form): ExpandedName[] {
  return form.runs.map((run) => run.name);
}

function slotsOf(groups: readonly (readonly ExpandedName[])[], forms: readonly Form[]): Slot[] {
  const slots = groups.map((names) => ({ names, fillings: new Map<Form, Filling>() }));
  const byName = new Map(slots.flatMap((slot) => slot.names.map((name) => [name, slot])));
  for (const form of forms) {
    for (const { name, repeats } of form.runs) {
      const slot = byName.get(name);
      if (!slot) continue;
      const filling = memo(slot.fillings, form, (): Filling => ({ names: [], repeats: false }));
      filling.repeats ||= repeats;
      filling.names.push(name);
    }
  }
  return slots.map(({ names, fillings }): Slot => {
    const users = [...fillings.keys()];
    const all = [...fillings.values()];
    if (names.length > 1) {
      const kind = all.every((filling) => isWholeRounds(filling, names)) ? "sequence" : "choice";
      return { kind, names, repeats: true, users };
    }
    return {
      kind: "element",
      names,
      repeats: all.some((each) => each.repeats || each.names.length > 1),
      users,
    };
  });
}

/** As in key, value, key, value. */
function isWholeRounds({ names, repeats }: Filling, round: readonly ExpandedName[]): boolean {
  return (
    !repeats &&
    names.length % round.length === 0 &&
    names.every((name, index) => name === round[index % round.length])
  );
}
