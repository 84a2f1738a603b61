import { memo, own } from "../base/records.js";
import type { ComplexDef, Definitions, SimpleDef, TypeRef } from "../table/definitions.js";
import { isNCName } from "../xml/names.js";
import { printComplexType } from "./complex-type.js";
import type { SchemaFile } from "./schema-file.js";
import { facetsOf, printSimpleType } from "./simple-type.js";
import type { Tag } from "./tag.js";

/** A type as XSD refers to it: by a name in an attribute, or by a child element. */
export type TypeUse =
  { readonly name: string; readonly tag?: undefined } | { readonly name?: undefined; readonly tag: Tag };

export function printType(file: SchemaFile, def: SimpleDef | ComplexDef, name?: string): Tag {
  return "complex" in def ? printComplexType(file, def, name) : printSimpleType(file, def, name);
}

export function useType(file: SchemaFile, type: TypeRef): TypeUse {
  const ref = skipAliases(file.set.definitions, type);
  if (typeof ref !== "string") return { tag: printSimpleType(file, ref) };
  const def = file.set.shared.has(ref) ? undefined : anonymousDef(file.set.definitions, ref);
  return def ? { tag: printType(file, def) } : { name: nameOf(file, ref) };
}

/** For the base of a complex type, which cannot stand in place. */
export function baseName(file: SchemaFile, key: string): string {
  const ref = skipAliases(file.set.definitions, key);
  return nameOf(file, typeof ref === "string" ? ref : key);
}

/** Missing for a type that has a name. */
export function anonymousDef(definitions: Definitions, type: TypeRef): SimpleDef | ComplexDef | undefined {
  if (typeof type !== "string") return type;
  return type.startsWith("#") ? own(definitions.types, type) : undefined;
}

/** An anonymous restriction without facets is its base in all but identity. */
function skipAliases(definitions: Definitions, type: TypeRef): TypeRef {
  for (let ref = type; ;) {
    const def = anonymousDef(definitions, ref);
    if (!def || "complex" in def || !("restricts" in def)) return ref;
    if (facetsOf(def).length > 0 || def.assertions) return ref;
    ref = def.restricts;
  }
}

function nameOf(file: SchemaFile, key: string): string {
  if (!key.startsWith("#")) return file.reference(key);
  const { set } = file;
  const label = key.slice(1);
  const home = memo(set.christened, key, () => ({
    file,
    local: set.newName(isNCName(label) ? label : "Shared"),
  }));
  return file.referTo(home.file.namespace, home.local);
}
