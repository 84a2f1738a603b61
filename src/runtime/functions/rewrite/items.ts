/** The tree that a text and a value are both turned into, so that they can be compared. */
import { descendants, memo } from "../../base/records.js";
import { XSI } from "../../xml/namespaces.js";
import type { QName, XmlNodeAttribute } from "../../xml/node.js";
import { expandedName } from "../../xml/qname.js";

/** An element, or a run of text, which has no name. */
export interface Item extends Readonly<QName> {
  readonly attributes: readonly XmlNodeAttribute[];
  readonly children: readonly Item[];
  readonly text: string;
}

export const NO_ITEMS = [] as readonly never[];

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

/** Numbers items, so that two have the same number exactly if they and all that is in them are described alike. */
export class Signatures {
  readonly #describe: (item: Item) => string;
  readonly #byItem = new Map<Item, number>();
  readonly #byContent = new Map<string, number>();

  /** `describe` leaves an item's children out. An item described as `""` does not count. */
  constructor(describe: (item: Item) => string) {
    this.#describe = describe;
  }

  readonly of = (root: Item): number => {
    const numbers = this.#byItem;
    if (numbers.has(root)) return numbers.get(root) as number;
    const unnumbered = [root];
    for (const { children } of unnumbered)
      for (const child of children) if (!numbers.has(child)) unnumbered.push(child);
    for (const item of unnumbered.reverse()) {
      const description = this.#describe(item);
      const children = item.children.map((child) => numbers.get(child)).filter((number) => number !== 0);
      const content = isText(item) ? `>${description}` : `${children.join()}<${description}`;
      numbers.set(
        item,
        description === "" ? 0 : memo(this.#byContent, content, () => this.#byContent.size + 1),
      );
    }
    return numbers.get(root) as number;
  };
}
