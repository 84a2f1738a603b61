/**
 * A tree of elements and text in a few flat arrays, in document order. `rewrite` holds a document several times over,
 * and looks closely only at the few places that differ, so an object for every item would cost most of its time.
 */
import type { QName, XmlNodeAttribute } from "../../xml/node.js";

export interface PrefixedAttribute extends XmlNodeAttribute {
  readonly prefix: string;
}

/** The numbers that every item has. A kind of tape may add its own after them. */
const END = 0;
const FIRST_ATTRIBUTE = 1;
export const FIRST_OWN_COLUMN = 2;

/** An attribute takes four places: its namespace, local name, prefix and value. */
const ATTRIBUTE_WIDTH = 4;

export class Tape<Name extends QName = QName> {
  /** For each item, an element's name or the text. */
  readonly heads: (Name | string)[] = [];
  readonly #attributes: string[] = [];
  readonly #width: number;
  #numbers = new Int32Array(1024);
  readonly #open: number[] = [];

  constructor(columns: number) {
    this.#width = columns;
  }

  get(at: number, column: number): number {
    return this.#numbers[at * this.#width + column] as number;
  }

  set(at: number, column: number, value: number): void {
    this.#numbers[at * this.#width + column] = value;
  }

  /** Adds text, or an element that is yet to be closed. Gives its place. */
  add(head: Name | string): number {
    const at = this.heads.push(head) - 1;
    if ((at + 1) * this.#width > this.#numbers.length) {
      const larger = new Int32Array(2 * this.#numbers.length);
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    this.set(at, END, at + 1);
    this.set(at, FIRST_ATTRIBUTE, this.#attributes.length);
    if (typeof head !== "string") this.#open.push(at);
    return at;
  }

  /** For the element just added. */
  addAttribute({ namespace, local }: QName, prefix: string, value: string): void {
    this.#attributes.push(namespace, local, prefix, value);
  }

  /** Gives the place of the element that it closes. */
  close(): number {
    const at = this.#open.pop() as number;
    this.set(at, END, this.heads.length);
    return at;
  }

  /** The places of the elements that are open, outermost first. */
  get open(): readonly number[] {
    return this.#open;
  }

  /** The place after an item and all that is in it. */
  endOf(at: number): number {
    return this.get(at, END);
  }

  childrenOf(at: number): number[] {
    const places: number[] = [];
    for (let child = at + 1, end = this.endOf(at); child < end; child = this.endOf(child)) places.push(child);
    return places;
  }

  attributesOf(at: number): readonly PrefixedAttribute[] {
    const all = this.#attributes;
    const first = this.get(at, FIRST_ATTRIBUTE);
    const end = at + 1 < this.heads.length ? this.get(at + 1, FIRST_ATTRIBUTE) : all.length;
    if (first === end) return NONE;
    const found: PrefixedAttribute[] = [];
    for (let from = first; from < end; from += ATTRIBUTE_WIDTH)
      found.push({
        namespace: all[from]!,
        local: all[from + 1]!,
        prefix: all[from + 2]!,
        value: all[from + 3]!,
      });
    return found;
  }
}

export const NONE: readonly never[] = Array.of<never>();
