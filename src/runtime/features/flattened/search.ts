/**
 * Finds an order of a value's children that its content model accepts. With sequences as the branches of a repeating
 * choice that is a hard problem in general. Those of real schemas yield at once to one of three rules of thumb, so this
 * tries each with backtracking, and gives up after an effort that grows only as the number of children does.
 */
import { lastOf } from "../../base/arrays.js";
import { groupBy, memo } from "../../base/records.js";
import type { State } from "../../linked/content/automaton.js";
import type { Field } from "../../linked/content/layout.js";
import type { Particle } from "../../linked/content/particle.js";
import type { MemberModel } from "./member-model.js";
import type { Counts, Order } from "./order.js";

const LEAST_EFFORT = 20_000;
const EFFORT_PER_CHILD = 20;

/** The member that ranks lowest is tried first. It has `left` items still to place. */
type Ranking = (field: Field, left: number, last: Field | undefined) => number;

/** Whether a required particle may be passed over. */
type Excuse = ((particle: Particle) => boolean) | undefined;

export function findOrder(model: MemberModel, wanted: Order, counts: Counts): Order | undefined {
  const places = groupBy(wanted.keys(), (at) => wanted[at]);
  const asWanted: Ranking = (field, left) => places.get(field)?.[(counts.get(field) ?? 0) - left] ?? 0;
  const wrap = Math.max(...[...counts.keys()].map(({ index }) => index)) + 1;
  const inTurns: Ranking = ({ index }, _, last) => (last && index <= last.index ? index + wrap : index);
  // Spreads each member's items over the whole, so that none is used up while another still needs it.
  const evenly: Ranking = (field, left) => (0.5 - left) / (counts.get(field) ?? 1);
  // The writer supplies an unset member or names it as missing. Either way the others should be in order.
  const isUnset = ({ leaves }: Particle): boolean =>
    leaves.every(({ field }) => !field || !counts.has(field));

  for (const excuse of [undefined, isUnset]) {
    for (const ranking of [asWanted, inTurns, evenly]) {
      const order = new Search(model, counts, ranking, excuse).run(
        LEAST_EFFORT + EFFORT_PER_CHILD * wanted.length,
      );
      if (order) return order;
    }
  }
  return undefined;
}

/** A point of the search, and the members that have not been tried from it, the best last. */
interface Fork {
  readonly state: State;
  readonly untried: Field[];
}

class Search {
  readonly #model: MemberModel;
  readonly #ranking: Ranking;
  readonly #excuse: Excuse;
  readonly #left: Map<Field, number>;
  readonly #order: Field[] = [];
  /** For each state, the counts of items left with which it has led nowhere. */
  readonly #deadEnds = new Map<State, Set<string>>();

  constructor(model: MemberModel, counts: Counts, ranking: Ranking, excuse: Excuse) {
    this.#model = model;
    this.#ranking = ranking;
    this.#excuse = excuse;
    this.#left = new Map(counts);
  }

  run(effort: number): Order | undefined {
    const total = [...this.#left.values()].reduce((sum, count) => sum + count, 0);
    const forks = [this.#forkAt(this.#model.start)];
    for (let fork = lastOf(forks); fork && effort-- > 0; fork = lastOf(forks)) {
      if (this.#order.length === total && this.#mayEnd(fork.state)) return this.#order;
      const field = fork.untried.pop();
      if (field === undefined) {
        memo(this.#deadEnds, fork.state, () => new Set<string>()).add(this.#countsLeft());
        forks.pop();
        const undone = this.#order.pop();
        if (undone) this.#add(undone, 1);
      } else {
        this.#order.push(field);
        this.#add(field, -1);
        forks.push(this.#forkAt(this.#after(fork.state, field) as State));
      }
    }
    return undefined;
  }

  #forkAt(state: State): Fork {
    const open = [...this.#left].filter(([, left]) => left > 0);
    const isDead =
      open.some(([field]) => !this.#model.reaches(state, field)) ||
      this.#deadEnds.get(state)?.has(this.#countsLeft());
    const last = lastOf(this.#order);
    const untried = (isDead ? [] : open)
      .filter(([field]) => this.#after(state, field))
      .sort((a, b) => this.#ranking(...b, last) - this.#ranking(...a, last))
      .map(([field]) => field);
    return { state, untried };
  }

  #after(state: State, field: Field): State | undefined {
    const next = this.#model.after(state, field);
    if (next || !this.#excuse) return next;
    const detour = state.skipTo((leaf) => leaf.field === field, undefined);
    return detour?.skipped.every(this.#excuse) ? detour.step.next : undefined;
  }

  #mayEnd(state: State): boolean {
    return state.accepting || (this.#excuse !== undefined && state.outstanding.every(this.#excuse));
  }

  #add(field: Field, count: number): void {
    this.#left.set(field, (this.#left.get(field) ?? 0) + count);
  }

  #countsLeft(): string {
    return [...this.#left.values()].join();
  }
}
