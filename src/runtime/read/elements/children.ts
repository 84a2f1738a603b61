/** Matches children against their parent's content model, and explains or repairs those that do not fit. */
import type { Place } from "../../base/error.js";
import { listed } from "../../base/wording.js";
import { advance, type Step } from "../../linked/content/automaton.js";
import {
  describeExcess,
  describeExpected,
  describeMaximum,
  describeRequirement,
  requirements,
} from "../../linked/content/describe.js";
import type { Particle } from "../../linked/content/particle.js";
import type { Name } from "../../linked/names.js";
import { stillRequired } from "./defaults.js";
import type { Frame, Suspicion } from "./frame.js";
import { aliasedName, repairedName } from "../lenient/near-names.js";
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
  return setAsideExtra(reading, child, describeMaximum(step.tallied ?? step.leaf, child.name.local));
}

/** Undoes the step of a child that turns out to count as absent. */
export function takeBack(reading: Reading, parent: Frame, child: Frame, { element, leaf }: Step): void {
  const { stateBefore: state, tallyBefore: tally } = child;
  // The way to it may have led over missing elements. Those have been reported, so there is no going back.
  const wasNext = parent.disorder || state.step(element?.name, element?.name.namespace ?? "");
  if (wasNext) Object.assign(parent, { state, tally });
  else if (leaf.min > 0) reportMissing(reading, [leaf], ` in <${parent.name.local}>`);
}

function recover(reading: Reading, parent: Frame, child: Frame, found: Name | undefined): Step | undefined {
  if (parent.suspicion) return lookOn(reading, parent.suspicion, found, child.name.namespace);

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
  const expected = (): string => describeExpected(state, parent.name.local);
  if (found && leaves.some((leaf) => leaf.name === found))
    return setAsideExtra(reading, child, `<${found.local}> is abstract: expected ${expected()}`);
  // Among children in any order, the state no longer says what may come.
  const explains = !reading.allows("unknown") || (reading.explains && !parent.disorder);
  return setAsideUndeclared(reading, child, explains ? `: expected ${expected()}` : "");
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
    const suspicion = { place: reading.place(), local, skipped, patience: PATIENCE };
    if (!reading.allows("missing")) return void (parent.suspicion = suspicion);
    reportSkipped(reading, suspicion);
    return take(reading, parent, child, detour.step);
  }

  const first = candidates.find((leaf) => leaf === state.leaf) ?? (candidates[0] as Particle);
  const stepTo = (leaf: Particle): Step => state.model.looseStep(leaf, name);
  const step = candidates.map(stepTo).find((loose) => !describeNoRoom(parent, loose, local));
  const excess = detour || parent.disorder ? undefined : describeExcess(state, first, local);
  if (!step || excess)
    return setAsideExtra(reading, child, excess ?? describeNoRoom(parent, stepTo(first), local) ?? "");

  if (!parent.disorder) {
    const reason = `<${local}> is out of order: expected ${describeExpected(state, parent.name.local)}`;
    if (!reading.allows("order")) reading.repair("order", "unexpected", reason);
    parent.disorder = { place: reading.place(), local, reason, backwards: false, steps: new Map() };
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
  suspicion: Suspicion,
  name: Name | undefined,
  namespace: string,
): undefined {
  const late = suspicion.skipped
    .flatMap((p) => p.leaves)
    .find((leaf) => leaf.name && leaf.accepts(name, namespace));
  if (late) {
    const reason = `<${suspicion.local}> is out of order: expected <${name?.local}> before it`;
    reading.repair("order", "unexpected", reason, () => suspicion.place);
  }
  if (--suspicion.patience === 0) reportSkipped(reading, suspicion);
  return undefined;
}

/** The required elements before a child are missing, as opposed to late. It is their parent that lacks them. */
export function reportSkipped(reading: Reading, { skipped, local, place }: Suspicion): void {
  const path = place.path?.slice(0, place.path.lastIndexOf("/"));
  reportMissing(reading, skipped, ` before <${local}>`, () => ({ ...place, path }));
}

export function reportMissing(
  reading: Reading,
  particles: readonly Particle[],
  where: string,
  place?: () => Place,
): void {
  if (particles.length === 0) return;
  const missing = requirements(particles).map(describeRequirement);
  for (const what of reading.allows("missing") ? missing : [listed(missing, "and")]) {
    reading.repair("missing", "missing", `missing ${what}${where}`, place);
  }
}
