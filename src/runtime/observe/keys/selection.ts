/** An element that a selector has picked, while its fields are gathered (cvc-identity-constraint 3 and 4.2). */
import { quote } from "../../base/error.js";
import type { Constraint } from "./constraints.js";
import type { Entry, Scope } from "./scope.js";
import type { ObserverHost, TypedText } from "../observer.js";
import type { Site } from "../site.js";
import { keyOf } from "./values.js";

export class Selection implements Entry {
  /** In a recursive element, many may pick it. Its fields are gathered once for all of them. */
  readonly scopes: Scope[] = [];
  readonly constraint: Constraint;
  readonly site: Site;
  readonly depth: number;
  key = "";
  readonly texts: string[] = [];
  readonly #host: ObserverHost;
  /** By field. `null` stands for a node that has no value. */
  readonly #keys: (string | null)[] = [];
  #isFaulty = false;

  constructor(constraint: Constraint, site: Site, depth: number, host: ObserverHost) {
    this.constraint = constraint;
    this.site = site;
    this.depth = depth;
    this.#host = host;
  }

  /** A node that a field selects. A nil element has no value. */
  set(field: number, value: TypedText | undefined): void {
    if (this.#keys[field] !== undefined) return this.refuse(field, "selects more than one value");
    this.#keys[field] = (value && keyOf(value)) ?? null;
    this.texts[field] = value?.text ?? "";
  }

  refuse(field: number, why: string): void {
    const { def, label, parts } = this.constraint;
    const text = `the field ${quote(def.fields[field] ?? "")} of ${label} ${why}`;
    if (!this.#isFaulty) this.#host.report("key", { text, ...parts }, this.site);
    this.#isFaulty = true;
  }

  /** The element has ended. Only a key needs all its fields: the others pass over an element that lacks one. */
  finish(): void {
    const { def, fields } = this.constraint;
    const lacking = fields.findIndex((_, field) => typeof this.#keys[field] !== "string");
    if (lacking >= 0 && def.kind === "key") this.refuse(lacking, "has no value");
    if (lacking >= 0 || this.#isFaulty) return;
    // No XML text holds a NUL.
    this.key = this.#keys.join("\0");
    for (const scope of this.scopes) scope.add(this);
  }
}
