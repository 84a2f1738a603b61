import { contentOf } from "../base/moves.js";
import { hasOwn, isArray, isObject, memo, own, type Owner, prototypeOf, put } from "../base/records.js";
import { type Datatype, unlessRefused } from "../datatypes/datatype.js";
import { parseLiteral } from "../datatypes/index.js";
import type { AttributeDef } from "../table/definitions.js";
import { lineage } from "../table/derivation.js";
import { attributeKey } from "./attributes.js";
import { spellForJson } from "./json-spelling.js";
import type { Linker } from "./linker.js";

/** Not enumerable: an instance's own copies of the defaults that are objects, by member. */
const DEFAULTS: unique symbol = Symbol.for("xsdgen.defaults");

interface Defaulted {
  [DEFAULTS]?: Map<string, { readonly value: unknown; readonly isDefault: (value: unknown) => boolean }>;
}

const ours = new WeakSet<object>();
const computed = new WeakMap<object, string[]>();

/** The members that a user's class computes. A default or an `xSpecified` is no such member: it is not data. */
export function gettersOf(prototype: object | null): string[] {
  if (prototype === null || prototype === Object.prototype) return [];
  return memo(computed, prototype, () => {
    const descriptors: [string, { get?: object }][] = Object.entries(
      Object.getOwnPropertyDescriptors(prototype),
    );
    const keys = descriptors.flatMap(([key, { get }]) => (get && !ours.has(get) ? [key] : []));
    return [...keys, ...gettersOf(prototypeOf(prototype))];
  });
}

function defineAccessor(
  prototype: object,
  key: string,
  get: (this: Owner) => unknown,
  set: (this: Owner, value: unknown) => void,
): void {
  ours.add(get);
  Object.defineProperty(prototype, key, { configurable: true, get, set });
}

/** Puts attribute defaults, `xSpecified` accessors and `toJSON` on the classes' prototypes, without linking any type. */
export function equipPrototypes(linker: Linker): void {
  const { table } = linker;
  for (const [prototype, key] of linker.keysByPrototype) {
    spellForJson(prototype);
    const specified = own(table.bindings, key)?.specified;
    for (const accessor in specified) defineSpecified(prototype, accessor, specified[accessor] ?? "");
    for (const name of namesWithDefaults(linker, key, prototype)) {
      const member = attributeKey(table, key, name);
      defineLazily(prototype, member, () => defineDefault(linker, key, prototype, member));
    }
  }
}

/**
 * The attributes whose default a prototype has to answer for: its own, and those of its ancestors that it changes,
 * removes, or cannot inherit because its class does not extend its base's.
 */
function namesWithDefaults(linker: Linker, key: string, prototype: object): string[] {
  const def = own(linker.table.types, key);
  if (!def || !("complex" in def)) return [];
  const { attributes = [], prohibited = [], restricts } = def;
  const baseKey = restricts ?? def.extends;
  const inherits = baseKey === undefined || prototypeOf(prototype) === linker.classOf(baseKey)?.prototype;
  if (restricts === undefined && inherits) return attributes.filter(hasDefault).map(({ name }) => name);
  const ancestral = lineage(linker.table, baseKey ?? "").flatMap(
    ([, base]) => base.attributes?.filter(hasDefault) ?? [],
  );
  const changed = [...prohibited, ...attributes.filter((each) => !hasDefault(each)).map(({ name }) => name)];
  return [
    ...attributes.filter(hasDefault),
    ...ancestral.filter(({ name }) => !inherits || changed.includes(name)),
  ].map(({ name }) => name);
}

function hasDefault(attribute: AttributeDef): boolean {
  return !attribute.required && (attribute.fixed ?? attribute.default) !== undefined;
}

/** An accessor that makes way for the real property at its first use, so that assigning to instances stays fast. */
function defineLazily(prototype: object, key: string, define: () => void): void {
  function get(this: Owner): unknown {
    define();
    return Reflect.get(prototype, key, this);
  }
  defineAccessor(prototype, key, get, function (value) {
    define();
    this[key] = value;
  });
}

function defineDefault(linker: Linker, typeKey: string, prototype: object, member: string): void {
  const { type, preset, required } =
    linker.complexType(typeKey).attributes.find(({ key }) => key === member) ?? {};
  const make = (): unknown =>
    type && preset !== undefined && !required ? parseLiteral(type, preset) : undefined;
  const value = make();
  if (type && [value].flat().some(isObject)) return defineCopied(prototype, member, type, make);
  // Every instance shares it, so a push would change them all and be written for none.
  const shared = isArray(value) ? Object.freeze(value) : value;
  Object.defineProperty(prototype, member, { value: shared, writable: true, configurable: true });
}

/** A `Date`, bytes and the like cannot be frozen, so each instance that asks for the default gets a copy. */
function defineCopied(prototype: object, member: string, type: Datatype, make: () => unknown): void {
  // The text shows the state that a converter's value hides.
  const textOf = (value: unknown): string =>
    `${contentOf(value)} ${unlessRefused(() => type.format(value, { facets: false, prefixFor: () => "n" }))}`;
  const text = textOf(make());
  const isDefault = (value: unknown): boolean => textOf(value) === text;
  function get(this: Owner & Defaulted): unknown {
    if (!hasOwn(this, DEFAULTS)) Reflect.defineProperty(this, DEFAULTS, { value: new Map() });
    const copies = this[DEFAULTS];
    return copies ? memo(copies, member, () => ({ value: make(), isDefault })).value : make();
  }
  defineAccessor(prototype, member, get, function (value) {
    put(this, member, value);
  });
}

/** A default that was changed in place counts as set from now on. */
export function setChangedDefaults(owner: object): void {
  const copies = (owner as Defaulted)[DEFAULTS];
  if (copies === undefined) return;
  for (const [member, { value, isDefault }] of copies) {
    if (isDefault(value)) continue;
    if (!hasOwn(owner, member)) put(owner, member, value);
    copies.delete(member);
  }
}

function defineSpecified(prototype: object, accessor: string, member: string): void {
  function get(this: Owner): boolean {
    setChangedDefaults(this);
    return own(this, member) !== undefined;
  }
  defineAccessor(prototype, accessor, get, function (specified) {
    if (specified === false) Reflect.deleteProperty(this, member);
  });
}
