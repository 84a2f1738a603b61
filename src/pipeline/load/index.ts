/** Files become documents (files/), their definitions get names (symbols.ts), and those become components (build/). */
import type { Diagnostic } from "../../support/diagnostics.js";
import type { Schema } from "../schema/components.js";
import { buildSchema } from "./build/schema.js";
import type { SchemaDocument } from "./document.js";
import { collectDocuments, type LoadOptions } from "./files/collect.js";
import { Problems } from "./problems.js";
import { type Definition, Symbols } from "./symbols.js";

export interface LoadedSchema {
  readonly schema: Schema;
  readonly warnings: Diagnostic[];
}

export interface SchemaSources extends LoadedSchema {
  readonly documents: readonly SchemaDocument[];
  /** The documents' global definitions, without those that repeat another. */
  readonly definitions: readonly Definition[];
}

/**
 * Reads .xsd and .wsdl files, and all that they include and import, without using the network.
 * @throws InputError with every fault that the files have.
 */
export async function loadSchema(files: readonly string[], options: LoadOptions = {}): Promise<LoadedSchema> {
  const { schema, warnings } = loadSources(files, options);
  return { schema, warnings };
}

/** As `loadSchema`, but keeps hold of what the schema was built from. */
export function loadSources(files: readonly string[], options: LoadOptions): SchemaSources {
  const problems = new Problems();
  const documents = collectDocuments(files, options, problems);
  const symbols = new Symbols(documents, problems);
  const schema = buildSchema(documents, symbols, problems);
  return { schema, warnings: problems.conclude(), documents, definitions: symbols.declared };
}
