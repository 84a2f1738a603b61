/** Checks the children being written against their parent's content model. */
import { type Finding, withCure } from "../../base/error.js";
import { listed } from "../../base/wording.js";
import { advance, type Step } from "../../linked/content/automaton.js";
import {
  describeExcess,
  describeMaximum,
  describeMissing,
  describeUnexpected,
  requirements,
} from "../../linked/content/describe.js";
import { Gaps } from "../../linked/content/gaps.js";
import type { Field } from "../../linked/content/layout.js";
import type { Particle } from "../../linked/content/particle.js";
import type { Name } from "../../linked/names.js";
import type { QName } from "../../xml/node.js";
import { suppliable, writePreset } from "./defaults.js";
import type { Frame } from "./frame.js";
import { describeLeftOut } from "./nulls.js";
import { findSplit } from "./split-members.js";
import type { Writing } from "../writing.js";

/** Takes the step for a member's child, after supplying or reporting what is required before it. */
export function stepTo(
  writing: Writing,
  host: Frame,
  field: Field,
  name: Name | undefined,
  child: QName,
): Step | undefined {
  const open = host.type.openContent;
  if (open !== undefined && field !== open.field)
    writing.feature("xsd11").writeOpenContent(writing, host, child);
  if (host.excused?.has(host.field)) return undefined;
  let step = host.state.step(name, child.namespace);
  if (step === undefined || (step.field !== field && !step.rivals.includes(field))) {
    step = detour(writing, host, field, name, child);
    if (step === undefined) return undefined;
  }
  if (!advance(host, step)) derail(writing, host, describeMaximum(step.tallied ?? step.leaf, child.local));
  return step;
}

function detour(
  writing: Writing,
  host: Frame,
  field: Field,
  name: Name | undefined,
  child: QName,
): Step | undefined {
  const split = writing.facets ? findSplit(host) : undefined;
  if (split) {
    host.excuse(split.member, split.entries);
    writing.report("unexpected", split.finding, { host, key: split.member.key });
    if (split.member === field) return undefined;
  }
  const { state } = host;
  const wants = (leaf: Particle): boolean => leaf.field === field && leaf.accepts(name, child.namespace);
  const found = state.skipTo(wants, name);
  if (found && found.skipped.length > 0) {
    supply(writing, host, found.skipped);
    return found.step;
  }
  const leaf = field.leaves.find(wants);
  const rival = found && state.step(name, child.namespace)?.field.key;
  const { local } = child;
  const finding = rival
    ? withCure(
        { text: `<${local}> would be read as the member "${rival}"`, constraint: "sequence", found: local },
        "put it there",
      )
    : leaf && describeExcess(state, leaf, local);
  derail(
    writing,
    host,
    finding ??
      describeUnexpected(
        `unexpected element <${local}>`,
        "element",
        local,
        state,
        host.local && `<${host.local}>`,
      ),
  );
  return undefined;
}

function derail(writing: Writing, host: Frame, finding: Finding): void {
  host.excuse(host.field);
  if (writing.facets) writing.report("unexpected", finding);
}

export function finishContent(writing: Writing, frame: Frame): void {
  if (frame.type.openContent !== undefined)
    writing.feature("xsd11").writeOpenContent(writing, frame, undefined);
  if (!frame.state.accepting) supply(writing, frame, frame.state.outstanding);
}

/** Writes the required elements that have a default or fixed value, and reports the others as missing. */
function supply(writing: Writing, host: Frame, particles: readonly Particle[]): void {
  const { local, index } = writing;
  for (const leaves of requirements(particles)) {
    const fields = leaves.map((leaf) => leaf.path.find((particle) => particle.field)?.field ?? leaf.field);
    const [field] = leaves.map((leaf) => leaf.field);
    // A member that broke the model was written all the same, so it is not missing.
    if (fields.some((member) => host.excused?.has(member))) continue;
    const element =
      leaves.length === 1 && field && (host.owner[field.key] ?? null) === null && suppliable(field);
    writing.local = element ? element.name.local : "";
    writing.index = 0;
    if (element) {
      writePreset(writing, element);
    } else if (writing.facets) {
      const keys = host.type.shape === "object" ? fields.map((member) => `"${member?.key}"`) : [];
      const verb = field?.many || fields[0] !== field ? "add it to" : "set";
      const key = keys.length === 1 ? fields[0]?.key : undefined;
      const leftOut = key === undefined ? undefined : describeLeftOut(writing, host.owner, key);
      const cure = keys.length > 0 ? (leftOut ?? `${verb} the member ${listed(keys)}`) : undefined;
      const members =
        host.type.shape === "object" ? (writing.gaps ??= new Gaps()).next(host.owner, leaves) : [];
      writing.report("missing", withCure(describeMissing([leaves]), cure), { host, key: members });
    }
  }
  writing.local = local;
  writing.index = index;
}
