/**
 * Finds matches and their groups, which the runtime's automaton cannot. It backtracks, but never tries one choice twice
 * at one place in the text, so its time is bounded by the size of the pattern times the length of the text.
 */
import { memo } from "../../../runtime/base/index.js";
import { LIMIT, raise } from "../error.js";
import type { Branch, ParsedRegex, Term } from "./parse.js";

/** The pattern as a graph. A path that runs off it has matched. */
type State =
  | { readonly kind: "character"; readonly accepts: (codePoint: number) => boolean; readonly next: Next }
  | { readonly kind: "start" | "end"; readonly next: Next }
  | { readonly kind: "mark"; readonly index: number; readonly next: Next }
  | { readonly kind: "reference"; readonly group: number; readonly next: Next }
  | Choice;
type Next = State | undefined;

interface Choice {
  readonly kind: "choice";
  readonly id: number;
  next: Next;
  otherwise: Next;
}

/** Where each group starts and ends, the whole match being group 0. */
export type Marks = readonly (number | undefined)[];

/** Counted repeats are written out, so nested ones multiply. */
const MAX_STATES = 100_000;
const MAX_TRIES = 2_000_000;

/** The choices that have been made, each at a place. One that has failed for one start fails for the later ones too. */
class Tried {
  readonly #keys = new Set<number | string>();
  /** Those where the last match ended. What that match tried there may have been part of it, and so no failure. */
  readonly #atEdge = new Set<number | string>();
  #edge = -1;
  #furthest = -1;

  resumeAt(edge: number): void {
    this.#edge = edge;
    if (this.#atEdge.size > 0) this.#atEdge.clear();
    if (this.#furthest <= edge && this.#keys.size > 0) this.#keys.clear();
  }

  /** Says whether it is new. */
  add(key: number | string, at: number): boolean {
    const keys = at === this.#edge ? this.#atEdge : this.#keys;
    if (keys.has(key)) return false;
    if (keys.add(key).size > MAX_TRIES) raise(LIMIT, "a regular expression takes too many steps");
    this.#furthest = Math.max(this.#furthest, at);
    return true;
  }
}

export class Searcher {
  readonly #flags: string;
  readonly #start: Next;
  readonly #tests = new Map<string, (codePoint: number) => boolean>();
  #stateCount = 0;
  #hasReferences = false;

  constructor({ branches }: ParsedRegex, flags: string) {
    this.#flags = flags;
    this.#start = this.#link({ kind: "group", group: undefined, branches }, undefined);
  }

  /** The matches that do not overlap, from the left. */
  *search(text: string): Generator<Marks, void> {
    const tried = new Tried();
    const first = this.#start;
    for (let start = 0; start <= text.length;) {
      const codePoint = text.codePointAt(start) ?? -1;
      const mayStart = first?.kind !== "character" || (codePoint >= 0 && first.accepts(codePoint));
      const marks = mayStart ? this.#match(text, start, tried) : undefined;
      start = Math.max(start + (codePoint > 0xffff ? 2 : 1), marks?.[1] ?? 0);
      if (!marks) continue;
      tried.resumeAt(start);
      yield marks;
    }
  }

  #match(text: string, start: number, tried: Tried): Marks | undefined {
    const untried: [Next, number, Marks][] = [[this.#start, start, [start]]];
    for (let attempt = untried.pop(); attempt; attempt = untried.pop()) {
      let [state, at, marks] = attempt;
      for (; state && at >= 0; state = state.next) {
        if (state.kind === "mark") marks = withMark(marks, state.index, at);
        else if (state.kind !== "choice") at = this.#pass(state, text, at, marks);
        else {
          const place = at * this.#stateCount + state.id;
          // What a back-reference matches depends on the groups so far.
          const key = this.#hasReferences ? `${place} ${marks.slice(2).join()}` : place;
          if (tried.add(key, at)) untried.push([state.otherwise, at, marks]);
          else at = -1;
        }
      }
      if (at >= 0) return withMark(marks, 1, at);
    }
    return undefined;
  }

  /** Gives the place in the text after the state, or -1 if it does not match. */
  #pass(state: Exclude<State, { kind: "mark" | "choice" }>, text: string, at: number, marks: Marks): number {
    if (state.kind === "character") {
      const codePoint = text.codePointAt(at);
      return codePoint !== undefined && state.accepts(codePoint) ? at + (codePoint > 0xffff ? 2 : 1) : -1;
    }
    if (state.kind === "reference") {
      const wanted = groupOf(text, marks, state.group);
      const found = text.slice(at, at + wanted.length);
      const isSame =
        found === wanted || (this.#flags.includes("i") && found.toLowerCase() === wanted.toLowerCase());
      return isSame ? at + wanted.length : -1;
    }
    if (!this.#flags.includes("m")) return at === (state.kind === "start" ? 0 : text.length) ? at : -1;
    // A line feed at the very end starts no further line.
    const followsLine = text[at - 1] === "\n";
    const isEdge =
      state.kind === "start"
        ? at === 0 || (followsLine && at < text.length)
        : text[at] === "\n" || (at === text.length && !followsLine);
    return isEdge ? at : -1;
  }

  /** The state with which a term begins, when `next` follows it. */
  #link(term: Term, next: Next): Next {
    if (++this.#stateCount > MAX_STATES)
      raise(LIMIT, "the counted repeats of a regular expression are too large");
    switch (term.kind) {
      case "character":
        return {
          kind: "character",
          accepts: memo(this.#tests, term.source, () => this.#testOf(term.source)),
          next,
        };
      case "reference":
        this.#hasReferences = true;
        return { ...term, next };
      case "group": {
        const { group, branches } = term;
        if (group === undefined) return this.#linkBranches(branches, next);
        const inner = this.#linkBranches(branches, { kind: "mark", index: group * 2 + 1, next });
        return { kind: "mark", index: group * 2, next: inner };
      }
      case "repeat":
        return this.#linkRepeat(term, next);
      default:
        return { kind: term.kind, next };
    }
  }

  #linkBranches(branches: readonly Branch[], next: Next): Next {
    return branches
      .map((branch) => branch.reduceRight((after: Next, term) => this.#link(term, after), next))
      .reduceRight((later, earlier) => this.#choice(earlier, later));
  }

  #linkRepeat({ term, min, max, isGreedy }: Extract<Term, { kind: "repeat" }>, next: Next): Next {
    let start = next;
    for (let spare = max === Infinity ? 1 : max - min; spare > 0; spare--) {
      const choice = this.#choice(next, next);
      choice[isGreedy ? "next" : "otherwise"] = this.#link(term, max === Infinity ? choice : start);
      start = choice;
    }
    for (let owed = min; owed > 0; owed--) start = this.#link(term, start);
    return start;
  }

  #choice(next: Next, otherwise: Next): Choice {
    return { kind: "choice", id: this.#stateCount++, next, otherwise };
  }

  #testOf(source: string): (codePoint: number) => boolean {
    // The flag leaves categories such as \p{Lu} alone.
    const regExp = new RegExp(
      `^${source}`,
      this.#flags.includes("i") && !source.includes("\\p{L") ? "iu" : "u",
    );
    const known: boolean[] = [];
    return (codePoint) => (known[codePoint] ??= regExp.test(String.fromCodePoint(codePoint)));
  }
}

export function groupOf(text: string, marks: Marks, group: number): string {
  return text.slice(marks[group * 2] ?? 0, marks[group * 2 + 1] ?? 0);
}

function withMark(marks: Marks, index: number, at: number): Marks {
  const changed = [...marks];
  changed[index] = at;
  return changed;
}
