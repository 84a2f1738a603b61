/**
 * Traces the draft of the old value back to the text that it was read from. The two mostly agree. But reading and
 * writing may reorder children, respell values, rename by an alias or a repair, drop what is blank and supply a default.
 */
import type { QName, XmlNodeAttribute } from "../../xml/node.js";
import { expandedName } from "../../xml/qname.js";
import { isBlank, isSameTag, isText, type Item, tagKey } from "./items.js";
import { Pairing } from "./pairing.js";
import { Signatures } from "./signatures.js";

/**
 * What is spelled as the writer spells it stays as it is in the draft. So if a key is as frequent on both sides, no
 * entry that has it in the draft came from one that lacks it in the text.
 */
const equallyMany = (left: number, right: number): boolean => left === right;

const foldedName = ({ local }: QName): string => local.toLowerCase();

/** Signatures that overlook the white space by which a text is laid out. */
export function roughSignatures(): Signatures {
  return new Signatures((text) => text.trim());
}

/** The source of each of a draft's children that has one. */
export function traceChildren<T extends Item>(
  source: readonly T[],
  draft: readonly Item[],
  rough: Signatures,
): Map<Item, T> {
  const sources = new Map<Item, T>();
  for (const isOfKind of [isText, (item: Item) => !isText(item)]) {
    const [left, right] = [source.filter(isOfKind), draft.filter(isOfKind)];
    const agree =
      left.length === right.length && left.every((item, at) => isSameTag(item, right[at] as Item));
    const partners = agree ? undefined : pairChildren(left, right, rough);
    for (const [at, item] of right.entries()) {
      const partner = left[partners?.[at] ?? at];
      if (partner) sources.set(item, partner);
    }
  }
  return sources;
}

function pairChildren(source: readonly Item[], draft: readonly Item[], rough: Signatures): number[] {
  const pairing = new Pairing(source, draft);
  const unlessBlank = (keyOf: (item: Item) => unknown) => (item: Item) =>
    isBlank(item) ? undefined : keyOf(item);
  const content = ({ children }: Item): string => children.map(rough.of).filter(Boolean).join();
  const keys = [
    rough.of,
    tagKey,
    expandedName,
    foldedName,
    unlessBlank(foldedName),
    unlessBlank(content),
    unlessBlank(() => ""),
  ];
  for (const keyOf of keys) pairing.pairBy(keyOf, equallyMany);
  for (const keyOf of [rough.of, unlessBlank(expandedName), expandedName]) pairing.pairBy(keyOf);
  return pairing.ofRight;
}

/** For each of a draft's attributes, its source, if it has one. */
export function traceAttributes<T extends XmlNodeAttribute>(
  source: readonly T[],
  draft: readonly XmlNodeAttribute[],
): (T | undefined)[] {
  const pairing = new Pairing<XmlNodeAttribute>(source, draft);
  const keys: ((attribute: XmlNodeAttribute) => unknown)[] = [
    expandedName,
    foldedName,
    ({ value }) => value,
    ({ namespace, value }) => (value === "" ? undefined : namespace),
  ];
  for (const keyOf of keys) pairing.pairBy(keyOf, equallyMany);
  return pairing.ofRight.map((at) => source[at]);
}
