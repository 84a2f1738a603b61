/** The JSON form of the members that differ: a set is an array, a reference an id, and a choice `{ name, value }`. */
import { quote, XmlError } from "../../base/error.js";
import { isArray, isObject, own, type Owner } from "../../base/records.js";
import { describeValue, foundText, listed } from "../../base/wording.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Field } from "../../linked/content/layout.js";
import type { Linker } from "../../linked/linker.js";
import type { JsonCopier, Mapping, Member, OwnJson } from "../../linked/own-shapes.js";
import { settleAbsent } from "./absent.js";
import { branchesFor, elementsOf, rememberBranch } from "./branches.js";
import { fromItems, toItems } from "./collections.js";
import { idOf, Ids, idText } from "./ids.js";

export function copyJson(linker: Linker, copier: JsonCopier): OwnJson {
  return copier.makesJson ? new ToJson(linker, copier) : new FromJson(linker, copier);
}

/** Copies a member's value, with its items in an array. `branch` copies one value of a choice. */
function copyItems(
  copier: JsonCopier,
  { field, attribute, text, map, traits }: Member,
  value: unknown,
  branch: (field: Field, item: unknown, index: number) => unknown,
): unknown {
  if (map) return isObject(value) ? copier.map(map, value) : value;
  if (field && !traits.choice) return copier.field(field, value);
  if (field?.many) return isArray(value) ? value.map((item, at) => branch(field, item, at + 1)) : value;
  if (field) return branch(field, value, 0);
  const type = attribute?.type ?? text;
  return type && copier.simple(type, value);
}

/** The value has been validated. */
class ToJson implements OwnJson {
  readonly #linker: Linker;
  readonly #copier: JsonCopier;

  constructor(linker: Linker, copier: JsonCopier) {
    this.#linker = linker;
    this.#copier = copier;
  }

  valueOf(member: Member, value: unknown): unknown {
    const items = toItems(member, value);
    if (member.traits.refers) {
      const id = (target: unknown): unknown =>
        isObject(target) ? idOf(this.#linker, member, target) : target;
      return isArray(items) ? items.map(id) : id(items);
    }
    return copyItems(this.#copier, member, items, (field, item, index) => {
      const [element] = branchesFor(this.#linker, field, item);
      return element && { name: element.name.local, value: this.#copier.element(element, item, index) };
    });
  }

  assign(_: ComplexType, copy: Owner, member: Member, value: unknown): void {
    copy[member.key] = this.valueOf(member, value);
  }

  complete(): void {}

  finish(): void {}
}

/** The result is validated afterwards, which names what is not plain here. */
class FromJson implements OwnJson {
  readonly #copier: JsonCopier;
  readonly #ids: Ids<undefined>;
  readonly #references: (() => XmlError | undefined)[] = [];

  constructor(linker: Linker, copier: JsonCopier) {
    this.#copier = copier;
    this.#ids = new Ids(linker);
  }

  valueOf(member: Member, json: unknown): unknown {
    const items = copyItems(this.#copier, member, json, (field, entry, index) => {
      const elements = elementsOf(field);
      const element = isObject(entry) && elements.find(({ name }) => name.local === entry["name"]);
      if (!element) {
        const names = listed(elements.map(({ name }) => quote(name.local)));
        const found = describeValue(isObject(entry) ? entry["name"] : entry);
        throw this.#copier.fault(
          "type",
          `expected { name, value } with the name ${names}, but found ${found}`,
        );
      }
      const value = this.#copier.element(element, entry["value"], index);
      rememberBranch(value, element);
      return value;
    });
    return fromItems(member, items);
  }

  assign(type: ComplexType, copy: Owner, member: Member, json: unknown): void {
    if (member.traits.refers) return this.#refer(copy, member, json);
    const value = (copy[member.key] = this.valueOf(member, json));
    const id = member.traits.id && idText(member, value);
    if (id !== undefined) this.#ids.add(id, copy, type, undefined);
  }

  #refer(copy: Owner, member: Member, json: unknown): void {
    const { path, members } = this.#copier.fault("key", "");
    this.#references.push(() => {
      for (const id of [json].flat()) {
        const reason =
          typeof id === "string"
            ? this.#ids.describeFault(member, id)
            : `expected an id, but found ${describeValue(id)}`;
        if (reason)
          return new XmlError(
            "key",
            { text: reason, constraint: "IDREF", found: foundText(id) },
            { path: `${path}/@${member.attribute?.name.local}`, members },
          );
      }
      copy[member.key] = this.#ids.resolve(member, json);
      return undefined;
    });
  }

  complete({ members }: Mapping, copy: Owner, source: Owner): void {
    for (const member of members.values()) {
      const json = own(source, member.key);
      const isNil = json === null && !member.field?.many && member.field?.element?.nillable;
      if ((json ?? undefined) === undefined && !isNil) settleAbsent(copy, member, false);
    }
  }

  finish(report: (fault: XmlError) => void): void {
    for (const resolve of this.#references) {
      const fault = resolve();
      if (fault) report(fault);
    }
  }
}
