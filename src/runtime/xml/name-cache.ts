import type { TagName } from "./events.js";
import { type Spelling, spellingOf } from "./spellings.js";

/** A name of one document: its spelling, what it meant when it was last resolved, and what came near it. */
export class RawName {
  readonly spelling: Spelling;
  resolved: TagName | undefined;
  /** The version of the scope for which `resolved` holds. */
  version = -1;
  /** For the element or attribute after this one. */
  readonly next = new Guess();
  readonly firstChild = new Guess();
  readonly firstAttribute = new Guess();

  constructor(spelling: Spelling) {
    this.spelling = spelling;
  }
}

/** The last two names that stood at some kind of place, and so are likely to stand there again. */
export class Guess {
  latest: RawName | undefined;
  earlier: RawName | undefined;

  note(name: RawName): void {
    this.earlier = this.latest;
    this.latest = name;
  }

  forget(): void {
    this.latest = this.earlier = undefined;
  }
}

const CAPACITY = 4096;

/** A document's element names, or its attribute names. */
export class NameCache {
  readonly #names = new Map<Spelling, RawName>();

  get(text: string): RawName {
    const spelling = spellingOf(text);
    let name = this.#names.get(spelling);
    if (name === undefined) {
      if (this.#names.size >= CAPACITY) this.#clear();
      name = new RawName(spelling);
      this.#names.set(spelling, name);
    }
    return name;
  }

  /** The guesses go too, or their chain would keep every name of an endless document. */
  #clear(): void {
    for (const { next, firstChild } of this.#names.values()) {
      next.forget();
      firstChild.forget();
    }
    this.#names.clear();
  }
}
