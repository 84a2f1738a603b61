import { InputError } from "../support/diagnostics.js";
import { expandInputs } from "../support/inputs.js";
import { isRecord, optionProblems, schemaOptionProblems } from "./config/check-options.js";
import { writeSchemaFiles } from "./export/write.js";

export interface InferOptions {
  /** Sample documents: files, folders and globs. */
  inputs: readonly string[];
  /** A folder, or a .xsd file. Without it nothing is written. */
  out?: string | undefined;
}

export interface InferResult {
  /** The text of each file, by its name. The first is the one to give to a validator. */
  files: Record<string, string>;
  /** The names of the files that were written. */
  changed: string[];
  /** The absolute paths of the samples. */
  samples: string[];
}

const OPTION_NAMES: readonly string[] = ["inputs", "out"] satisfies (keyof InferOptions)[];

/** Makes an XSD that accepts all of the sample documents. */
export async function inferSchema(options: InferOptions): Promise<InferResult> {
  checkOptions(options);
  const samples = await expandInputs(options.inputs, [".xml"]);
  // Imported here so that a config file, which needs only defineConfig, does not wait for them.
  const { schemaOfSamples } = await import("../pipeline/infer/samples.js");
  const { printSchema } = await import("../pipeline/tabulate/print-xsd.js");

  const printed = printSchema(await schemaOfSamples(samples));
  if (options.out === undefined) return { files: printed, changed: [], samples };
  const { files, changed } = await writeSchemaFiles(printed, options.out);
  return { files, changed, samples };
}

/** Options come from plain JavaScript too, where no compiler has looked at them. */
function checkOptions(options: unknown): void {
  if (!isRecord(options)) throw new InputError('expected options such as { inputs: ["sample.xml"] }');
  const problems = [
    ...optionProblems({ inputs: options.inputs }),
    ...schemaOptionProblems(options, OPTION_NAMES),
  ];
  if (problems.length > 0) throw new InputError(problems);
}
