/** Walks the automata of two content models together, to find children that one accepts and the other refuses. */
import { memo } from "../../runtime/base/index.js";
import type { QName } from "../../runtime/core.js";
import {
  advance,
  type ContentModel,
  type Name,
  type Particle,
  type Progress,
  type State,
  type Step,
} from "../../runtime/linked/index.js";
import { other, type Pair, type Side } from "../change.js";

/** The search gives up beyond this many pairs of states. Each count of a large `maxOccurs` is one. */
const MOST_STATES = 300_000;

/** A child that the search tries: one that a version declares, or one that stands for all others of a namespace. */
export interface Letter {
  readonly names: Pair<QName>;
  /** Missing where the version does not know the name. */
  readonly linked: Pair<Name | undefined>;
  readonly isMadeUp: boolean;
}

export interface Counterexample {
  /** The first children of some content that is accepted. */
  readonly letters: readonly Letter[];
  /** Set if the other model refuses that they end here. Otherwise it refuses the last of them. */
  readonly outstanding?: readonly Particle[];
  /** The one that is refused was taken by a wildcard. */
  readonly byWildcard?: boolean;
}

/** Breaks that are known already, which the search passes over so that it can find others. */
export interface Excuses {
  /** Children that it does not show to the other model. */
  readonly hidden: ReadonlySet<Letter>;
  /** Leaves of the other model that it may skip. */
  readonly skippable: ReadonlySet<Particle>;
}

/** Whether a child counts as refused, though both models take it with these steps. */
export type Clash = (inner: Step, outer: Step) => boolean;

interface Visit {
  readonly inner: Progress;
  readonly outer: Progress;
  readonly last?: { readonly visit: Visit; readonly letter: Letter };
}

/** The shortest, `"none"` if there is none, and nothing if the search gave up. */
export function findCounterexample(
  models: Pair<ContentModel>,
  from: Side,
  letters: readonly Letter[],
  { hidden, skippable }: Excuses,
  clashes?: Clash,
): Counterexample | "none" | undefined {
  const to = other(from);
  const isExcused = (particle: Particle): boolean => {
    if (particle.emptiable || skippable.has(particle)) return true;
    if (particle.kind === "leaf") return false;
    return particle.kind === "choice"
      ? particle.children.some(isExcused)
      : particle.children.every(isExcused);
  };
  const stepOf = (state: State, side: Side, letter: Letter): Step | undefined =>
    state.step(letter.linked[side], letter.names[side].namespace);
  const detour = (state: State, { linked, names }: Letter): Step | undefined => {
    const found = state.skipTo((leaf) => leaf.accepts(linked[to], names[to].namespace), linked[to]);
    return found?.skipped.every(isExcused) ? found.step : undefined;
  };
  const ids = new Map<State, number>();
  const keyOf = ({ state, tally }: Progress): string =>
    // A tally matters only while its particle lasts.
    `${memo(ids, state, () => ids.size)}:${state.leaf?.path.some((each) => state.model.tallied.has(each)) ? tally : 0}`;
  const onward = new Map<State, (readonly [Letter, Step])[]>();
  const stepsFrom = (state: State): (readonly [Letter, Step])[] =>
    letters.flatMap((letter) => {
      const step = stepOf(state, from, letter);
      return step ? [[letter, step] as const] : [];
    });

  const queue: Visit[] = [
    { inner: { state: models[from].start, tally: 0 }, outer: { state: models[to].start, tally: 0 } },
  ];
  const seen = new Set<string>();
  for (const visit of queue) {
    const [innerState, outerState] = [visit.inner.state, visit.outer.state];
    if (innerState.accepting && !outerState.accepting) {
      const outstanding = outerState.outstanding.filter((particle) => !isExcused(particle));
      if (outstanding.length > 0 || skippable.size === 0) return { letters: lettersOf(visit), outstanding };
    }
    // A state that the automaton no longer caches cannot be recognised when it comes again.
    if (queue.length > MOST_STATES || !innerState.cached || !outerState.cached) return undefined;
    for (const [letter, step] of memo(onward, innerState, () => stepsFrom(innerState))) {
      const next = { inner: { ...visit.inner }, outer: { ...visit.outer }, last: { visit, letter } };
      if (!advance(next.inner, step)) continue;
      if (!hidden.has(letter)) {
        const match =
          stepOf(outerState, to, letter) ?? (skippable.size > 0 ? detour(outerState, letter) : undefined);
        if (!match || clashes?.(step, match) || !advance(next.outer, match))
          return { letters: lettersOf(next), byWildcard: !step.element };
      }
      const key = `${keyOf(next.inner)} ${keyOf(next.outer)}`;
      if (!seen.has(key)) queue.push(next);
      seen.add(key);
    }
  }
  return "none";
}

function lettersOf(end: Visit): Letter[] {
  const letters = [];
  for (let { last } = end; last; { last } = last.visit) letters.push(last.letter);
  return letters.reverse();
}
