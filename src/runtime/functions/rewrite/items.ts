/** The tree that a text and a value are both turned into, so that they can be compared. */
import { XSI } from "../../xml/namespaces.js";
import type { QName, XmlNodeAttribute } from "../../xml/node.js";
import { expandedName, sameName } from "../../xml/qname.js";
import type { PrefixedAttribute, Tape } from "./tape.js";

/** An element, or a run of text, which has no name. It is a view on a tape, made when something asks for it. */
export abstract class Item<T extends Tape = Tape> implements QName {
  readonly tape: T;
  readonly at: number;
  readonly namespace: string;
  readonly local: string;
  readonly text: string;
  #children: readonly this[] | undefined;

  constructor(tape: T, at: number) {
    const head = tape.heads[at] as QName | string;
    this.tape = tape;
    this.at = at;
    this.namespace = typeof head === "string" ? "" : head.namespace;
    this.local = typeof head === "string" ? "" : head.local;
    this.text = typeof head === "string" ? head : "";
  }

  get attributes(): readonly PrefixedAttribute[] {
    return this.tape.attributesOf(this.at);
  }

  get children(): readonly this[] {
    return (this.#children ??= this.tape.childrenOf(this.at).map((at) => this.itemAt(at)));
  }

  /** Another item of the same tape. */
  itemAt(at: number): this {
    return new (this.constructor as new (tape: T, at: number) => this)(this.tape, at);
  }

  /** The same element, as if it had only the children at these places. */
  withChildren(places: readonly number[]): this {
    const view = this.itemAt(this.at);
    view.#children = places.map((at) => this.itemAt(at));
    return view;
  }
}

export function isText(item: Item): boolean {
  return item.local === "";
}

/** An item and all that is in it. */
export function itemsIn(root: Item): Item[] {
  return Array.from({ length: root.tape.endOf(root.at) - root.at }, (_, nth) => root.itemAt(root.at + nth));
}

export function isSpace(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

/** Whether an item holds nothing but white space and bare elements. Only such a one can be read as absent. */
export function isBlank({ tape, at: root }: Item): boolean {
  for (let at = root; at < tape.endOf(root); at++) {
    const head = tape.heads[at];
    if (typeof head === "string" ? !isSpace(head) : at > root && tape.attributesOf(at).length > 0)
      return false;
  }
  return true;
}

export function instanceAttribute({ attributes }: Item, name: "type" | "nil"): string | undefined {
  return attributes.find(({ namespace, local }) => namespace === XSI && local === name)?.value;
}

/** The name and the attributes, whatever their order and prefixes. No name or value holds U+0000. */
export function tagKey(item: Item): string {
  return expandedName(item) + keyOf(item.attributes);
}

function keyOf(attributes: readonly XmlNodeAttribute[]): string {
  const keys = attributes.map((attribute) => `\0${expandedName(attribute)}\0${attribute.value}`);
  return keys.sort().join("");
}

export function isSameTag(a: Item, b: Item): boolean {
  return sameName(a, b) && areSame(a.attributes, b.attributes);
}

function areSame(left: readonly XmlNodeAttribute[], right: readonly XmlNodeAttribute[]): boolean {
  if (left.length !== right.length) return false;
  const isInStep = left.every((attribute, at) => {
    const other = right[at] as XmlNodeAttribute;
    return attribute.value === other.value && sameName(attribute, other);
  });
  return isInStep || keyOf(left) === keyOf(right);
}

/** Whether two documents say the same. A node's prefixes, which depend on where it was read, do not count. */
export function isAlike(left: Tape, right: Tape): boolean {
  if (left.heads.length !== right.heads.length) return false;
  return left.heads.every((head, at) => {
    const other = right.heads[at] as QName | string;
    if (typeof head === "string" || typeof other === "string") return head === other;
    const isSameShape = sameName(head, other) && left.endOf(at) === right.endOf(at);
    return isSameShape && areSame(left.attributesOf(at), right.attributesOf(at));
  });
}
