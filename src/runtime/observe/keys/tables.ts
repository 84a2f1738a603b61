/** The values of keys that an element gets from its descendants (part 1, section 3.11.5). */
import type { Site } from "../site.js";

export type KeyTable = Map<string, Site>;

/** What the children of one element have passed up for one key. */
export class Inheritance {
  #table: KeyTable;
  /** A value that two children have identifies neither. */
  readonly #ambiguous = new Set<string>();

  constructor(first: KeyTable) {
    this.#table = first;
  }

  add(table: KeyTable): void {
    this.#table = merge(this.#table, table, this.#ambiguous);
  }

  /** The element's whole table, in which its own values count whatever the children have. */
  settle(own: KeyTable | undefined): KeyTable {
    for (const key of this.#ambiguous) this.#table.delete(key);
    return own ? merge(this.#table, own) : this.#table;
  }
}

/** The smaller goes into the larger, so that no depth of nesting has a value copied often. */
function merge(a: KeyTable, b: KeyTable, shared?: Set<string>): KeyTable {
  const [smaller, larger] = a.size < b.size ? [a, b] : [b, a];
  for (const [key, site] of smaller) {
    if (larger.has(key)) shared?.add(key);
    else larger.set(key, site);
  }
  return larger;
}
