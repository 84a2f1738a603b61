/** An array of several dimensions is a flat one, row after row, whose sizes are kept beside it. */
import { own } from "../../runtime/base/index.js";
import { keep, keptDimensions, keptOf } from "../../runtime/embedding.js";

/** The size of each dimension of the array in a member: `[2, 3]` for two rows of three. */
export function dimensionsOf<Key extends string>(
  owner: { readonly [key in Key]?: readonly unknown[] | null | undefined },
  member: Key,
): number[] {
  const items = owner[member] ?? [];
  const kept = keptOf(items) ?? own(keptOf(owner)?.members, member);
  const [rows = 0, ...inner] = keptDimensions(items, kept);
  const row = inner.reduce((product, size) => product * size, 1);
  return [row === 0 ? rows : items.length / row, ...inner];
}

/** A copy of an array that is written with these dimensions. */
export function withDimensions<T>(items: readonly T[], dimensions: readonly number[]): T[] {
  const isWhole = dimensions.every((size) => Number.isSafeInteger(size) && size >= 0);
  if (!isWhole || dimensions.reduce((product, size) => product * size, 1) !== items.length) {
    throw new RangeError(`${items.length} items do not fill the dimensions [${dimensions.join(", ")}]`);
  }
  const copy = [...items];
  keep(copy).dimensions = [...dimensions];
  return copy;
}
