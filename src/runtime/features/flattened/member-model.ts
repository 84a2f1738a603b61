/** A content model in terms of members: which member's item may follow which. A round counts as one item. */
import { memo } from "../../base/records.js";
import { ContentModel, type State } from "../../linked/content/automaton.js";
import type { Field } from "../../linked/content/layout.js";
import { settle } from "../../linked/content/link.js";
import { Particle } from "../../linked/content/particle.js";
import type { Order } from "./order.js";

/** A maximum above this hardly decides an order, and would cost a state for every count. The writer still checks it. */
const MOST_COUNTED = 1000;

export class MemberModel {
  readonly start: State;
  readonly #reachable = new WeakMap<State, Map<Field, boolean>>();

  /** `content` is taken once, also if it is a sequence that repeats. */
  constructor(content: Particle) {
    const root = new Particle(content.kind, 1, 1, undefined);
    for (const child of content.children) copy(child, root);
    settle(root);
    this.start = new ContentModel(root).start;
  }

  accepts(order: Order): boolean {
    let state: State | undefined = this.start;
    for (const field of order) state = state && this.after(state, field);
    return state?.accepting ?? false;
  }

  after(state: State, field: Field): State | undefined {
    return state.step(undefined, field.key)?.next;
  }

  /** Whether a member's item may still come, now or later. */
  reaches(state: State, field: Field): boolean {
    const known = memo(this.#reachable, state, () => new Map<Field, boolean>());
    return memo(known, field, () => state.skipTo((leaf) => leaf.field === field, undefined) !== undefined);
  }
}

/** The automaton tells children apart by namespace as well as by name, so each member's key serves as a namespace. */
function copy({ kind, min, max, hollow, field, children }: Particle, parent: Particle): void {
  const most = max > MOST_COUNTED ? Infinity : max;
  const particle = new Particle(field ? "leaf" : kind, hollow ? 0 : min, most, parent);
  particle.field = field;
  if (field) particle.wildcard = { only: [field.key], process: "skip" };
  else for (const child of children) copy(child, particle);
}
