/** A reference is written as an id, and by the end of the document its object must have been written too. */
import { issueOf, type Place, quote } from "../../../base/error.js";
import { isArray, isObject, type Owner } from "../../../base/records.js";
import type { ComplexType } from "../../../linked/complex-type.js";
import type { Member } from "../../../linked/own-shapes.js";
import type { Writing } from "../../../write/writing.js";
import { idOf, Ids, idText } from "../ids.js";

interface Reference {
  readonly member: Member;
  readonly id: string;
  readonly target: Owner;
  readonly place: Place;
}

/** Stands for the id of what has been reported to have none, so that `validate` does not report it again. */
const PLACEHOLDER = "none";

export class References {
  readonly #writing: Writing;
  readonly #ids: Ids<string>;
  readonly #unchecked: Reference[] = [];

  constructor(writing: Writing) {
    this.#writing = writing;
    this.#ids = new Ids(writing.linker);
    writing.atEnd = () => this.#check();
  }

  /** The current element is this object's. */
  noteWritten(type: ComplexType, object: Owner): void {
    const writing = this.#writing;
    for (const member of type.mapping?.attributes ?? []) {
      const id = member.traits.id && idText(member, object[member.key]);
      if (id === undefined) continue;
      const first = this.#ids.add(id, object, type, writing.path);
      if (!first || (!writing.facets && first.object !== object)) continue;
      const reason =
        first.object === object
          ? `the object with the id ${quote(id)} is written at ${first.at} too: hold it once, and elsewhere with XmlRef`
          : `the id ${quote(id)} occurs twice: first at ${first.at}`;
      writing.report(
        "key",
        { text: reason, constraint: "ID", found: id },
        { step: stepOf(member), key: member.key },
      );
    }
    // A root that holds only text is complete with its start tag.
    if (writing.depth === 0 && type.text) this.#check();
  }

  /** What the attribute of a reference holds, given the member's value or the array of its items. */
  idsOf(member: Member, owner: Owner, value: unknown): unknown {
    const writing = this.#writing;
    const { key, attribute } = member;
    if (value === null || !writing.includes(owner, key, owner[key]))
      return value === null ? value : undefined;
    if (attribute?.type.kind !== "list") return this.#referTo(member, value);
    if (!isArray(value)) {
      if (typeof value === "string" && !writing.facets) return value;
      writing.reportType(`"${key}" to be an array`, value, { step: stepOf(member), key });
      return undefined;
    }
    // An xs:IDREFS cannot be empty.
    return value.length > 0 ? value.map((target) => this.#referTo(member, target)) : undefined;
  }

  #referTo(member: Member, target: unknown): string {
    const writing = this.#writing;
    // What a lenient reader could not resolve.
    if (typeof target === "string" && !writing.facets) return target;
    const part = { step: stepOf(member), key: member.key };
    const id = isObject(target) ? idOf(writing.linker, member, target) : undefined;
    if (!isObject(target)) writing.reportType("the object to refer to", target, part);
    else if (id === undefined)
      writing.report(
        "key",
        { text: "the object that this refers to has no valid id: give it one", constraint: "IDREF" },
        part,
      );
    else this.#unchecked.push({ member, id, target, place: writing.place(part) });
    return id ?? PLACEHOLDER;
  }

  #check(): void {
    for (const { member, id, target, place } of this.#unchecked.splice(0)) {
      const written = this.#ids.get(id);
      const nowhere = `the object with the id ${quote(id)} is written nowhere`;
      const reason = !written
        ? `${nowhere}: hold it in a member without XmlRef too`
        : written === target
          ? this.#ids.describeFault(member, id)
          : `${nowhere}, but another with that id is: refer to that one`;
      if (reason)
        this.#writing.raise(issueOf("key", { text: reason, constraint: "IDREF", found: id }, place));
    }
  }
}

function stepOf({ attribute }: Member): string {
  return `/@${attribute?.name.local}`;
}
