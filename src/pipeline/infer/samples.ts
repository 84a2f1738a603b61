import { createReadStream } from "node:fs";
import { XmlError } from "../../runtime/base/index.js";
import { StreamDecoder } from "../../runtime/xml/index.js";
import { type Diagnostic, displayPath, InputError } from "../../support/diagnostics.js";
import type { Schema } from "../schema/components.js";
import { buildSchema } from "./build.js";
import { Sampler } from "./sampler.js";
import { Survey } from "./survey.js";
import { unify } from "./unify.js";

/** A schema that accepts all of these documents. Each one's first fault is reported. */
export async function schemaOfSamples(files: readonly string[]): Promise<Schema> {
  const survey = new Survey();
  const problems: Diagnostic[] = [];
  for (const file of files) {
    await readSample(file, survey).catch((error: unknown) => problems.push(diagnose(file, error)));
  }
  if (problems.length > 0) throw new InputError(problems);
  unify(survey);
  return buildSchema(survey);
}

async function readSample(file: string, survey: Survey): Promise<void> {
  const { parser } = new Sampler(survey);
  const decoder = new StreamDecoder();
  for await (const chunk of createReadStream(file)) parser.write(decoder.write(chunk as Uint8Array));
  parser.end(decoder.end());
}

function diagnose(file: string, error: unknown): Diagnostic {
  if (error instanceof XmlError) {
    return { message: error.reason, at: { file, line: error.line ?? 1, column: error.column ?? 1 } };
  }
  if (error instanceof Error && "syscall" in error) {
    return { message: `cannot read ${displayPath(file)}: ${error.message}` };
  }
  throw error;
}
