/** An element that has identity constraints, and the values found for them (cvc-identity-constraint 4). */
import { quote } from "../../base/error.js";
import { detach, memo } from "../../base/records.js";
import { type Constraint, type Constraints, labelOf } from "./constraints.js";
import type { ObserverHost } from "../observer.js";
import { describeSite, type Site } from "../site.js";
import type { KeyTable } from "./tables.js";

/** The fields of a selected element, in full. */
export interface Entry {
  readonly constraint: Constraint;
  readonly site: Site;
  /** Equal for equal values. */
  readonly key: string;
  /** The values as they were spelled, for a message. */
  readonly texts: readonly string[];
}

export class Scope {
  readonly depth: number;
  readonly constraints: Constraints;
  /** By the name of their key. */
  readonly tables = new Map<string, KeyTable>();
  readonly #host: ObserverHost;
  /** The references that came before their key. */
  readonly #ahead: Entry[] = [];

  constructor(depth: number, constraints: Constraints, host: ObserverHost) {
    this.depth = depth;
    this.constraints = constraints;
    this.#host = host;
  }

  add(entry: Entry): void {
    const { constraint, site, key } = entry;
    const { name, refer } = constraint.def;
    if (refer !== undefined) {
      if (!this.tables.get(refer)?.has(key))
        this.#ahead.push({ constraint, site, key: detach(key), texts: entry.texts.map(detach) });
      return;
    }
    const table = memo(this.tables, name, () => new Map<string, Site>());
    const first = table.get(key);
    if (!first) table.set(key, site);
    else this.#report(entry, (values) => `has ${values} twice: it is also at ${describeSite(first)}`);
  }

  /** To be called once `tables` has what the descendants passed up. */
  checkReferences(within: Site): void {
    for (const entry of this.#ahead) {
      const { refer = "" } = entry.constraint.def;
      if (this.tables.get(refer)?.has(entry.key)) continue;
      this.#report(
        entry,
        (values) => `refers to ${values}, which is no value of ${labelOf(refer)} in <${within.name.local}>`,
      );
    }
  }

  #report({ constraint: { label, parts }, site, texts }: Entry, describe: (values: string) => string): void {
    const found = texts.map((text) => text.trim());
    const values = found.map(quote).join(", ");
    const text = `${label} ${describe(found.length > 1 ? `(${values})` : values)}`;
    this.#host.report("key", { text, ...parts, found: found.join(", ") }, site);
  }
}
