/**
 * Finds which old child each new one is, or was before it changed. The start is Heckel's method, which is linear:
 * what occurs once on each side is the same thing, and so are the equal neighbours of such a pair.
 */
import { memo } from "../../base/records.js";
import { expandedName, sameName } from "../../xml/qname.js";
import { isText, type Item, itemsIn } from "./items.js";
import { FREE, type Indexes, longestRising, Pairing } from "./pairing.js";
import type { Signatures } from "./signatures.js";

/**
 * For each of `after`, its index in `before`, or `FREE` if it is new.
 * `onGuess` hears where nothing tells the items that changed from those that came or went.
 */
export function align(
  before: readonly Item[],
  after: readonly Item[],
  signatures: Signatures,
  onGuess: () => void,
): number[] {
  const pairing = new Pairing(before, after);
  const extend = (left: number, right: number, step: number): void => {
    const isEqual = (a?: Item, b?: Item): boolean =>
      a !== undefined && b !== undefined && signatures.of(a) === signatures.of(b);
    while (isEqual(before[left], after[right]) && pairing.pair(left, right))
      [left, right] = [left + step, right + step];
  };
  extend(0, 0, 1);
  extend(before.length - 1, after.length - 1, -1);

  const { left, right } = pairing.free();
  if (left.length > 1 || right.length > 1) {
    pairing.pairBy(signatures.of, (lefts, rights) => lefts === 1 && rights === 1);
    pairSimilar(pairing, signatures);
    for (const step of [1, -1]) {
      for (const [at, partner] of pairing.ofRight.entries())
        if (partner !== FREE) extend(partner + step, at + step, step);
    }
  }

  const gaps = gapsOf(pairing);
  for (const gap of gaps) {
    if (gap.left.length === gap.right.length) pairInPlace(pairing, gap, signatures);
    pairing.pairBy(signatures.of, undefined, gap);
  }
  pairing.pairBy(signatures.of);
  const byPosition = (lefts: number, rights: number): boolean => {
    if (lefts > 0 && lefts !== rights) onGuess();
    return true;
  };
  for (const gap of gaps) pairing.pairBy(expandedName, byPosition, gap);
  return pairing.ofRight;
}

/** The free children between each two pairs that have kept their order. */
function gapsOf(pairing: Pairing<Item>): Indexes[] {
  const gaps: Indexes[] = [];
  const between = (from: number, to: number): number[] =>
    Array.from({ length: to - from }, (_, at) => from + at);
  let [left, right] = [0, 0];
  for (const rightEnd of [...longestRising(pairing.ofRight), pairing.right.length]) {
    const leftEnd = pairing.ofRight[rightEnd] ?? pairing.left.length;
    if (leftEnd > left && rightEnd > right)
      gaps.push(pairing.free({ left: between(left, leftEnd), right: between(right, rightEnd) }));
    [left, right] = [leftEnd + 1, rightEnd + 1];
  }
  return gaps;
}

/** Where a list has kept its length, a simple value that differs was more likely assigned than moved. */
function pairInPlace(pairing: Pairing<Item>, { left, right }: Indexes, signatures: Signatures): void {
  for (const [nth, at] of left.entries()) {
    const partner = right[nth] as number;
    const [old, fresh] = [pairing.left[at] as Item, pairing.right[partner] as Item];
    const isAssigned = sameName(old, fresh) && isSimple(old) && isSimple(fresh);
    if (isAssigned || signatures.of(old) === signatures.of(fresh)) pairing.pair(at, partner);
  }
}

function isSimple({ children }: Item): boolean {
  return children.every(isText);
}

/** Pairs changed elements that still share half of their traits, one of which no other old one has: an id, say. */
function pairSimilar(pairing: Pairing<Item>, signatures: Signatures): void {
  const { left, right } = pairing.free();
  if (left.length === 0 || right.length === 0) return;
  const traits = new Map(left.map((at) => [at, traitsOf(pairing.left[at] as Item, signatures)]));
  const holders = new Map<string, number>();
  for (const [at, own] of traits) for (const trait of own) holders.set(trait, holders.has(trait) ? FREE : at);

  const candidates = right.flatMap((at) => {
    const fresh = pairing.right[at] as Item;
    const own = [...traitsOf(fresh, signatures)];
    const partner = mostFrequent(
      own.map((trait) => holders.get(trait) ?? FREE),
      at,
    );
    const theirs = traits.get(partner);
    if (!theirs || !sameName(pairing.left[partner] as Item, fresh)) return [];
    const share = own.filter((trait) => theirs.has(trait)).length / Math.max(own.length, theirs.size);
    return share >= 0.5 ? [{ at, partner, share }] : [];
  });
  for (const { at, partner } of candidates.sort((a, b) => b.share - a.share)) pairing.pair(partner, at);
}

/** The attributes and the texts in an element, at any depth, each with the name of what holds it. */
function traitsOf(root: Item, signatures: Signatures): Set<string> {
  const traits = new Set<string>();
  for (const item of itemsIn(root)) {
    for (const { local, value } of item.attributes) traits.add(`${item.local} ${local} ${value}`);
    for (const child of item.children) if (isText(child)) traits.add(`${item.local} ${signatures.of(child)}`);
  }
  return traits;
}

/** The index with the most votes. A tie goes to `favourite`, or else to the first. */
function mostFrequent(votes: readonly number[], favourite: number): number {
  const counts = new Map<number, number>();
  for (const vote of votes)
    if (vote !== FREE) counts.set(vote, memo(counts, vote, () => (vote === favourite ? 0.5 : 0)) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? FREE;
}
