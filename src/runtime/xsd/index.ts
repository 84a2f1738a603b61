import { reversed } from "../base/arrays.js";
import type { Definitions } from "../table/definitions.js";
import { entry } from "../table/entry.js";
import type { Table } from "../table/table.js";
import { XSI } from "../xml/namespaces.js";
import { printAttributeDeclaration } from "./attribute.js";
import { printElement } from "./element.js";
import { linkFiles, nameFiles } from "./layout.js";
import { printNamedGroup } from "./particle.js";
import type { SchemaFile } from "./schema-file.js";
import { SchemaSet } from "./schema-set.js";
import { serialize, type Tag, xs } from "./tag.js";
import { printType } from "./type-use.js";

export { DistinctNames } from "./distinct.js";
export { type Attributes, printable, serialize, type Tag } from "./tag.js";

export interface XsdOptions {
  /** The namespaces to choose the main file from: it is the one that has elements and reaches most of the others. */
  readonly mainNamespaces?: readonly string[] | undefined;
}

/**
 * A schema as XSD: the text of each file by its name, one file a namespace.
 * The first is the main file, from which a validator reaches all the others.
 */
export function toXsd(
  table: Definitions & Pick<Table, "exported">,
  options: XsdOptions = {},
): Record<string, string> {
  const files = filesOf(table, options);
  const names = nameFiles(files);
  return Object.fromEntries(
    files.map((file) => [names.get(file.namespace) ?? "", serialize(file.toTag(names))]),
  );
}

/** The same as `xs:schema` elements that are to stand side by side, as in a WSDL. The main one comes last. */
export function toSchemaTags(table: Definitions & Pick<Table, "exported">): Tag[] {
  return reversed(filesOf(table, {})).map((file) => file.toTag(new Map()));
}

function filesOf(table: Definitions & Pick<Table, "exported">, options: XsdOptions): SchemaFile[] {
  const schema = table.exported ?? table;
  const set = new SchemaSet(schema);
  printGlobals(set, schema.elements, printElement);
  printGlobals(set, schema.attributes, printAttributeDeclaration);
  printGlobals(set, schema.types, (file, name, def) => printType(file, def, name));
  printGlobals(set, schema.groups, printNamedGroup);
  printGlobals(set, schema.notations, (_, name, def) => xs("notation", { name, ...def }));
  for (const [key, { file, local }] of set.christened) {
    file.components.push(printType(file, entry(schema.types, key), local));
  }

  return linkFiles(set, options.mainNamespaces ?? []);
}

function printGlobals<Def>(
  set: SchemaSet,
  defs: Readonly<Record<string, Def>> | undefined,
  print: (file: SchemaFile, name: string, def: Def) => Tag,
): void {
  for (const [key, def] of Object.entries(defs ?? {})) {
    const { namespace } = set.names.of(key);
    // Every validator has the xsi: attributes built in, and no schema may declare them (no-xsi).
    if (key.startsWith("#") || namespace === XSI) continue;
    const file = set.fileOf(namespace);
    file.components.push(print(file, set.localOf(key), def));
  }
}
