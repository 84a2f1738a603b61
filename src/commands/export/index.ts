import { InputError, formatDiagnostic } from "../../support/diagnostics.js";
import { checkExportOptions, type ExportOptions } from "./options.js";
import { writeSchemaFiles } from "./write.js";

export interface ExportResult {
  /** The text of each file, by its name. The first is the one to give to a validator. */
  files: Record<string, string>;
  /** The files that were written; with `check`, those that would be. */
  changed: string[];
  /** Each as `file:line:column: message`. */
  warnings: string[];
}

/** Makes an XSD of annotated classes, or of a folder of generated code. Without `out`, it writes nothing. */
export async function exportSchema(options: ExportOptions): Promise<ExportResult> {
  checkExportOptions(options);
  const out = options.out ?? options.outDir;
  if (options.check && out === undefined)
    throw new InputError('the option "check" needs "out" to compare with');
  // Imported here so that a config file, which needs only defineConfig, does not wait for it.
  const { buildSchemaFiles } = await import("./build.js");
  const built = await buildSchemaFiles(options);
  const { files, changed } =
    out === undefined
      ? { files: built.files, changed: [] }
      : await writeSchemaFiles(built.files, out, options);
  return { files, changed, warnings: built.warnings.map(formatDiagnostic) };
}
