/**
 * Flattened classes. Each of their members is read and written as any other, but the children of several may
 * alternate. So a value that was read remembers their order, and one is found for a value that has none.
 */
import { lastOf } from "../../base/arrays.js";
import { isArray, type Owner } from "../../base/records.js";
import type { State, Step } from "../../linked/content/automaton.js";
import type { Flat, Run } from "../../linked/content/flat.js";
import type { Field, Layout } from "../../linked/content/layout.js";
import type { Particle } from "../../linked/content/particle.js";
import { keep, keptOf } from "../../linked/kept.js";
import { MemberModel } from "./member-model.js";
import { adapt, type Counts, type Order, placeFor } from "./order.js";
import { findOrder } from "./search.js";

export function flattened(layout: Layout, content: Particle): Flat {
  return new FlatLayout(layout, content);
}

class FlatLayout implements Flat {
  readonly #layout: Layout;
  readonly #content: Particle;
  #builtModel: MemberModel | undefined;

  constructor(layout: Layout, content: Particle) {
    this.#layout = layout;
    this.#content = content;
  }

  /** While the children follow the order of the members there is nothing to remember, and the value stays plain. */
  note(owner: Owner, field: Field, before: Field | undefined, { rivals }: Step): void {
    const order = keptOf(owner)?.order;
    if (order) return void order.push(field.key);
    // An ambiguous model may give a child to the wrong member. The writer would then look for another order.
    const isGuess = rivals.length > 1;
    if (!isGuess && (!before || before.index <= field.index)) return;

    const keys: string[] = [];
    let isBackwards = false;
    for (const member of this.#layout.fields) {
      for (let left = countOf(owner, member); left > 0; left--) {
        keys.push(member.key);
        isBackwards ||= member.index > field.index;
      }
    }
    keys.push(field.key);
    if (isGuess || isBackwards) keep(owner).order = keys;
  }

  runsOf(owner: Owner, fields: readonly Field[], keys: readonly string[] | undefined): Run[] | undefined {
    // Most values need no new order: they suit that of their members, or have the items that they were read with.
    if (!keys && this.#fitsMemberByMember(owner, fields)) return undefined;
    const remembered = this.#fieldsOf(keys ?? []);
    const asRead = keys && runsIn(remembered, owner, fields);
    if (asRead) return asRead;

    const counts = countsOf(owner, fields);
    if (counts.size < 2) return undefined;
    return runsIn(this.#accepted(adapt(remembered, counts), counts), owner, fields);
  }

  mend(owner: Owner): void {
    const counts = countsOf(owner, this.#layout.fields);
    const read = this.#fieldsOf(keptOf(owner)?.order ?? []);
    const order = this.#accepted(adapt(read, counts), counts);
    if (read.length > 0 || !isInMemberOrder(order)) keep(owner).order = order.map(({ key }) => key);
  }

  /** Reading seldom needs it, so it is built on first use. */
  get #model(): MemberModel {
    return (this.#builtModel ??= new MemberModel(this.#content));
  }

  #fitsMemberByMember(owner: Owner, fields: readonly Field[]): boolean {
    const model = this.#model;
    let state: State | undefined = model.start;
    for (const field of fields)
      for (let left = countOf(owner, field); state && left > 0; left--) state = model.after(state, field);
    return state?.accepting ?? false;
  }

  /** Where no order will do, it is the one wanted, and the writer says what is wrong with that. */
  #accepted(wanted: Order, counts: Counts): Order {
    return this.#model.accepts(wanted) ? wanted : (findOrder(this.#model, wanted, counts) ?? wanted);
  }

  #fieldsOf(keys: readonly string[]): Order {
    return keys
      .map((key) => this.#layout.byKey.get(key))
      .filter((field): field is Field => field !== undefined);
  }
}

/** What is no array counts as one item: the items of an async iterable are written side by side. */
function countOf(owner: Owner, { key, many }: Field): number {
  const value = owner[key];
  return many && isArray(value) ? value.length : Number(value !== undefined);
}

function countsOf(owner: Owner, fields: readonly Field[]): Counts {
  const counts = fields.map((field) => [field, countOf(owner, field)] as const);
  return new Map(counts.filter(([, count]) => count > 0));
}

function isInMemberOrder(order: Order): boolean {
  return order.every((field, at) => field.index >= (order[at - 1]?.index ?? 0));
}

/** Nothing unless the order has exactly one place for each of the value's items. */
function runsIn(order: Order, owner: Owner, fields: readonly Field[]): Run[] | undefined {
  const runs: { field: Field; from: number; to: number }[] = [];
  const placed: (number | undefined)[] = [];
  for (const field of order) {
    const from = placed[field.index] ?? 0;
    const last = lastOf(runs);
    if (last?.field === field) last.to++;
    else runs.push({ field, from, to: from + 1 });
    placed[field.index] = from + 1;
  }

  let items = 0;
  for (const field of fields) {
    const count = countOf(owner, field);
    if (count !== (placed[field.index] ?? 0)) return undefined;
    items += count;
    if (count > 0) continue;
    // A member without items gets a run too, in which the writer may supply its default.
    const members = runs.map((run) => run.field);
    runs.splice(placeFor(field, members), 0, { field, from: 0, to: 0 });
  }
  return items === order.length ? runs : undefined;
}
