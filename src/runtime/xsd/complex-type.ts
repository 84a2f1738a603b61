import type { ComplexDef, Definitions, TypeRef } from "../table/definitions.js";
import { definitionOf } from "../table/derivation.js";
import { printAssertion } from "./assertion.js";
import { printAttributes } from "./attribute.js";
import { printContent } from "./particle.js";
import type { SchemaFile } from "./schema-file.js";
import { inPlace, printFacets } from "./simple-type.js";
import { annotation, type Tag, xs } from "./tag.js";
import { anonymousDef, baseName, useType } from "./type-use.js";
import { wildcardAttributes } from "./wildcard.js";

export function printComplexType(file: SchemaFile, def: ComplexDef, name?: string): Tag {
  const attributes = {
    name,
    // XSD allows neither on an anonymous type.
    abstract: name === undefined ? undefined : def.abstract,
    block: name && def.block?.join(" "),
    mixed: def.complex === "mixed" || undefined,
  };
  return xs("complexType", attributes, [annotation(def.doc), ...printBody(file, def)]);
}

function printBody(file: SchemaFile, def: ComplexDef): Tag[] {
  const base = def.extends ?? def.restricts;
  const content = def.content ? [printContent(file, def.content)] : printText(file, def);
  const { assertions = [] } = def;
  const body = [
    ...printOpenContent(file, def),
    ...content,
    ...assertions.filter(({ facet }) => facet).map(printAssertion),
    ...printAttributes(file, def),
    ...assertions.filter(({ facet }) => !facet).map(printAssertion),
  ];
  if (base === undefined) return body;
  const method = def.extends === undefined ? "restriction" : "extension";
  const kind = def.complex === "simple" ? "simpleContent" : "complexContent";
  return [xs(kind, {}, [xs(method, { base: baseName(file, base) }, body)])];
}

/** It is printed whole on every type: an extension unites it with its base's, which it holds already. */
function printOpenContent(file: SchemaFile, { openContent }: ComplexDef): Tag[] {
  if (!openContent) return [];
  return [
    xs("openContent", { mode: openContent.mode }, [xs("any", wildcardAttributes(file, openContent.any))]),
  ];
}

/** What a restriction says of its text: facets, after the type that they restrict unless that is the base's. */
function printText(file: SchemaFile, { text, restricts = "" }: ComplexDef): Tag[] {
  if (text === undefined) return [];
  const { definitions } = file.set;
  const def = anonymousDef(definitions, text);
  if (!def || "complex" in def || !("restricts" in def)) return [inPlace(useType(file, text))];
  const facets = printFacets(file, def);
  const inherited = textOf(definitions, restricts);
  const isInherited =
    def.restricts === inherited || JSON.stringify(def.restricts) === JSON.stringify(inherited);
  return isInherited ? facets : [inPlace(useType(file, def.restricts)), ...facets];
}

function textOf(definitions: Definitions, key: string): TypeRef | undefined {
  let type: TypeRef | undefined = key;
  while (type !== undefined) {
    const def = definitionOf(definitions, type);
    if (!def || !("complex" in def)) break;
    type = def.text ?? def.extends ?? def.restricts;
  }
  return type;
}
