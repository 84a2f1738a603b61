import { own, prototypeOf } from "../base/records.js";
import { keysOfMembers, type Table, TABLE_FORMAT } from "../table/table.js";
import type { Element } from "./element.js";
import { type AnyClass, type Imports, Linker } from "./linker.js";
import { equipPrototypes } from "./prototypes.js";

/** On a schema, and on the prototypes of its classes. Registered, so that every copy of the runtime finds it. */
const LINKER: unique symbol = Symbol.for("xsdgen.linker");

/** A binding table that knows its classes. */
export type Schema = Table & { readonly [LINKER]: unknown };

/** A global element whose values are of type `T`. */
export interface ElementHandle<T> {
  readonly schema: Schema;
  readonly key: string;
  /** Never set: it only carries the type. */
  readonly valueType?: T;
}

/** For generated code: joins a table to the classes and converters that it names. */
export function defineSchema(table: Table, imports: Imports = {}): Schema {
  const schema = linkSchema(table, imports);
  const linker = linkerOf(schema);
  equipPrototypes(linker);
  for (const prototype of linker.keysByPrototype.keys())
    Reflect.defineProperty(prototype, LINKER, { value: linker, configurable: true });
  return schema;
}

/** The same without a change to the classes, which may belong to another copy of the runtime. */
export function linkSchema(table: Table, imports: Imports): Schema {
  if (table.format > TABLE_FORMAT) {
    throw new Error(
      `This code was generated with table format ${table.format}, but the installed runtime reads formats up to ` +
        `${TABLE_FORMAT}: upgrade xsdgen.`,
    );
  }
  return Object.defineProperty({ ...table }, LINKER, { value: new Linker(table, imports) }) as Schema;
}

/** For generated code: the handle on a global element. */
export function defineElement<T>(schema: Schema, key: string): ElementHandle<T> {
  return { schema, key };
}

export function linkerOf(schema: Schema): Linker {
  return schema[LINKER] as Linker;
}

export function elementOf({ schema, key }: ElementHandle<unknown>): Element {
  return linkerOf(schema).element(key);
}

/** Whether the class of a binding has a member. That of a round of a sequence has no type to ask. */
export function hasMember(linker: Linker, bindingKey: string, member: string): boolean {
  if (own(linker.table.types, bindingKey)) return linker.complexType(bindingKey).has(member);
  return keysOfMembers(own(linker.table.bindings, bindingKey)?.members ?? []).includes(member);
}

/** The table that a class is bound by, and its key there. */
export function bindingOfClass(owner: AnyClass): { linker: Linker; key: string } {
  const binding = bindingOfPrototype(owner.prototype);
  if (binding) return binding;
  throw new TypeError(`${owner.name} is not bound to a schema: import it from the generated index.`);
}

/** The same for the nearest bound class in a chain of prototypes, if there is one. */
export function bindingOfPrototype(nearest: object | null): { linker: Linker; key: string } | undefined {
  for (let prototype = nearest; prototype; prototype = prototypeOf(prototype)) {
    const linker = (prototype as { [LINKER]?: Linker })[LINKER];
    const key = linker?.keysByPrototype.get(prototype);
    if (linker && key !== undefined) return { linker, key };
  }
  return undefined;
}
