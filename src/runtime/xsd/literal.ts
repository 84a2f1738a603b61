import type { Definitions, TypeRef, ValueConstraintDef } from "../table/definitions.js";
import { definitionOf } from "../table/derivation.js";
import type { SchemaFile } from "./schema-file.js";
import type { Attributes } from "./tag.js";

const EXPANDED_NAME = /(?<!\S)\{(.*?)\}([^\s{}:]+)(?!\S)/g;

/** A schema literal as XSD spells it: a QName's `{uri}` becomes a prefix that the file declares. */
export function printLiteral(file: SchemaFile, type: TypeRef, literal: string): string {
  if (!literal.includes("{") || !holdsQNames(file.set.definitions, type)) return literal;
  return literal.replace(EXPANDED_NAME, (_, uri: string, local: string) => file.qualify(uri, local));
}

export function valueConstraint(file: SchemaFile, type: TypeRef, def: ValueConstraintDef): Attributes {
  if (def.fixed !== undefined) return { fixed: printLiteral(file, type, def.fixed) };
  return { default: def.default && printLiteral(file, type, def.default) };
}

function holdsQNames(definitions: Definitions, type: TypeRef): boolean {
  const reached = new Set([type]);
  for (const ref of reached) {
    const def = definitionOf(definitions, ref);
    if (!def) continue;
    if ("complex" in def) reached.add(def.text ?? def.extends ?? def.restricts ?? ref);
    else if ("union" in def) for (const member of def.union) reached.add(member);
    else reached.add("list" in def ? def.list : def.restricts);
  }
  return reached.has("xs:QName") || reached.has("xs:NOTATION");
}
