/** key, keyref and unique: follows the elements as they open and close, and matches selectors and fields. */
import { lastOf } from "../../base/arrays.js";
import type { Element } from "../../linked/element.js";
import { passes } from "../../linked/paths.js";
import type { ObserverHost, TypedAttribute, TypedText } from "../observer.js";
import { constraintsOf } from "./constraints.js";
import { leadsTo } from "./paths.js";
import { Scope } from "./scope.js";
import { Selection } from "./selection.js";
import type { Site } from "../site.js";
import { Inheritance, type KeyTable } from "./tables.js";

/** An open element that is a field of a selected one. */
interface Watch {
  readonly selection: Selection;
  readonly field: number;
  readonly depth: number;
}

export class Identity {
  readonly #host: ObserverHost;
  // Three stacks, with the entries of the innermost element last.
  readonly #scopes: Scope[] = [];
  readonly #selections: Selection[] = [];
  readonly #watches: Watch[] = [];
  /** By the depth of an open element, and the name of a key. */
  readonly #inherited: (Map<string, Inheritance> | undefined)[] = [];
  /** How many keyrefs of open elements refer to each key. A table that none wants is dropped with its scope. */
  readonly #wanted = new Map<string, number>();

  constructor(host: ObserverHost) {
    this.#host = host;
  }

  open(site: Site, depth: number, { def }: Element, attributes: readonly TypedAttribute[]): void {
    if (def.identity) {
      const scope = new Scope(depth, constraintsOf(def.identity, this.#host.linker.names), this.#host);
      this.#scopes.push(scope);
      this.#want(scope, 1);
    }
    const selections = this.#selections;
    const first = selections.length;
    for (const scope of this.#scopes) {
      for (const constraint of scope.constraints.candidatesFor(site.name.local)) {
        if (!constraint.selector.some((path) => leadsTo(path, site, depth - scope.depth))) continue;
        let at = first;
        while (at < selections.length && selections[at]?.constraint !== constraint) at++;
        (selections[at] ??= new Selection(constraint, site, depth, this.#host)).scopes.push(scope);
      }
    }
    for (const selection of selections) this.#matchFields(selection, site, depth, attributes);
  }

  #matchFields(selection: Selection, site: Site, depth: number, attributes: readonly TypedAttribute[]): void {
    selection.constraint.fields.forEach((alternatives, field) => {
      const paths = alternatives.filter((path) => leadsTo(path, site, depth - selection.depth));
      if (paths.length === 0) return;
      if (paths.some(({ attribute }) => !attribute)) this.#watches.push({ selection, field, depth });
      for (const found of attributes)
        if (paths.some(({ attribute }) => attribute && passes(attribute, found.name)))
          selection.set(field, found);
    });
  }

  /** `text` is missing for a nil element, and `false` for one whose type is not simple. */
  close(site: Site, depth: number, element: Element, text: TypedText | undefined | false): void {
    while (lastOf(this.#watches)?.depth === depth) {
      const { selection, field } = this.#watches.pop() as Watch;
      if (text === false) selection.refuse(field, `selects <${site.name.local}>, which has no simple value`);
      else if (element.nillable && selection.constraint.def.kind === "key")
        selection.refuse(field, `selects <${site.name.local}>, which is nillable`);
      else selection.set(field, text);
    }
    while (lastOf(this.#selections)?.depth === depth) this.#selections.pop()?.finish();

    const scope = lastOf(this.#scopes)?.depth === depth ? this.#scopes.pop() : undefined;
    const inherited = this.#inherited[depth];
    if (!scope && !inherited) return;
    const tables = scope?.tables ?? new Map<string, KeyTable>();
    for (const [name, inheritance] of inherited ?? []) tables.set(name, inheritance.settle(tables.get(name)));
    this.#inherited[depth] = undefined;
    if (scope) {
      scope.checkReferences(site);
      this.#want(scope, -1);
    }
    for (const [name, table] of tables) if (this.#wanted.get(name)) this.#passUp(depth - 1, name, table);
  }

  #want({ constraints }: Scope, change: number): void {
    for (const name of constraints.referred) this.#wanted.set(name, (this.#wanted.get(name) ?? 0) + change);
  }

  #passUp(depth: number, name: string, table: KeyTable): void {
    const inherited = (this.#inherited[depth] ??= new Map<string, Inheritance>());
    const earlier = inherited.get(name);
    if (earlier) earlier.add(table);
    else inherited.set(name, new Inheritance(table));
  }
}
