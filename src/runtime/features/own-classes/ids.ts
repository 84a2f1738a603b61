/** `XmlId` and `XmlRef`: the objects of one document by their ids. */
import { quote } from "../../base/error.js";
import { isArray, type Owner } from "../../base/records.js";
import { listed } from "../../base/wording.js";
import { unlessRefused } from "../../datatypes/datatype.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Linker } from "../../linked/linker.js";
import type { Member } from "../../linked/own-shapes.js";
import { lineage } from "../../table/derivation.js";
import { fromItems } from "./collections.js";

/** `At` is whatever names a place to those who use this. */
export class Ids<At> {
  readonly #linker: Linker;
  readonly #objects = new Map<string, { object: Owner; type: ComplexType; at: At }>();

  constructor(linker: Linker) {
    this.#linker = linker;
  }

  /** If an object has this id already, that one stays and is returned. */
  add(id: string, object: Owner, type: ComplexType, at: At): { object: Owner; at: At } | undefined {
    const first = this.#objects.get(id);
    if (!first) this.#objects.set(id, { object, type, at });
    return first;
  }

  get(id: string): Owner | undefined {
    return this.#objects.get(id)?.object;
  }

  /** Why a member cannot refer to this id. */
  describeFault({ traits: { refers = [] } }: Member, id: string): string | undefined {
    const linker = this.#linker;
    const type = this.#objects.get(id)?.type;
    if (!type) return `nothing has the id ${quote(id)}`;
    if (lineage(linker.table, type.key).some(([key]) => refers.includes(key))) return undefined;
    const expected = listed(refers.map((key) => linker.complexType(key).label));
    return `the id ${quote(id)} is that of a ${type.label}: expected that of a ${expected}`;
  }

  /** The value of a member whose attribute holds these ids, or this one. */
  resolve(member: Member, ids: unknown): unknown {
    const objectOf = (id: unknown): unknown => this.get(String(id));
    return isArray(ids) ? fromItems(member, ids.map(objectOf)) : objectOf(ids);
  }
}

/** The text of an id. Nothing if the value is unfit for one, which is reported where its attribute is read or written. */
export function idText({ attribute }: Member, value: unknown): string | undefined {
  if (value === undefined) return undefined;
  return unlessRefused(() => attribute?.type.format(value, { facets: false, prefixFor: () => "" }));
}

/** The id of an object that a member refers to. */
export function idOf(linker: Linker, { traits: { refers = [] } }: Member, object: Owner): string | undefined {
  const bound = linker.keyOfInstance(object);
  return (bound === undefined ? refers : [bound])
    .flatMap((key) => [...(linker.complexType(key).mapping?.members.values() ?? [])])
    .flatMap((member) => (member.traits.id && idText(member, object[member.key])) ?? [])[0];
}
