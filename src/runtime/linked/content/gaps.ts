/** Where in a value a missing element belongs, for the `members` of its fault. */
import type { Members } from "../../base/error.js";
import { isArray, isObject, memo, type Owner } from "../../base/records.js";
import { isStep } from "../own-shapes.js";
import type { Particle } from "./particle.js";

/** A content model says that an element is missing, but not from which round of a repeating sequence. The value does. */
export class Gaps {
  readonly #rounds = new WeakMap<object, Map<Particle, Iterator<Members, undefined>>>();

  /** From an element's value to the next place that lacks one of `leaves`. A choice between members has no such place. */
  next(value: Owner, leaves: readonly Particle[]): Members {
    const [leaf] = leaves;
    const outermost = ({ path }: Particle): string | undefined => path.find(({ field }) => field)?.field?.key;
    const key = leaf && outermost(leaf);
    if (!leaf || !key || isStep(key) || leaves.some((other) => outermost(other) !== key)) return [];
    if (isArray(value)) return [];
    if (leaves.length > 1 || leaf.field?.key === key) return [key];
    const byLeaf = memo(this.#rounds, value, () => new Map<Particle, Iterator<Members, undefined>>());
    return memo(byLeaf, leaf, () => gapsIn(value, leaf.path)).next().value ?? [key];
  }
}

/** `path` leads to a leaf, through the sequences whose rounds are objects. */
function* gapsIn(owner: Owner, path: readonly Particle[], isRound = false): Generator<Members, undefined> {
  const at = path.findIndex(({ field }) => field);
  const { key, group } = path[at]?.field ?? {};
  // A round may well lack what is optional in it.
  const isOptional = isRound && !group && path.some(({ min, isBranch }) => min === 0 || isBranch);
  if (key === undefined || isOptional) return undefined;
  const rounds = owner[key];
  if (!group && rounds === undefined) yield [key];
  if (!group || !isArray(rounds)) return undefined;
  for (const [index, round] of rounds.entries()) {
    if (!isObject(round)) continue;
    for (const below of gapsIn(round, path.slice(at + 1), true))
      yield [key, indexIn(rounds, index), ...below];
  }
  return undefined;
}

/** How many items a stream has let go of, before the last of a list. */
const DROPPED: unique symbol = Symbol("dropped");

type Thinned = unknown[] & { [DROPPED]?: number };

/** Shortens a list that nobody asked for, but for its last item, and remembers how long it would be. */
export function thinTo(list: Thinned, length: number): void {
  if (list.length > length)
    list[DROPPED] = (list[DROPPED] ?? 0) + list.splice(length - 1, list.length - length).length;
}

/** The index that an item has in the whole list. */
export function indexIn(list: Thinned, index: number): number {
  return index < list.length - 1 ? index : index + (list[DROPPED] ?? 0);
}
