/**
 * Matches patterns in one pass over the text, with an automaton whose states are built as they are reached.
 * Repeats are counted. Unrolling them would make `.{1,1000}` take seconds on a long value.
 */
import { quote } from "../../base/error.js";
import { ValueError } from "../datatype.js";
import type { TranslatedFacets } from "../facets/facet-definitions.js";
import { type Frontier, frontierAfter } from "./frontier.js";
import { accepts, type Character, group, parsePattern, type Term } from "./parse.js";

interface State extends Frontier {
  /** The states that follow, by code point. */
  readonly next: (State | undefined)[];
}

/** How many threads and transitions are remembered before the automaton starts afresh. */
const MEMORY = 20_000;

/**
 * A pattern has no more threads than characters, unless counted repeats overlap, as in `(a{1,999}){999}`.
 * These limit the threads beyond that, at one character and over a whole text.
 */
const MAX_SURPLUS = 2000;
const MAX_TOTAL_SURPLUS = 300_000;

/** Tells whether a whole text matches one of the patterns. */
export function compilePatterns({
  pattern: patterns = [],
  atoms,
}: TranslatedFacets): (text: string) => boolean {
  const root: Term = group(
    "choice",
    patterns.map((pattern) => parsePattern(pattern, atoms)),
  );
  const size = patterns.join("").length;
  const ids = new Map<Character, number>();
  const states = new Map<string, State>();
  let remembered = 0;
  let totalSurplus = 0;
  let start = initial();

  function initial(): State {
    const { threads, accepting } = frontierAfter(root, ids);
    return { threads, accepting, next: [] };
  }

  function advance(from: State, codePoint: number): State {
    const matched = from.threads.filter((thread) => accepts(thread.character, codePoint));
    const { threads, accepting } = frontierAfter(root, ids, matched);
    const surplus = Math.max(threads.length - size, 0);
    totalSurplus += surplus;
    if (surplus > MAX_SURPLUS || totalSurplus > MAX_TOTAL_SURPLUS) {
      throw new ValueError(
        "limit",
        `the counted repeats of the pattern ${quote(patterns.join("|"))} overlap too much`,
      );
    }
    if (remembered > MEMORY) {
      states.clear();
      remembered = 0;
      start = initial();
    }
    const key = `${accepting}${threads.map((thread) => thread.key).join(" ")}`;
    let state = states.get(key);
    if (!state) {
      states.set(key, (state = { threads, accepting, next: [] }));
      remembered += threads.length;
    }
    remembered++;
    return (from.next[codePoint] = state);
  }

  return (text) => {
    let state = start;
    totalSurplus = 0;
    for (let index = 0; index < text.length; index++) {
      if (!state.threads.length) return false;
      const codePoint = text.codePointAt(index) ?? 0;
      if (codePoint > 0xffff) index++;
      state = state.next[codePoint] ?? advance(state, codePoint);
    }
    return state.accepting;
  };
}
