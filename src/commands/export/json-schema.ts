/** `export -o x.json`: the JSON Schema of one root, with the documentation that generated code leaves out. */
import { readFile } from "node:fs/promises";
import path from "node:path";
import { bindSchemas } from "../../pipeline/compile.js";
import { bindSources } from "../../pipeline/model/sources/source-model.js";
import { reflectClasses } from "../../pipeline/reflect/index.js";
import { listed } from "../../runtime/base/index.js";
import { defineElement } from "../../runtime/core.js";
import { toJsonSchema } from "../../runtime/json-schema/index.js";
import type { Table } from "../../runtime/table/index.js";
import { splitName } from "../../runtime/xml/index.js";
import { type Diagnostic, InputError } from "../../support/diagnostics.js";
import { findSources } from "../config/sources.js";
import { chooseRoot } from "../roots.js";
import { standInFor } from "../stand-in.js";
import type { SchemaFiles } from "./build.js";
import { findExportSources } from "./inputs.js";
import { type ExportOptions, SHAPING } from "./options.js";
import { readTable } from "./table.js";

interface Source {
  readonly table: Table;
  /** Of the root. */
  readonly key: string;
  readonly isOwn: boolean;
  readonly warnings: readonly Diagnostic[];
}

export async function buildJsonSchema(options: ExportOptions, out: string): Promise<SchemaFiles> {
  const { table, key, isOwn, warnings } = await sourceOf(options);
  // The JSON of a converter's value is its XML text, so none is ever called.
  const converters = Object.values(table.conversions ?? {}).flatMap((each) =>
    typeof each === "object" && "converter" in each
      ? [[each.converter, { parse: String, format: String }] as const]
      : [],
  );
  const element = defineElement(standInFor({ table }, Object.fromEntries(converters), { isOwn }), key);
  const text = JSON.stringify(toJsonSchema(element, { target: options.target }), undefined, 2);
  return { files: { [path.basename(out)]: `${text}\n` }, warnings };
}

async function sourceOf(options: ExportOptions): Promise<Source> {
  const { inputs, root, xmlNames } = options;
  const classes = [options.class ?? []].flat();
  const refuseClassOptions = (): void => {
    if (classes.length > 0 || xmlNames)
      throw new InputError("--class and --xml-names apply to annotated classes: name the root with --root");
  };
  // A generated folder holds no sources for `generate`, and is looked for below.
  const files = await findSources(inputs).catch(() => []);
  if (files.some((file) => !/\.[cm]?tsx?$/.test(file))) {
    refuseClassOptions();
    const { schema, model, warnings } = await bindSchemas(files, { ...options, root: undefined, docs: true });
    return { table: model.table, key: chooseRoot(schema, model, root).key, isOwn: false, warnings };
  }

  const shaping = SHAPING.find((name) => options[name] !== undefined);
  const sources = await findExportSources(inputs);
  if (shaping)
    throw new InputError(`the option "${shaping}" applies only where the inputs are .xsd or .wsdl files`);
  if ("table" in sources) {
    refuseClassOptions();
    const table = (await readTable(sources.table)) as Table;
    const isOwn = /\bownClasses\b/.test(
      await readFile(path.join(path.dirname(sources.table), "index.ts"), "utf8"),
    );
    const keys = table.roots ?? Object.keys(table.elements).filter((key) => !table.elements[key]?.abstract);
    return {
      table,
      key: choose(
        keys.map((key) => ({ key, name: key })),
        root,
      ),
      isOwn,
      warnings: [],
    };
  }
  const reflection = await reflectClasses(sources.classes, { xmlNames, classes });
  const { table, roots } = bindSources(reflection, { roots: [], docs: true });
  return { table, key: choose(roots, root), isOwn: true, warnings: reflection.warnings };
}

/** The key of the only root, or of the only one that has a name in code or in XML. */
function choose(
  roots: readonly { readonly key: string; readonly name: string }[],
  wanted: string | undefined,
): string {
  const named = roots.filter(
    ({ key, name }) => wanted === undefined || [name, key, splitName(key)[1]].includes(wanted),
  );
  const [first, second] = named;
  if (first && !second) return first.key;
  const names = listed((first ? named : roots).map(({ name }) => name));
  throw new InputError(
    first ? `name the root with --root: ${names}` : `root: there is no root "${wanted}": use ${names}`,
  );
}
