/**
 * Hashes of items with all that is in them. They only guide the edit: its result is compared in full with the value, so
 * a collision can cost the layout or give an error, but cannot lose data.
 */
import { memo } from "../../base/records.js";
import type { QName } from "../../xml/node.js";
import type { Item } from "./items.js";
import type { Tape } from "./tape.js";

/** An item that does not count. */
const NOTHING = 0;

/** Two lanes of FNV-1a with different primes, of which 53 bits are kept. */
class Hash {
  #low = 0;
  #high = 0;

  begin(): this {
    this.#low = this.#high = 0x811c9dc5 | 0;
    return this;
  }

  text(text: string): this {
    let [low, high] = [this.#low, this.#high];
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      low = Math.imul(low ^ code, 0x01000193);
      high = Math.imul(high ^ code, 0x5bd1e995) ^ (high >>> 15);
    }
    this.#low = low;
    this.#high = high;
    return this.number(text.length);
  }

  number(value: number): this {
    const low = Math.imul(this.#low ^ value, 0x01000193);
    const high = Math.imul(this.#high ^ (value / 2 ** 32), 0x5bd1e995);
    this.#low = low ^ (high >>> 13);
    this.#high = high ^ (low >>> 15);
    return this;
  }

  /** Never `NOTHING`. */
  get value(): number {
    return (this.#high >>> 12) * 2 ** 32 + (this.#low >>> 0) + 1;
  }
}

export class Signatures {
  readonly #textOf: (text: string) => string;
  readonly #moreOf: ((tape: Tape, at: number) => string | undefined) | undefined;
  readonly #hash = new Hash();
  readonly #byTape = new Map<Tape, Float64Array>();
  readonly #namespaces = new Map<string, number>();

  /** Text for which `textOf` gives `""` does not count. `moreOf` gives what counts of an element beside its tag. */
  constructor(textOf: (text: string) => string, moreOf?: (tape: Tape, at: number) => string | undefined) {
    this.#textOf = textOf;
    this.#moreOf = moreOf;
  }

  readonly of = ({ tape, at }: Item): number => this.at(tape, at);

  at(tape: Tape, root: number): number {
    const known = memo(this.#byTape, tape, () => new Float64Array(tape.heads.length).fill(NaN));
    if (!Number.isNaN(known[root])) return known[root] as number;
    // Backwards, so that children come before their parent.
    for (let at = tape.endOf(root) - 1; at >= root; at--) {
      const head = tape.heads[at] as QName | string;
      known[at] = typeof head === "string" ? this.#ofText(head) : this.#ofElement(tape, at, head, known);
    }
    return known[root] as number;
  }

  #ofText(spelled: string): number {
    const text = this.#textOf(spelled);
    return text === "" ? NOTHING : this.#hash.begin().text(text).value;
  }

  #ofElement(tape: Tape, at: number, name: QName, known: Float64Array): number {
    // A sum, since the order of attributes means nothing.
    let attributes = 0;
    for (const attribute of tape.attributesOf(at))
      attributes = (attributes + this.#ofName(attribute).text(attribute.value).value) % 2 ** 52;
    const hash = this.#ofName(name).number(attributes);
    const more = this.#moreOf?.(tape, at);
    if (more !== undefined) hash.text(more);
    for (let child = at + 1, end = tape.endOf(at); child < end; child = tape.endOf(child))
      if (known[child] !== NOTHING) hash.number(known[child] as number);
    return hash.value;
  }

  #ofName({ namespace, local }: QName): Hash {
    const namespaces = this.#namespaces;
    if (!namespaces.has(namespace)) namespaces.set(namespace, namespaces.size);
    return this.#hash
      .begin()
      .number(namespaces.get(namespace) as number)
      .text(local);
  }
}
