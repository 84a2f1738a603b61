/** Which element or type a value stands for, where several may hold it. */
import { isDate, isPlain } from "../../base/built-ins.js";
import { isArray, isObject, type Owner } from "../../base/records.js";
import { describeValue, listed } from "../../base/wording.js";
import { type Datatype, unlessRefused } from "../../datatypes/datatype.js";
import { ComplexType } from "../../linked/complex-type.js";
import type { Field } from "../../linked/content/layout.js";
import type { Element } from "../../linked/element.js";
import type { Linker } from "../../linked/linker.js";
import { lineage } from "../../table/derivation.js";
import { isPreset } from "../../write/elements/text.js";

/** On a value of an interface: the element of an `XmlChoice` that it was read from. */
const BRANCH: unique symbol = Symbol.for("xsdgen.branch");

export function elementsOf({ leaves }: Field): Element[] {
  return leaves.flatMap(({ elements }) => [...elements.values()]);
}

/** The elements of an `XmlChoice` that suit a value best. Unless there is just one, it cannot be written. */
export function branchesFor(linker: Linker, field: Field, value: unknown): Element[] {
  const elements = elementsOf(field);
  if (!isObject(value) || isDate(value)) {
    const kind = isDate(value) ? "date" : typeof value;
    return elements.filter(({ type }) => !(type instanceof ComplexType) && kindOf(type, value) === kind);
  }
  const key = linker.keyOfInstance(value);
  if (key === undefined) return isArray(value) ? [] : byMembers(linker, elements, value);
  return lineage(linker.table, key)
    .flatMap(([ancestor]) => elements.filter(({ typeRef }) => typeRef === ancestor))
    .slice(0, 1);
}

/** An enum whose members are spelled by name has a kind of its own, and knows its values. */
function kindOf(type: Datatype, value: unknown): string {
  const accepts = (): boolean => unlessRefused(() => type.format(value, PLAIN)) !== undefined;
  return type.kind === "custom" && accepts() ? typeof value : type.kind;
}

const PLAIN = { facets: false, prefixFor: () => "" };

/** A literal has no class to go by. Of elements that suit it equally, the one that it was read from wins. */
function byMembers(linker: Linker, elements: readonly Element[], value: Owner): Element[] {
  const keys = setKeys(value);
  const scores = elements.map(({ type: declared }) => {
    if (!(declared instanceof ComplexType)) return -1;
    const type = linker.complexType(declared.subtypeOf?.(value) ?? declared.key);
    const placed = keys.filter((key) => type.has(key)).length;
    if (contradicts(type, value) || (placed === 0 && keys.length > 0)) return -1;
    return 2 * placed + Number(isComplete(type, value));
  });
  const best = elements.filter((_, at) => scores[at] === Math.max(0, ...scores));
  const read = best.filter(({ name }) => name.local === (value as { [BRANCH]?: string })[BRANCH]);
  return read.length > 0 ? read : best;
}

export function rememberBranch(value: unknown, { name, type }: Element): void {
  if (isObject(value) && type instanceof ComplexType && type.layout.prototype === Object.prototype)
    Object.defineProperty(value, BRANCH, { value: name.local, configurable: true });
}

/** Whether a member of a literal type, such as `kind: "circle"`, has another value. */
function contradicts({ mapping }: ComplexType, value: Owner): boolean {
  return [...(mapping?.members.values() ?? [])].some(({ key, attribute, field }) => {
    const { type, fixed } = attribute ?? field?.element ?? {};
    if (fixed === undefined || value[key] === undefined || !type || type instanceof ComplexType) return false;
    return !isPreset(type, value[key], fixed);
  });
}

function isComplete({ mapping }: ComplexType, value: Owner): boolean {
  return [...(mapping?.members.values() ?? [])].every(
    (member) => member.optional || value[member.key] !== undefined,
  );
}

/** The nearest of the interfaces that extend the declared one with a place for the most of a value's members. */
export function keyByMembers(linker: Linker, declared: string, value: Owner): string | undefined {
  const placed = (key: string): number =>
    setKeys(value).filter((member) => linker.complexType(key).has(member)).length;
  const interfaces = linker.concreteSubtypes(declared).filter((key) => !linker.classOf(key));
  const best = interfaces.reduce((a, b) => (placed(b) > placed(a) ? b : a), declared);
  return best === declared ? undefined : best;
}

function setKeys(value: Owner): string[] {
  return Object.keys(value).filter((key) => value[key] !== undefined);
}

/** Why a value has not just one element. */
export function describeBranches(field: Field, found: readonly Element[], value: unknown): string {
  const names = (elements: readonly Element[]): string =>
    listed(elements.map(({ name }) => `<${name.local}>`));
  if (found.length > 1)
    return `this object could be written as ${names(found)}: make it with new, or give each type a member that tells them apart`;
  const what =
    isObject(value) && !isPlain(value) ? `an instance of ${value.constructor.name}` : describeValue(value);
  return `expected a value for ${names(elementsOf(field))}, but found ${what}`;
}
