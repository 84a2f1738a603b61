import type { TagName } from "../events.js";
import type { Binding } from "../scope.js";
import { type Spelling, spellingOf } from "./spellings.js";

/** An attribute without a prefix has this, whatever the default namespace. */
export const NO_NAMESPACE: Readonly<Binding> = { uri: "" };

/** A name of one document: its spelling, what it meant when it was last resolved, and what came near it. */
export class RawName {
  readonly spelling: Spelling;
  resolved: TagName | undefined;
  /** That of its prefix. `resolved` holds while this has its namespace. */
  binding: Readonly<Binding> = NO_NAMESPACE;
  /** For the element or attribute after this one. */
  readonly next = new Guess();
  readonly firstChild = new Guess();
  readonly firstAttribute = new Guess();

  constructor(spelling: Spelling) {
    this.spelling = spelling;
  }

  /** `resolved`, unless the prefix has changed its meaning since. */
  get current(): TagName | undefined {
    const { resolved } = this;
    return resolved !== undefined && resolved.namespace === this.binding.uri ? resolved : undefined;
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
