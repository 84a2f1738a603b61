/**
 * A content model as a deterministic automaton that is built as documents explore it. A state is the set of
 * places that the children so far may have led to, so ambiguous models and nested counters need no backtracking.
 */
import type { Element } from "../element.js";
import type { Name } from "../names.js";
import { ANY_LABEL, type Field } from "./layout.js";
import { covers, type Cursor, cursorKey, type Move, movesFrom } from "./moves.js";
import type { Particle } from "./particle.js";

/** Beyond this many, states are computed and dropped: documents cannot make the cache grow for ever. */
const CACHE_LIMIT = 4096;
/** A maximum above this is checked by a tally beside the automaton, to spare it a state for every count. */
const TALLY_ABOVE = 16;

/** What one child does: where it leads, and which member takes it. */
export interface Step {
  readonly next: State;
  readonly leaf: Particle;
  /** Missing where a wildcard matched. */
  readonly element: Element | undefined;
  readonly field: Field;
  /** The members that could have taken it: more than one in an ambiguous model. */
  readonly rivals: readonly Field[];
  /** The `name` of its entry, if the member is tagged. */
  readonly label: string;
  /** Whether it may have siblings of its name, so that its path needs an index. */
  readonly repeatable: boolean;
  /** The members for the repeating sequences around it, outermost first, and how many go on with their round. */
  readonly groups: readonly Field[];
  readonly continuing: number;
  /** The particle of which it starts a round, if the rounds are tallied, and whether that is a further one. */
  readonly tallied: Particle | undefined;
  readonly repeats: boolean;
}

export class ContentModel {
  readonly root: Particle;
  readonly leaves: readonly Particle[];
  readonly start: State;
  readonly tallied: ReadonlySet<Particle>;
  /** The namespaces that its wildcards name. It treats all others alike. */
  readonly namespaces: ReadonlySet<string>;
  /** The wildcard of open content that may stand anywhere, and takes what no particle does. */
  readonly interleaved: Particle | undefined;
  readonly #states = new Map<string, State>();

  constructor(root: Particle, interleaved?: Particle) {
    this.root = root;
    this.interleaved = interleaved;
    this.leaves = interleaved ? [...root.leaves, interleaved] : root.leaves;
    this.tallied = new Set(talliedParticles(root, this.leaves));
    this.namespaces = new Set(this.leaves.flatMap(({ wildcard }) => wildcard?.only ?? wildcard?.not ?? []));
    this.start = new State(this, [undefined], true);
  }

  /** The step for the best of some moves that all take one child. */
  stepOf(moves: readonly Move[], name: Name | undefined): Step | undefined {
    // A declaration wins over a wildcard, as XSD 1.1 settles it.
    const declared = moves.filter(({ to }) => to?.particle.name);
    const taken = declared.length > 0 ? declared : moves;
    const cursors = taken.flatMap(({ to }) => to ?? []);
    // The earliest member leaves room for whatever the later children turn out to need.
    const rank = ({ to }: Move): number => to?.particle.path.find((p) => p.field)?.field?.index ?? Infinity;
    const best = least(taken, rank);
    if (!best?.to) return undefined;

    const leaf = best.to.particle;
    const loose = this.looseStep(leaf, name);
    return {
      ...loose,
      next: this.#stateOf(cursors),
      rivals: [...new Set(cursors.flatMap(({ particle }) => particle.field ?? []))],
      continuing: leaf.path.filter((p) => p.field?.group && p.depth < best.pivot.depth).length,
      tallied: leaf.path.find((p) => this.tallied.has(p) && p.depth >= best.pivot.depth),
      repeats: best.repeats,
    };
  }

  /** A step to a leaf from anywhere, for a child that is out of order. */
  looseStep(leaf: Particle, name: Name | undefined): Step {
    const field = leaf.field as Field;
    const element = name && leaf.elements.get(name);
    const groups = leaf.path.flatMap((p) => (p.field?.group ? [p.field] : []));
    return {
      next: this.start,
      leaf,
      element,
      field,
      rivals: [],
      label: element ? element.name.label(field.qualified) : ANY_LABEL,
      repeatable:
        leaf.path.some((p) => p.max > 1) ||
        this.leaves.some((p) => p !== leaf && !p.isBranch && p.name === name),
      groups,
      continuing: groups.length,
      tallied: undefined,
      repeats: false,
    };
  }

  #stateOf(candidates: readonly Cursor[]): State {
    const byLeaf = new Map<Particle, Cursor[]>();
    for (const cursor of candidates) {
      const others = byLeaf.get(cursor.particle) ?? [];
      if (others.some((other) => covers(other, cursor))) continue;
      byLeaf.set(cursor.particle, [...others.filter((other) => !covers(cursor, other)), cursor]);
    }
    const cursors = [...byLeaf.values()].flat();
    const key = cursors.map(cursorKey).join();
    let state = this.#states.get(key);
    if (!state) {
      state = new State(this, cursors, this.#states.size < CACHE_LIMIT);
      if (state.cached) this.#states.set(key, state);
    }
    return state;
  }
}

