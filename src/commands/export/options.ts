import type { XmlNames } from "../../pipeline/options.js";
import { InputError } from "../../support/diagnostics.js";
import { isRecord, optionProblems, schemaOptionProblems } from "../config/check-options.js";

export interface ExportOptions {
  /** Annotated classes (.ts files, folders and globs), or one folder of generated code. */
  inputs: readonly string[];
  /** A folder, or a .xsd file. Without it nothing is written. */
  out?: string | undefined;
  /** The same as `out`, under the name that `generate` has for it. */
  outDir?: string | undefined;
  /** The classes that are to be roots. The schema holds only what they reach. */
  class?: string | readonly string[] | undefined;
  /** How element and attribute names are spelled where no annotation says. Default: `preserve`. */
  xmlNames?: XmlNames | undefined;
  /** Writes nothing, and reports in `changed` what would be written. */
  check?: boolean | undefined;
}

const NAMES = ["inputs", "out", "outDir", "class", "xmlNames", "check"] satisfies (keyof ExportOptions)[];

/** Options come from plain JavaScript too, where no compiler has looked at them. */
export function checkExportOptions(options: unknown): void {
  if (!isRecord(options)) throw new InputError('expected options such as { inputs: ["model.ts"] }');
  const { inputs, outDir, xmlNames, check, class: classes } = options;
  const problems = [
    ...optionProblems({ inputs, outDir, xmlNames, check }),
    ...schemaOptionProblems(options, NAMES),
  ];
  if (![classes ?? []].flat().every((name) => typeof name === "string")) {
    problems.push({ message: 'the option "class" must be a string or an array of strings' });
  }
  if (problems.length > 0) throw new InputError(problems);
}
