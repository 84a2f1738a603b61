/** Matches children against their parent's content model, and explains or repairs those that do not fit. */
import type { Finding, Place } from "../../base/error.js";
import type { Owner } from "../../base/records.js";
import { advance, type Step } from "../../linked/content/automaton.js";
import {
  describeExcess,
  describeMaximum,
  describeMissing,
  describeUnexpected,
  requirements,
} from "../../linked/content/describe.js";
import { Gaps } from "../../linked/content/gaps.js";
import type { Particle } from "../../linked/content/particle.js";
import type { Name } from "../../linked/names.js";
import { stillRequired } from "./defaults.js";
import type { Frame, Suspicion } from "./frame.js";
import { aliasedName, repairedName } from "../lenient/near-names.js";
import { membersAt } from "../members.js";
import type { Reading } from "../reading.js";
import { describeNoRoom, isBoundless } from "../lenient/room.js";
import { setAsideExtra, setAsideUndeclared } from "../lenient/strays.js";

/** How many siblings to look at for an element that should have come earlier. */
const PATIENCE = 1000;

/** The step for a child. Without one, the child is marked `unknown`, or only looked at to explain an error. */
export function matchChild(reading: Reading, parent: Frame, child: Frame): Step | undefined {
  const name = reading.nameOf(child.name);
  child.stateBefore = parent.state;
  child.tallyBefore = parent.tally;
  if (parent.suspicion === undefined && parent.disorder === undefined) {
    const step = parent.state.step(name, child.name.namespace);
    if (step !== undefined && (step.element !== undefined || reading.options.aliases === undefined)) {
      return take(reading, parent, child, step);
    }
  }
  return recover(reading, parent, child, name);
}

function take(reading: Reading, parent: Frame, child: Frame, step: Step): Step | undefined {
  if (step.repeatable) child.index ||= parent.siblings.count(step.element?.name ?? step.leaf);
  const { state } = parent;
  if (parent.disorder !== undefined || advance(parent, step)) return step;
  parent.state = state;
  child.step = step;
  return setAsideExtra(reading, child, describeMaximum(step.tallied ?? step.leaf, child.name.local));
}

/** Undoes the step of a child that turns out to count as absent. */
export function takeBack(reading: Reading, parent: Frame, child: Frame, { element, leaf }: Step): void {
  const { stateBefore: state, tallyBefore: tally } = child;
  // The way to it may have led over missing elements. Those have been reported, so there is no going back.
  const wasNext = parent.disorder || state.step(element?.name, element?.name.namespace ?? "");
  if (wasNext) Object.assign(parent, { state, tally });
  else if (leaf.min > 0) reportMissing(reading, parent, [leaf], ` in ${reading.describe(parent)}`);
}

function recover(reading: Reading, parent: Frame, child: Frame, found: Name | undefined): Step | undefined {
  if (parent.suspicion) return lookOn(reading, parent, parent.suspicion, found, child.name.namespace);

  const usual = parent.disorder?.steps.get(found);
  if (usual) return takeLoosely(reading, parent, child, usual);

  const { state } = parent;
  const { leaves } = state.model;
  const declared = (): Name[] =>
    leaves.flatMap((leaf) => (leaf.name?.marks.length ? [] : [...leaf.elements.keys()]));
  let name = found;
  if (parent.complex?.soapArray) name = leaves[0]?.name; // SOAP 1.1, section 5.4.2: items' names mean nothing
  const namespace = (): string => (name ?? child.name).namespace;
  const wants = (leaf: Particle): boolean => leaf.accepts(name, namespace());
  const next = (): Step | undefined => (parent.disorder ? undefined : state.step(name, namespace()));
  if (!leaves.some((leaf) => leaf.name && wants(leaf))) {
    // A wildcard that may take the child now makes it valid as it stands; one further on does not.
    const isValid = parent.disorder ? leaves.some(wants) : next();
    name =
      aliasedName(reading, child.name, declared) ??
      (isValid ? name : (repairedName(reading, child.name, declared()) ?? name));
  }

  const step = next();
  if (step) return take(reading, parent, child, step);

  const candidates = leaves.filter(wants).sort((a, b) => Number(!a.name) - Number(!b.name));
  if (candidates.length > 0) return misplaced(reading, parent, child, candidates, name);
  const { local } = child.name;
  const unexpected = (fault: string, constraint: "element" | "abstract"): Finding =>
    describeUnexpected(fault, constraint, local, state, reading.describe(parent));
  if (found && leaves.some((leaf) => leaf.name === found))
    return setAsideExtra(reading, child, unexpected(`<${local}> is abstract`, "abstract"));
  const text = `unexpected element <${local}>`;
  // Among children in any order, the state no longer says what may come.
  const explains = !reading.allows("unknown") || (reading.isHeard && !parent.disorder);
  const finding: Finding = explains
    ? unexpected(text, "element")
    : { text, constraint: "element", found: local };
  return setAsideUndeclared(reading, child, reading.accepts("unknown") ? { ...finding, text } : finding);
}

