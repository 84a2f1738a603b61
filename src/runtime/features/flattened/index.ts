/**
 * Flattened classes. Each of their members is read and written as any other, but the children of several may
 * alternate. So a value that was read remembers their order, and one is found for a value that has none.
 */
import { isArray, type Owner } from "../../base/records.js";
import type { Step } from "../../linked/content/automaton.js";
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
  #model: MemberModel | undefined;

  constructor(layout: Layout, content: Particle) {
    this.#layout = layout;
    this.#content = content;
  }

  /** While the children follow the order of the members there is nothing to remember, and the value stays plain. */
  note(owner: Owner, field: Field, before: Field | undefined, { rivals }: Step): void {
    const order = keptOf(owner)?.order;
    if (order) return void order.push(field.key);
    // A child that an ambiguous model gives to the wrong member would have the writer look for another order.
    const isGuess = rivals.length > 1;
    if (!isGuess && (!before || before.index <= field.index)) return;
    const soFar = adapt([], countsOf(owner, this.#layout.fields));
    if (isGuess || soFar.some(({ index }) => index > field.index))
      keep(owner).order = keysOf([...soFar, field]);
  }

  runsOf(owner: Owner, fields: readonly Field[], keys: readonly string[] = []): Run[] | undefined {
    const counts = countsOf(owner, fields);
    if (counts.size < 2) return undefined;
    const remembered = this.#fieldsOf(keys);
    const wanted = adapt(remembered, counts);
    const isAsRead =
      wanted.length === remembered.length && wanted.every((field, at) => field === remembered[at]);
    const order = isAsRead ? wanted : this.#accepted(wanted, counts);
    return isInMemberOrder(order) ? undefined : runsIn(order, fields, counts);
  }

  mend(owner: Owner): void {
    const counts = countsOf(owner, this.#layout.fields);
    const read = this.#fieldsOf(keptOf(owner)?.order ?? []);
    const order = this.#accepted(adapt(read, counts), counts);
    if (read.length > 0 || !isInMemberOrder(order)) keep(owner).order = keysOf(order);
  }

  /** Where no order will do, it is the one wanted, and the writer says what is wrong with that. */
  #accepted(wanted: Order, counts: Counts): Order {
    const model = (this.#model ??= new MemberModel(this.#content));
    return model.accepts(wanted) ? wanted : (findOrder(model, wanted, counts) ?? wanted);
  }

  #fieldsOf(keys: readonly string[]): Order {
    return keys
      .map((key) => this.#layout.byKey.get(key))
      .filter((field): field is Field => field !== undefined);
  }
}

/** What is no array counts as one item: the items of an async iterable are written side by side. */
function countsOf(owner: Owner, fields: readonly Field[]): Counts {
  const counts = new Map<Field, number>();
  for (const field of fields) {
    const value = owner[field.key];
    const count = field.many && isArray(value) ? value.length : Number(value !== undefined);
    if (count > 0) counts.set(field, count);
  }
  return counts;
}

function keysOf(order: Order): string[] {
  return order.map(({ key }) => key);
}

function isInMemberOrder(order: Order): boolean {
  return order.every((field, at) => field.index >= (order[at - 1]?.index ?? 0));
}

/** A member without items gets a run too, in which the writer may supply its default. */
function runsIn(order: Order, fields: readonly Field[], counts: Counts): Run[] {
  const runs: { field: Field; from: number; to: number }[] = [];
  const written = new Map<Field, number>();
  for (const field of order) {
    const from = written.get(field) ?? 0;
    const last = runs[runs.length - 1];
    if (last?.field === field) last.to++;
    else runs.push({ field, from, to: from + 1 });
    written.set(field, from + 1);
  }
  for (const field of fields.filter((each) => !counts.has(each)))
    runs.splice(
      placeFor(
        field,
        runs.map((run) => run.field),
      ),
      0,
      { field, from: 0, to: 0 },
    );
  return runs;
}
