/** An element that has identity constraints, and the values found for them (cvc-identity-constraint 4). */
import { memo } from "../../base/records.js";
import { type Constraint, type Constraints, labelOf } from "./constraints.js";
import { describeSite, type Report, type Site } from "./site.js";
import type { KeyTable } from "./tables.js";
import { detached } from "./values.js";

/** The fields of a selected element, in full. */
export interface Entry {
  readonly constraint: Constraint;
  readonly site: Site;
  /** Equal for equal values. */
  readonly key: string;
  /** The values as they were spelled, for a message. */
  describe(): string;
}

export class Scope {
  readonly depth: number;
  readonly constraints: Constraints;
  /** By the name of their key. */
  readonly tables = new Map<string, KeyTable>();
  readonly #report: Report;
  /** The references that came before their key. */
  readonly #ahead: (Omit<Entry, "describe"> & { readonly spelled: string })[] = [];

  constructor(depth: number, constraints: Constraints, report: Report) {
    this.depth = depth;
    this.constraints = constraints;
    this.#report = report;
  }

  add(entry: Entry): void {
    const { constraint, site, key } = entry;
    const { name, refer } = constraint.def;
    if (refer !== undefined) {
      if (!this.tables.get(refer)?.has(key))
        this.#ahead.push({ constraint, site, key: detached(key), spelled: entry.describe() });
      return;
    }
    const table = memo(this.tables, name, () => new Map<string, Site>());
    const first = table.get(key);
    if (!first) table.set(key, site);
    else
      this.#report(
        `${constraint.label} has ${entry.describe()} twice: it is also at ${describeSite(first)}`,
        site,
      );
  }

  /** To be called once `tables` has what the descendants passed up. */
  checkReferences(within: Site): void {
    for (const { constraint, site, key, spelled } of this.#ahead) {
      const { refer = "" } = constraint.def;
      if (this.tables.get(refer)?.has(key)) continue;
      const reason = `${constraint.label} refers to ${spelled}, which is no value of ${labelOf(refer)} in <${within.name.local}>`;
      this.#report(reason, site);
    }
  }
}