/** A child that the model has a place for, but not here. */
function misplaced(
  reading: Reading,
  parent: Frame,
  child: Frame,
  candidates: readonly Particle[],
  name: Name | undefined,
): Step | undefined {
  const { state } = parent;
  const { local } = child.name;
  const detour = parent.disorder ? undefined : state.skipTo((leaf) => candidates.includes(leaf), name);
  const skipped = stillRequired(reading, parent, detour?.skipped ?? []);
  if (detour && detour.skipped.length > 0 && skipped.length === 0)
    return take(reading, parent, child, detour.step);
  if (detour && !reading.allows("order")) {
    child.step = detour.step;
    const suspicion = { place: reading.place(), local, skipped, patience: PATIENCE };
    if (!reading.allows("missing")) return void (parent.suspicion = suspicion);
    reportSkipped(reading, parent, suspicion);
    return take(reading, parent, child, detour.step);
  }

  const first = candidates.find((leaf) => leaf === state.leaf) ?? (candidates[0] as Particle);
  const stepTo = (leaf: Particle): Step => state.model.looseStep(leaf, name);
  const step = candidates.map(stepTo).find((loose) => !describeNoRoom(parent, loose, local));
  const excess = detour || parent.disorder ? undefined : describeExcess(state, first, local);
  // For the place of a fault.
  child.step = step ?? stepTo(first);
  if (!step || excess)
    return setAsideExtra(reading, child, excess ?? (describeNoRoom(parent, child.step, local) as Finding));

  if (!parent.disorder) {
    const finding = describeUnexpected(
      `<${local}> is out of order`,
      "sequence",
      local,
      state,
      reading.describe(parent),
    );
    if (!reading.allows("order")) reading.repair("order", "unexpected", finding);
    parent.disorder = { place: reading.place(), local, finding, backwards: false, steps: new Map() };
  }
  if (step.element && candidates.length === 1 && name === child.name.known && isBoundless(step))
    parent.disorder.steps.set(name, step);
  return takeLoosely(reading, parent, child, step);
}

/** Takes a step among children in any order. */
function takeLoosely(reading: Reading, parent: Frame, child: Frame, step: Step): Step | undefined {
  const { previous, disorder } = parent;
  if (disorder && previous && topField(step) < topField(previous)) disorder.backwards = true;
  return take(reading, parent, child, step);
}

function topField({ groups, field }: Step): number {
  return (groups[0] ?? field).index;
}

function lookOn(
  reading: Reading,
  parent: Frame,
  suspicion: Suspicion,
  name: Name | undefined,
  namespace: string,
): undefined {
  const late = suspicion.skipped
    .flatMap((p) => p.leaves)
    .find((leaf) => leaf.name && leaf.accepts(name, namespace));
  if (late) {
    const { local: found, place } = suspicion;
    const text = `<${found}> is out of order: expected <${name?.local}> before it`;
    reading.repair(
      "order",
      "unexpected",
      { text, constraint: "sequence", expected: name && [name.local], found },
      () => place,
    );
  }
  if (--suspicion.patience === 0) reportSkipped(reading, parent, suspicion);
  return undefined;
}

/** The required elements before a child are missing, as opposed to late. It is their parent that lacks them. */
export function reportSkipped(reading: Reading, parent: Frame, { skipped, local, place }: Suspicion): void {
  const path = place.path?.slice(0, place.path.lastIndexOf("/"));
  reportMissing(reading, parent, skipped, ` before <${local}>`, { ...place, path });
}

/** `holder` is the element that lacks them. The fault is at `place`, or else at the current element. */
export function reportMissing(
  reading: Reading,
  holder: Frame,
  particles: readonly Particle[],
  where: string,
  place?: Place,
): void {
  if (particles.length === 0) return;
  const missing = requirements(particles);
  for (const some of reading.allows("missing") ? missing.map((leaves) => [leaves]) : [missing]) {
    reading.repair("missing", "missing", describeMissing(some, where), () => {
      const { members, isExact } = membersAt(
        reading,
        holder === reading.top ? reading.depth : reading.depth - 1,
      );
      const isObject = isExact && holder.complex?.shape === "object";
      const gap = isObject ? (reading.gaps ??= new Gaps()).next(holder.value as Owner, some[0] ?? []) : [];
      return { ...(place ?? reading.place()), members: [...members, ...gap] };
    });
  }
}
