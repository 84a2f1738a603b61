import { isArray, memo, own, type Owner, prototypeOf } from "../base/records.js";
import { parseLiteral } from "../datatypes/index.js";
import type { AttributeDef } from "../table/definitions.js";
import { lineage } from "../table/derivation.js";
import { attributeKey } from "./attributes.js";
import { spellForJson } from "./json-spelling.js";
import type { Linker } from "./linker.js";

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
      defineLazily(prototype, member, () => defaultOf(linker, key, member));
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

function defaultOf(linker: Linker, typeKey: string, member: string): unknown {
  const attribute = linker.complexType(typeKey).attributes.find(({ key }) => key === member);
  if (attribute?.preset === undefined || attribute.required) return undefined;
  const value = parseLiteral(attribute.type, attribute.preset);
  // Every instance shares it, so a push would change them all and be written for none.
  return isArray(value) ? Object.freeze(value) : value;
}

/** An accessor that becomes a plain property at its first use, so that assigning to instances stays fast. */
function defineLazily(prototype: object, key: string, compute: () => unknown): void {
  const settle = (): unknown => {
    const value = compute();
    Object.defineProperty(prototype, key, { value, writable: true, configurable: true });
    return value;
  };
  defineAccessor(prototype, key, settle, function (value) {
    settle();
    this[key] = value;
  });
}

function defineSpecified(prototype: object, accessor: string, member: string): void {
  function get(this: Owner): boolean {
    return own(this, member) !== undefined;
  }
  defineAccessor(prototype, accessor, get, function (specified) {
    if (specified === false) Reflect.deleteProperty(this, member);
  });
}
