/** A reference may come before the object that it refers to, so its member is set later. */
import { type Place, quote } from "../../../base/error.js";
import type { Owner } from "../../../base/records.js";
import type { ComplexType } from "../../../linked/complex-type.js";
import type { Member } from "../../../linked/own-shapes.js";
import type { Reading } from "../../../read/reading.js";
import { Ids } from "../ids.js";

interface Reference {
  readonly owner: Owner;
  readonly member: Member;
  /** An id, or an array of them. */
  readonly value: unknown;
  readonly place: Place;
}

export class References {
  /** The objects with an id whose end tag is still to come. */
  readonly unfinished = new Set<Owner>();
  readonly #reading: Reading;
  readonly #ids: Ids<Place>;
  readonly #waiting: Reference[] = [];
  /** How many of those, from the first on, are known to refer to complete objects. */
  #ready = 0;

  constructor(reading: Reading) {
    this.#reading = reading;
    this.#ids = new Ids(reading.linker);
  }

  addId(type: ComplexType, object: Owner, member: Member, id: string): void {
    const place = this.#reading.place(member.attribute?.name.local);
    this.unfinished.add(object);
    const first = this.#ids.add(id, object, type, place)?.at;
    if (!first) return;
    const where = `${first.path}${first.line ? ` (${first.line}:${first.column})` : ""}`;
    this.#reading.repair(
      "values",
      "key",
      { text: `the id ${quote(id)} occurs twice: first at ${where}`, constraint: "ID", found: id },
      () => place,
    );
  }

  add(owner: Owner, member: Member, value: unknown): void {
    this.#waiting.push({ owner, member, value, place: this.#reading.place(member.attribute?.name.local) });
  }

  /** For a stream: sets the references so far if all that they refer to is complete, and says whether it did. */
  settle(): boolean {
    const isReady = (id: string): boolean => {
      const object = this.#ids.get(id);
      return object !== undefined && !this.unfinished.has(object);
    };
    for (let next = this.#waiting[this.#ready]; next; next = this.#waiting[++this.#ready])
      if (![next.value].flat().map(String).every(isReady)) return false;
    this.resolve();
    return true;
  }

  /** Under the `values` repair, a member with a reference that leads nowhere holds the ids. */
  resolve(): void {
    for (const { owner, member, value, place } of this.#waiting) {
      const faults = [value]
        .flat()
        .map(String)
        .flatMap((found) => {
          const text = this.#ids.describeFault(member, found);
          return text ? [{ text, constraint: "IDREF", found } as const] : [];
        });
      for (const fault of faults) this.#reading.repair("values", "key", fault, () => place);
      owner[member.key] = faults.length > 0 ? value : this.#ids.resolve(member, value);
    }
    this.#waiting.length = this.#ready = 0;
  }
}
