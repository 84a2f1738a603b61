import { bindSchemas } from "../../pipeline/compile.js";
import type { GenerateOptions } from "../../pipeline/options.js";
import * as runtime from "../../runtime/core.js";
import { sample } from "../../sample/index.js";
import { type Diagnostic, InputError } from "../../support/diagnostics.js";
import { expandInputs, SCHEMA_EXTENSIONS } from "../../support/inputs.js";
import { standInFor } from "../stand-in.js";
import { converterCall, printLiteral } from "./literal.js";
import { chooseRoot } from "../roots.js";

export interface SampleFlags extends Omit<GenerateOptions, "inputs" | "root"> {
  readonly root?: string;
  readonly all?: boolean;
  readonly seed?: number;
  readonly format?: "xml" | "ts";
}

/** A sample as indented XML or as a TypeScript literal, without generating any code. */
export async function printSample(
  inputs: readonly string[],
  { root, all, seed, format, ...options }: SampleFlags,
): Promise<{ text: string; warnings: readonly Diagnostic[] }> {
  const files = await expandInputs(inputs, SCHEMA_EXTENSIONS);
  const { schema, model, warnings } = await bindSchemas(files, { ...options, inputs });
  const converters = Object.fromEntries(
    model.converters.map(({ name, exportName }) => [name, converterCall(exportName)]),
  );
  const element = runtime.defineElement(standInFor(model, converters), chooseRoot(schema, model, root).key);
  try {
    const value = sample(element, { members: all ? "all" : "required", seed });
    const text =
      format === "ts"
        ? printLiteral(value, runtime.toJson(element, value))
        : runtime.writeElement(element, value, { indent: true });
    return { text, warnings };
  } catch (error) {
    throw error instanceof runtime.XmlError ? new InputError(error.message) : error;
  }
}
