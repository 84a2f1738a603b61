/** Gives each type its content model, once all its fields and those of its subclasses are known. */
import type { Particle } from "../../../schema/components.js";
import { attempt } from "../../source/places.js";
import { type Child, type Context, type Holder, holdersOf, sequenceOf } from "../context.js";
import { referIfForeign } from "../globals.js";
import { checkRun, exportedRuns, isLoose, occursOf, type Run, runsOf } from "./runs.js";
import { settleText } from "./text.js";
import { separateWildcards } from "./wildcards.js";

/** Returns the runs of each holder in the schema to export. */
export function arrange(context: Context): Map<Holder, Run[]> {
  const { errors } = context;
  const holders = holdersOf(context);
  const runs = exportedRuns(context, holders);
  const looseRuns = [...runs.values()].flat().filter(isLoose);
  const loose = new Set(looseRuns.flatMap(({ children }) => children));
  const open = new Set(
    looseRuns.flatMap((run) => (occursOf(run).min < occursOf(run).max ? run.children : [])),
  );
  for (const holder of holders) {
    const { type, children } = holder;
    settleText(context, holder);
    for (const child of children) if (child.inner) child.particle.min = isRequired(child) ? 1 : 0;
    type.particle = sequenceOf(
      type.namespace,
      runsOf(children).map((run) => inAnyOrder(type.namespace, run)),
    );
  }
  for (const holder of holders) {
    for (const run of runs.get(holder) ?? []) attempt(errors, () => checkRun(run));
    attempt(errors, () => separateWildcards(holder, open));
    for (const { particle, field } of holder.children.filter((child) => !loose.has(child)))
      attempt(errors, () => referIfForeign(context, particle, holder.type.namespace, field.node));
  }
  return runs;
}

/** The step of a path is there whenever something in it must be. */
function isRequired({ inner, particle }: Child): boolean {
  if (!inner) return particle.min > 0;
  const { children, attributes, text } = inner;
  return (
    children.some(isRequired) || attributes.some(({ use }) => use.required) || text?.field.optional === false
  );
}

function inAnyOrder(namespace: string, run: readonly Child[]): Particle {
  const particles = run.map(({ particle }) => particle);
  const [only] = particles;
  return only && run.length === 1 ? only : { min: 1, max: 1, term: { kind: "all", namespace, particles } };
}
