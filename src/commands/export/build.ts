import { reflectClasses } from "../../pipeline/reflect/index.js";
import { printSchema } from "../../pipeline/tabulate/print-xsd.js";
import { toXsd } from "../../runtime/xsd/index.js";
import { type Diagnostic, InputError } from "../../support/diagnostics.js";
import { compileErrors } from "../../support/xmllint.js";
import { findExportSources } from "./inputs.js";
import { type ExportOptions, isJsonFile } from "./options.js";

export interface SchemaFiles {
  readonly files: Record<string, string>;
  readonly warnings: readonly Diagnostic[];
}

/** The schema's text, which libxml2 has compiled. */
export async function buildSchemaFiles(options: ExportOptions): Promise<SchemaFiles> {
  const out = options.out ?? options.outDir;
  if (isJsonFile(out)) return (await import("./json-schema.js")).buildJsonSchema(options, out);
  const sources = await findExportSources(options.inputs);
  const classes = [options.class ?? []].flat();
  if ("classes" in sources) return fromClasses(sources.classes, classes, options);
  if (classes.length > 0 || options.xmlNames !== undefined) {
    throw new InputError("--class and --xml-names apply to annotated classes, not to a generated folder");
  }
  return fromTable(sources.table);
}

async function fromClasses(
  sources: readonly string[],
  classes: readonly string[],
  { xmlNames }: ExportOptions,
): Promise<SchemaFiles> {
  const { schema, warnings } = await reflectClasses(sources, { xmlNames, classes });
  const files = printSchema(schema);
  const complaints = await complaintsAbout(files);
  if (complaints.length > 0) throw new InputError(complaints);
  return { files, warnings };
}

/** The original may break a rule that libxml2 enforces, or be too big for it, so a complaint is only a warning. */
async function fromTable(table: string): Promise<SchemaFiles> {
  const { readTable } = await import("./table.js");
  const definitions = await readTable(table);
  const files = toXsd(definitions);
  // libxml2 knows no XSD 1.1.
  if (definitions.xsdVersion || definitions.hasAssertions) return { files, warnings: [] };
  const warnings = await complaintsAbout(files).catch((error: unknown) => [
    { message: `libxml2 could not check the exported schema: ${String(error).split("\n")[0]}` },
  ]);
  return { files, warnings };
}

async function complaintsAbout(files: Record<string, string>): Promise<Diagnostic[]> {
  const errors = await compileErrors(files);
  return errors.map((error) => ({ message: `libxml2 cannot compile the exported schema: ${error}` }));
}
