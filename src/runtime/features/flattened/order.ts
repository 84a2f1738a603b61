/** The order of a value's children, and what becomes of it when items are added and removed. */
import type { Field } from "../../linked/content/layout.js";

/** For each child in turn, the member that holds it. */
export type Order = readonly Field[];

/** How many items each member has, for those that have any, in the order of the members. */
export type Counts = ReadonlyMap<Field, number>;

/**
 * An order for so many items that keeps to a remembered one. A member that has fewer items now gives up its last
 * places, and one that has more gets them after its last.
 */
export function adapt(remembered: Order, counts: Counts): Order {
  const left = new Map(counts);
  const lastPlaces = new Map<Field, number>();
  const order: Field[] = [];
  for (const field of remembered) {
    const count = left.get(field) ?? 0;
    if (count === 0) continue;
    left.set(field, count - 1);
    lastPlaces.set(field, order.push(field));
  }

  const additions: { field: Field; count: number; place: number }[] = [];
  for (const [field, count] of left)
    if (count > 0) additions.push({ field, count, place: lastPlaces.get(field) ?? placeFor(field, order) });
  if (additions.length === 0) return order;

  const adapted: Field[] = [];
  let copied = 0;
  for (const { field, count, place } of additions.sort((a, b) => a.place - b.place)) {
    while (copied < place) adapted.push(order[copied++] as Field);
    for (let added = 0; added < count; added++) adapted.push(field);
  }
  return adapted.concat(order.slice(copied));
}

/** Where a member goes that an order does not have: after all those that the schema names before it. */
export function placeFor(field: Field, order: Order): number {
  let place = order.length;
  while (place > 0 && (order[place - 1] as Field).index > field.index) place--;
  return place;
}