export class State {
  readonly model: ContentModel;
  readonly cached: boolean;
  readonly #cursors: readonly (Cursor | undefined)[];
  /** By name, or by namespace for the names that the schema does not have. */
  readonly #steps = new Map<Name | string | null, Step>();
  #lastName: Name | string | null | undefined;
  #lastStep: Step | undefined;
  #mayEnd: boolean | undefined;

  constructor(model: ContentModel, cursors: readonly (Cursor | undefined)[], cached: boolean) {
    this.model = model;
    this.#cursors = cursors;
    this.cached = cached;
  }

  /** The leaf that the last child matched. */
  get leaf(): Particle | undefined {
    return this.#cursors[0]?.particle;
  }

  /** Whether the content may end here. */
  get accepting(): boolean {
    return (this.#mayEnd ??= this.#moves(() => false, false).length > 0);
  }

  step(name: Name | undefined, namespace: string): Step | undefined {
    const key = name ?? (this.model.namespaces.has(namespace) ? namespace : null);
    if (key === this.#lastName) return this.#lastStep;
    let step = this.#steps.get(key);
    if (step === undefined) {
      const moves = this.#moves((leaf) => leaf.accepts(name, namespace), false);
      step = this.model.stepOf(moves, name) ?? this.#openStep(name, namespace);
      if (!step?.next.cached) return step;
      this.#steps.set(key, step);
    }
    this.#lastName = key;
    return (this.#lastStep = step);
  }

  /** The way to a leaf that passes over the fewest required particles, and those particles. */
  skipTo(wants: (leaf: Particle) => boolean, name: Name | undefined): Detour | undefined {
    const move = fewestSkips(this.#moves(wants, true).filter(({ to }) => to));
    const step = move && this.model.stepOf([move], name);
    if (step) return { step, skipped: move.skipped };
    const { interleaved } = this.model;
    return interleaved && wants(interleaved)
      ? { step: this.#stayAt(interleaved, name), skipped: [] }
      : undefined;
  }

  /** The required particles that stand between here and the end of the content. */
  get outstanding(): readonly Particle[] {
    return fewestSkips(this.#moves(() => false, true))?.skipped ?? [];
  }

  /** The leaves that may come next. */
  get expected(): Particle[] {
    const { interleaved } = this.model;
    const leaves = this.#moves(() => true, false).flatMap(({ to }) => to?.particle ?? []);
    return [...new Set(interleaved ? [...leaves, interleaved] : leaves)];
  }

  #openStep(name: Name | undefined, namespace: string): Step | undefined {
    const { interleaved } = this.model;
    return interleaved?.accepts(name, namespace) ? this.#stayAt(interleaved, name) : undefined;
  }

  /** Interleaved content leaves the state as it is (XSD 1.1 part 1, section 3.4.4.3). */
  #stayAt(interleaved: Particle, name: Name | undefined): Step {
    return { ...this.model.looseStep(interleaved, name), next: this };
  }

  #moves(wants: (leaf: Particle) => boolean, skipping: boolean): Move[] {
    const { root, tallied } = this.model;
    return this.#cursors.flatMap((cursor) => movesFrom(root, cursor, { wants, skipping, tallied }));
  }
}

export interface Detour {
  readonly step: Step;
  readonly skipped: readonly Particle[];
}

function fewestSkips(moves: readonly Move[]): Move | undefined {
  return least(moves, ({ skipped }) => skipped.length);
}

/** The first of those that rank lowest. */
function least(moves: readonly Move[], rank: (move: Move) => number): Move | undefined {
  return moves.reduce((best, move) => (best && rank(best) <= rank(move) ? best : move), moves[0]);
}

/** With no loop around or inside it, and no rival for its children, a particle's rounds count in one way only. */
function talliedParticles(particle: Particle, leaves: readonly Particle[]): Particle[] {
  const { max, children, counter } = particle;
  if (counter) return [];
  if (max === 1) return children.flatMap((child) => talliedParticles(child, leaves));
  const isVague = (p: Particle): boolean =>
    (p !== particle && p.max > 1) ||
    p.children.some(isVague) ||
    leaves.some((leaf) => leaf !== p && (takesFrom(p, leaf) || takesFrom(leaf, p)));
  return max > TALLY_ABOVE && max < Infinity && !isVague(particle) ? [particle] : [];
}

function takesFrom(leaf: Particle, { wildcard, elements }: Particle): boolean {
  if (wildcard) return leaf.wildcard !== undefined;
  return [...elements.keys()].some((name) => leaf.accepts(name, name.namespace));
}

/** The progress through one element's children. */
export interface Progress {
  state: State;
  tally: number;
}

/** Takes a step, and says whether a tallied maximum still holds. */
export function advance(progress: Progress, step: Step): boolean {
  progress.state = step.next;
  if (step.tallied === undefined) return true;
  progress.tally = step.repeats ? progress.tally + 1 : 1;
  return progress.tally <= step.tallied.max;
}
