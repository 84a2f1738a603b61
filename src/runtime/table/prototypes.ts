import { parseLiteral } from "../datatypes/index.js";
import { isArray, memo, own, type Owner, prototypeOf } from "../records.js";
import { attributeKey, lineage } from "./attributes.js";
import type { Linker } from "./linker.js";
import type { Table } from "./table.js";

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

/** Puts attribute defaults and `xSpecified` accessors on the classes' prototypes, without linking any type. */
export function equipPrototypes(linker: Linker): void {
  const { table } = linker;
  for (const [prototype, key] of linker.keysByPrototype) {
    for (const [accessor, member] of Object.entries(own(table.bindings, key)?.specified ?? {})) {
      defineSpecified(prototype, accessor, member);
    }
    for (const name of namesWithDefaults(table, key)) {
      const member = attributeKey(table, key, name);
      defineLazily(prototype, member, () => defaultOf(linker, key, member));
    }
  }
}

/**
 * The attributes whose default a prototype has to answer for. An extension inherits its base's answers.
 * A restriction may change or remove a default, and its class need not extend its base's, so it gives all its own.
 */
function namesWithDefaults(table: Table, key: string): string[] {
  const ancestry = lineage(table, key).map(([, def]) => def);
  return (ancestry[0]?.restricts ? ancestry : ancestry.slice(0, 1))
    .flatMap((def) => def.attributes ?? [])
    .filter((attribute) => !attribute.required && (attribute.fixed ?? attribute.default) !== undefined)
    .map((attribute) => attribute.name);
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
