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

/** Collects the threads that are alive after a character. */
export class Frontier {
  /** Whether the pattern may end here. */
  accepting = false;
  readonly #ids: Map<Character, number>;
  /** Threads that differ only in their spare rounds. */
  readonly #rivals = new Map<string, Thread[]>();

  /** @param ids numbers the characters of a pattern, the same for all of its frontiers. */
  constructor(ids: Map<Character, number>) {
    this.#ids = ids;
  }

  /** In an order that does not depend on how they were reached. */
  threads(): Thread[] {
    return [...this.#rivals.values()].flat().toSorted((a, b) => (a.key < b.key ? -1 : 1));
  }

  /** Adds the characters with which a term can begin. */
  enter(term: Term, owed: Rounds, spare: Rounds): void {
    if (term.kind === "character") return this.#add(term, owed, spare);
    if (term.kind === "repeat") return this.#round(term.term, owed, spare, term.min, term.max);
    for (const child of term.terms) {
      this.enter(child, owed, spare);
      if (term.kind === "sequence" && !child.nullable) return;
    }
  }

  /** Adds what can follow a thread whose character has matched. */
  pass({ character, owed, spare }: Thread): void {
    for (let term: Term | undefined = character; term; term = term.parent) {
      for (let next = term.next; next; next = next.next) {
        this.enter(next, owed, spare);
        if (!next.nullable) return;
      }
      if (term.parent?.kind !== "repeat") continue;
      const [min = 0, max = 0] = [owed.at(-1), spare.at(-1)];
      [owed, spare] = [owed.slice(0, -1), spare.slice(0, -1)];
      this.#round(term, owed, spare, min, max);
      if (min > 0) return;
    }
    this.accepting = true;
  }

  #round(body: Term, owed: Rounds, spare: Rounds, min: number, max: number): void {
    if (max > 0) this.enter(body, [...owed, Math.max(min - 1, 0)], [...spare, max - 1]);
  }

  /** A thread with fewer spare rounds than a rival matches nothing more, so it is dropped. */
  #add(character: Character, owed: Rounds, spare: Rounds): void {
    if (!this.#ids.has(character)) this.#ids.set(character, this.#ids.size);
    const place = `${this.#ids.get(character)}:${owed.join()}`;
    const rivals = this.#rivals.get(place) ?? [];
    if (rivals.some((rival) => covers(rival.spare, spare))) return;
    const thread = { character, owed, spare, key: `${place}:${spare.join()}` };
    this.#rivals.set(place, [...rivals.filter((rival) => !covers(spare, rival.spare)), thread]);
  }
}

function covers(more: Rounds, fewer: Rounds): boolean {
  return more.every((rounds, index) => rounds >= (fewer[index] ?? 0));
}
