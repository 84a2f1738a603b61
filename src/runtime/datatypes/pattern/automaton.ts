/**
 * Matches patterns in one pass over the text, with an automaton whose states are built as they are reached.
 * Repeats are counted. Unrolling them, as xspattern's own matcher does, makes `.{1,1000}` take seconds a value.
 */
import { quote } from "../../error.js";
import { ValueError } from "../datatype.js";
import { group, parsePattern, type Character, type Term } from "./parse.js";
import { Frontier, type Thread } from "./frontier.js";

interface State {
  readonly threads: readonly Thread[];
  readonly accepting: boolean;
  /** The states that follow, by code point. */
  readonly next: (State | undefined)[];
}

/** How many threads and transitions are remembered before the automaton starts afresh. */
const MEMORY = 20_000;

/** Only counted repeats that overlap within each other come near it. */
const MAX_COUNTED_THREADS = 2000;

/** Tells whether a whole text matches one of the patterns. */
export function compilePatterns(patterns: readonly string[]): (text: string) => boolean {
  const root: Term = group(
    "choice",
    patterns.map((pattern) => parsePattern(pattern)),
  );
  const maxThreads = MAX_COUNTED_THREADS + patterns.join("").length;
  const ids = new Map<Character, number>();
  const states = new Map<string, State>();
  let remembered = 0;
  let start = initial();

  function initial(): State {
    const frontier = new Frontier(ids);
    frontier.enter(root, [], []);
    return { threads: frontier.threads(), accepting: root.nullable, next: [] };
  }

  function advance(from: State, codePoint: number): State {
    const frontier = new Frontier(ids);
    for (const thread of from.threads) if (thread.character.accepts(codePoint)) frontier.pass(thread);
    const threads = frontier.threads();
    if (threads.length > maxThreads) {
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
    const key = `${frontier.accepting}${threads.map((thread) => thread.key).join(" ")}`;
    let state = states.get(key);
    if (!state) {
      states.set(key, (state = { threads, accepting: frontier.accepting, next: [] }));
      remembered += threads.length;
    }
    remembered++;
    return (from.next[codePoint] = state);
  }

  return (text) => {
    let state = start;
    for (let index = 0; index < text.length; index++) {
      if (!state.threads.length) return false;
      const codePoint = text.codePointAt(index) ?? 0;
      if (codePoint > 0xffff) index++;
      state = state.next[codePoint] ?? advance(state, codePoint);
    }
    return state.accepting;
  };
}
