/** The tree that a text and a value are both turned into, so that they can be compared. */
import { descendants, memo } from "../../base/records.js";
import { XSI } from "../../xml/namespaces.js";
import type { QName, XmlNodeAttribute } from "../../xml/node.js";
import { expandedName, sameName } from "../../xml/qname.js";

/** Where `Signatures` keep an item's numbers, which is several times quicker than a map. */
interface Numbers {
  exact: number;
  rough: number;
}

/** An element, or a run of text, which has no name. */
export interface Item extends Readonly<QName>, Numbers {
  readonly attributes: readonly XmlNodeAttribute[];
  readonly children: readonly Item[];
  readonly text: string;
}

export const NO_ITEMS: readonly never[] = Array.of<never>();

export function isText(item: Item): boolean {
  return item.local === "";
}

/** An item and all that is in it, nearest first. */
export function itemsIn(root: Item): Item[] {
  return [root, ...descendants<Item>({ get: ({ children }) => children }, root)];
}

/** Whether an item holds nothing but white space and bare elements. Only such a one can be read as absent. */
export function isBlank(root: Item): boolean {
  const saysNothing = (item: Item): boolean =>
    !/[^ \t\r\n]/.test(item.text) && (item === root || item.attributes.length === 0);
  return isText(root) ? saysNothing(root) : itemsIn(root).every(saysNothing);
}

export function instanceAttribute({ attributes }: Item, name: "type" | "nil"): string | undefined {
  return attributes.find(({ namespace, local }) => namespace === XSI && local === name)?.value;
}

/** The name and the attributes, whatever their order and prefixes. No name or value holds U+0000. */
export function tagKey(item: Item): string {
  const attributes = item.attributes.map((attribute) => `${expandedName(attribute)}\0${attribute.value}`);
  return attributes.length === 0
    ? expandedName(item)
    : `${expandedName(item)}\0${attributes.sort().join("\0")}`;
}

/** Whether two items say the same. A node's prefixes, which depend on where it was read, do not count. */
export function isAlike(first: Item, second: Item): boolean {
  const [lefts, rights] = [[first], [second]];
  for (let left = lefts.pop(); left; left = lefts.pop()) {
    const right = rights.pop() as Item;
    if (left.text !== right.text || left.children.length !== right.children.length) return false;
    if (!isSameTag(left, right)) return false;
    for (const child of left.children) lefts.push(child);
    for (const child of right.children) rights.push(child);
  }
  return true;
}

export function isSameTag(a: Item, b: Item): boolean {
  if (!sameName(a, b) || a.attributes.length !== b.attributes.length) return false;
  const isInStep = a.attributes.every((attribute, at) => {
    const other = b.attributes[at] as XmlNodeAttribute;
    return attribute.value === other.value && sameName(attribute, other);
  });
  return isInStep || tagKey(a) === tagKey(b);
}

export const UNNUMBERED = -1;

/** Numbers items, so that two have the same number exactly if they and all that is in them are described alike. */
export class Signatures {
  readonly #slot: keyof Numbers;
  readonly #describe: (item: Item) => string;
  readonly #byContent = new Map<string, number>();

  /** `describe` leaves an item's children out. An item described as `""` does not count. */
  constructor(slot: keyof Numbers, describe: (item: Item) => string) {
    this.#slot = slot;
    this.#describe = describe;
  }

  readonly of = (root: Item): number => {
    const slot = this.#slot;
    if (root[slot] !== UNNUMBERED) return root[slot];
    const waiting = [root];
    for (const { children } of waiting)
      for (const child of children) if (child[slot] === UNNUMBERED) waiting.push(child);
    for (const item of waiting.reverse()) {
      const description = this.#describe(item);
      let content = isText(item) ? ">" : "";
      for (const child of item.children) if (child[slot] !== 0) content += `${child[slot]},`;
      item[slot] = description === "" ? 0 : memo(this.#byContent, `${content}<${description}`, this.#next);
    }
    return root[slot];
  };

  readonly #next = (): number => this.#byContent.size + 1;
}
