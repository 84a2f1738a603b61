import { isArray, type Owner } from "../../base/records.js";
import type { ComplexType } from "../../linked/complex-type.js";
import { advance, type Progress } from "../../linked/content/automaton.js";
import { describeMaximum, describeUnexpected } from "../../linked/content/describe.js";
import type { Field, Layout } from "../../linked/content/layout.js";
import type { Particle } from "../../linked/content/particle.js";
import { keptOf } from "../../linked/kept.js";
import { Name } from "../../linked/names.js";
import type { QName } from "../../xml/node.js";
import { reportMissing } from "../elements/children.js";
import { stillRequired } from "../elements/defaults.js";
import type { Disorder, Frame } from "../elements/frame.js";
import type { Reading } from "../reading.js";

/** Checks children that were taken in any order, now in the order in which they would be written. */
export function checkReordered(reading: Reading, frame: Frame, type: ComplexType, disorder: Disorder): void {
  const progress: Progress = { state: type.model.start, tally: 0 };
  const missing: Particle[] = [];
  let hasExtra = false;
  const value = frame.value as Owner;
  const [only] = type.layout.fields;
  const owner = type.shape === "array" && only ? { [only.key]: value } : value;

  for (const child of childNames(type.layout, owner, (field) => field.many || frame.holds(field))) {
    const name = child instanceof Name ? child : reading.linker.names.find(child);
    const { state } = progress;
    const direct = state.step(name, child.namespace);
    const detour = direct ? undefined : state.skipTo((leaf) => leaf.accepts(name, child.namespace), name);
    const step = direct ?? detour?.step;
    if (step && advance(progress, step)) {
      missing.push(...(detour?.skipped ?? []));
      continue;
    }
    // It stays in its member, from where `validate: false` writes it.
    const finding = step
      ? describeMaximum(step.tallied ?? step.leaf, child.local)
      : describeUnexpected(
          `<${child.local}> is out of place, and reordering does not mend that`,
          "sequence",
          child.local,
          state,
          reading.describe(frame),
        );
    reading.repair("extra", "unexpected", finding, () =>
      child.local === disorder.local ? disorder.place : reading.place(),
    );
    hasExtra = true;
  }

  const isExplained = hasExtra || missing.length > 0;
  missing.push(...progress.state.outstanding);
  reportMissing(reading, frame, stillRequired(reading, frame, missing), ` in ${reading.describe(frame)}`);
  if (disorder.backwards || !isExplained)
    reading.repair("order", "unexpected", disorder.finding, () => disorder.place);
}

function* childNames(layout: Layout, owner: Owner, wasRead: (field: Field) => boolean): Generator<QName> {
  const { flat, fields } = layout;
  flat?.mend(owner);
  const runs = flat?.runsOf(owner, fields, keptOf(owner)?.order);
  for (const { field, from, to } of runs ?? fields.map((each) => ({ field: each, from: 0, to: Infinity }))) {
    const value = owner[field.key];
    if (value === undefined || !wasRead(field)) continue;
    for (const item of field.many && isArray(value) ? value.slice(from, to) : [value]) {
      if (field.group) yield* childNames(field.group, item as Owner, () => true);
      else if (!field.tagged) yield field.element?.name ?? (item as QName);
      else if (typeof item !== "string") {
        const entry = item as { name: string; value: QName };
        yield field.elementsByLabel.get(entry.name)?.name ?? entry.value;
      }
    }
  }
}
