import { lastOf } from "../../base/arrays.js";
import { memo } from "../../base/records.js";
import type { Character, Term } from "./parse.js";

/** A place in a pattern at which the next character of the text may match. */
export interface Thread {
  readonly character: Character;
  /** For each repeat around it, outermost first: how many more rounds it must make, and how many it may. */
  readonly owed: readonly number[];
  readonly spare: readonly number[];
  readonly key: string;
}

type Rounds = readonly number[];

/** The threads that are alive at one point of a text, and whether the pattern may end there. */
export interface Frontier {
  /** In an order that does not depend on how they were reached. */
  readonly threads: readonly Thread[];
  readonly accepting: boolean;
}

/**
 * What follows the threads whose character has matched or, without any, what `root` begins with.
 * @param ids numbers the characters of a pattern, the same for all of its frontiers.
 */
export function frontierAfter(
  root: Term,
  ids: Map<Character, number>,
  matched?: readonly Thread[],
): Frontier {
  /** Threads that differ only in their spare rounds. */
  const rivalsByPlace = new Map<string, Thread[]>();
  let accepting = !matched && root.nullable;
  if (matched) matched.forEach(pass);
  else enter(root, [], []);
  const threads = [...rivalsByPlace.values()].flat().sort((a, b) => (a.key < b.key ? -1 : 1));
  return { threads, accepting };

  /** Adds the characters with which a term can begin. */
  function enter(term: Term, owed: Rounds, spare: Rounds): void {
    if (term.kind === "character") return add(term, owed, spare);
    if (term.kind === "repeat") return round(term.term, owed, spare, term.min, term.max);
    for (const child of term.terms) {
      enter(child, owed, spare);
      if (term.kind === "sequence" && !child.nullable) return;
    }
  }

  function pass({ character, owed, spare }: Thread): void {
    for (let term: Term | undefined = character; term; term = term.parent) {
      for (let next = term.next; next; next = next.next) {
        enter(next, owed, spare);
        if (!next.nullable) return;
      }
      if (term.parent?.kind !== "repeat") continue;
      const [min = 0, max = 0] = [lastOf(owed), lastOf(spare)];
      [owed, spare] = [owed.slice(0, -1), spare.slice(0, -1)];
      round(term, owed, spare, min, max);
      if (min > 0) return;
    }
    accepting = true;
  }

  function round(body: Term, owed: Rounds, spare: Rounds, min: number, max: number): void {
    if (max > 0) enter(body, [...owed, Math.max(min - 1, 0)], [...spare, max - 1]);
  }

  /** A thread with fewer spare rounds than a rival matches nothing more, so it is dropped. */
  function add(character: Character, owed: Rounds, spare: Rounds): void {
    const place = `${memo(ids, character, () => ids.size)}:${owed.join()}`;
    const rivals = rivalsByPlace.get(place) ?? [];
    if (rivals.some((rival) => covers(rival.spare, spare))) return;
    const thread = { character, owed, spare, key: `${place}:${spare.join()}` };
    rivalsByPlace.set(place, [...rivals.filter((rival) => !covers(spare, rival.spare)), thread]);
  }
}

function covers(more: Rounds, fewer: Rounds): boolean {
  return more.every((rounds, index) => rounds >= (fewer[index] ?? 0));
}
