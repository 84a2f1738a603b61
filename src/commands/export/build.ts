import { reflectClasses } from "../../pipeline/reflect/index.js";
import { printSchema } from "../../pipeline/tabulate/print-xsd.js";
import { toXsd } from "../../runtime/xsd/index.js";
import { type Diagnostic, InputError } from "../../support/diagnostics.js";
import { compileErrors } from "../../support/xmllint.js";
import { findExportSources } from "./inputs.js";
import { type ExportOptions, isJsonFile } from "./options.js";
import { wsdlFor } from "./wsdl.js";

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
  if (asksForWsdl(options) && (!("classes" in sources) || classes.length > 0)) {
    throw new InputError(
      classes.length > 0
        ? "--class picks the roots of a schema: a WSDL holds what its services need"
        : "a WSDL is made from the interface with @SoapService, not from generated code: name that file",
    );
  }
  if ("classes" in sources) return fromClasses(sources.classes, classes, options);
  if (classes.length > 0 || options.xmlNames !== undefined) {
    throw new InputError("--class and --xml-names apply to annotated classes, not to a generated folder");
  }
  return fromTable(sources.table);
}

function asksForWsdl({ out, outDir }: ExportOptions): boolean {
  return /\.wsdl$/i.test(out ?? outDir ?? "");
}

async function fromClasses(
  sources: readonly string[],
  classes: readonly string[],
  options: ExportOptions,
): Promise<SchemaFiles> {
  const reflection = await reflectClasses(sources, { xmlNames: options.xmlNames, classes });
  const { schema, warnings } = reflection;
  const files = printSchema(schema);
  const complaints = await complaintsAbout(files);
  if (complaints.length > 0) throw new InputError(complaints);
  if (!asksForWsdl(options)) return { files, warnings };
  const wsdl = wsdlFor(reflection);
  return { files: { "service.wsdl": wsdl.text }, warnings: [...warnings, ...wsdl.warnings] };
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
