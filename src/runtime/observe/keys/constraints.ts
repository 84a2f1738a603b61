/** The identity constraints of an element declaration, ready to be matched. */
import type { Finding } from "../../base/error.js";
import { lastOf } from "../../base/arrays.js";
import { memo } from "../../base/records.js";
import type { Names } from "../../linked/names.js";
import { parsePaths, type Path } from "../../linked/paths.js";
import type { IdentityDef } from "../../table/definitions.js";
import { splitName } from "../../xml/names.js";

export interface Constraint {
  readonly def: IdentityDef;
  /** What each of its faults says of it: its kind, and its name. */
  readonly parts: Pick<Finding, "constraint" | "expected">;
  /** For messages: `the key "sku"`. */
  readonly label: string;
  readonly selector: readonly Path[];
  readonly fields: readonly (readonly Path[])[];
}

export class Constraints {
  /** The names of the keys that its keyrefs refer to. */
  readonly referred: readonly string[];
  /** A root may have hundreds, so an element is tried only against those whose selector can end in its name. */
  readonly #byLocal = new Map<string | undefined, Constraint[]>();

  constructor(defs: readonly IdentityDef[], names: Names) {
    this.referred = defs.flatMap(({ refer }) => refer ?? []);
    const all = defs.map((def) => ({
      def,
      parts: { constraint: def.kind, expected: splitName(def.name)[1] },
      label: `the ${def.kind === "unique" ? "unique constraint" : def.kind} ${labelOf(def.name)}`,
      selector: parsePaths(def.selector, names),
      fields: def.fields.map((field) => parsePaths(field, names)),
    }));
    const endsOf = ({ selector }: Constraint): (string | undefined)[] =>
      selector.map(({ steps }) => lastOf(steps)?.local);
    for (const local of new Set([undefined, ...all.flatMap(endsOf)]))
      this.#byLocal.set(
        local,
        all.filter((each) => endsOf(each).some((end) => end === undefined || end === local)),
      );
  }

  candidatesFor(local: string): readonly Constraint[] {
    return this.#byLocal.get(local) ?? (this.#byLocal.get(undefined) as Constraint[]);
  }
}

const linked = new WeakMap<readonly IdentityDef[], Constraints>();

export function constraintsOf(defs: readonly IdentityDef[], names: Names): Constraints {
  return memo(linked, defs, () => new Constraints(defs, names));
}

export function labelOf(name: string): string {
  return `"${splitName(name)[1]}"`;
}
