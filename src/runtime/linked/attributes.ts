import { reversed } from "../base/arrays.js";
import { intern, own } from "../base/records.js";
import type { Datatype } from "../datatypes/datatype.js";
import type { AttributeDef } from "../table/definitions.js";
import { lineage } from "../table/derivation.js";
import { entry } from "../table/entry.js";
import type { Table } from "../table/table.js";
import { splitName } from "../xml/names.js";
import type { Linker } from "./linker.js";
import type { Name } from "./names.js";

/** An attribute of a complex type, and the member that holds it. */
export interface AttributeField {
  readonly key: string;
  readonly name: Name;
  readonly type: Datatype;
  readonly required: boolean;
  /** Whether the alternatives of descendants see it. */
  readonly inheritable: boolean;
  readonly fixed: string | undefined;
  /** Its fixed or default value. */
  readonly preset: string | undefined;
  /** Former local names, under which it is still read. */
  aliases?: readonly string[] | undefined;
}

/** The member that holds an attribute in the class of a type. */
export function attributeKey(table: Table, typeKey: string, name: string): string {
  for (const [key] of lineage(table, typeKey)) {
    const member = own(own(table.bindings, key)?.attributes, name);
    if (member !== undefined) return member;
  }
  return splitName(name)[1];
}

export function linkAttributes(linker: Linker, typeKey: string): AttributeField[] {
  const { table } = linker;
  const defs = new Map<string, AttributeDef>();
  for (const [, def] of reversed(lineage(table, typeKey))) {
    for (const name of def.prohibited ?? []) defs.delete(name);
    for (const attribute of def.attributes ?? []) defs.set(attribute.name, attribute);
  }
  return [...defs.values()].map((def) => {
    const name = linker.names.of(def.name);
    return {
      key: intern(attributeKey(table, typeKey, def.name)),
      name,
      type: linker.simpleType(def.type ?? entry(table.attributes, def.name).type),
      required: def.required ?? false,
      inheritable: def.inheritable ?? false,
      fixed: def.fixed,
      preset: def.fixed ?? def.default,
    };
  });
}
