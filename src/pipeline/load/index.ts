/** Files become documents (files/), their definitions get names (symbols.ts), and those become components (build/). */
import type { Diagnostic } from "../../support/diagnostics.js";
import type { Schema } from "../schema/components.js";
import { bindServices } from "../wsdl/index.js";
import type { Service } from "../wsdl/services.js";
import { startBuild } from "./build/context.js";
import { buildSchema } from "./build/schema.js";
import type { SchemaDocument } from "./document.js";
import { FaultyDefinitions } from "./faulty-definitions.js";
import { collectDocuments, type LoadOptions } from "./files/collect.js";
import type { Problems } from "./problems.js";
import { type Definition, Symbols } from "./symbols.js";
import { underVersion } from "./versioning.js";

export interface LoadedSchema {
  readonly schema: Schema;
  /** Missing unless a WSDL was among the files. */
  readonly services?: readonly Service[] | undefined;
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
  const { schema, services, warnings } = loadAll(files, options, true);
  return { schema, services, warnings };
}

/** As `loadSchema`, but passes over services, and keeps hold of what the schema was built from. */
export function loadSources(files: readonly string[], options: LoadOptions): SchemaSources {
  return loadAll(files, options, false);
}

function loadAll(files: readonly string[], options: LoadOptions, withServices: boolean): SchemaSources {
  const faulty = new FaultyDefinitions();
  return faulty.attempt(() =>
    underVersion(options, (versioned, problems) => load(files, versioned, problems, faulty, withServices)),
  );
}

function load(
  files: readonly string[],
  options: LoadOptions,
  problems: Problems,
  faulty: FaultyDefinitions,
  withServices: boolean,
): SchemaSources {
  const { documents, wsdls } = collectDocuments(files, options, problems, faulty);
  const symbols = new Symbols(documents, problems);
  const build = startBuild(symbols, problems, options.xsdVersion, options.rename);
  const declared = buildSchema(documents, build);
  const hasServices = withServices && wsdls.roots.length > 0 && problems.errorCount === 0;
  const { schema, services } = hasServices ? bindServices(wsdls, declared, build) : { schema: declared };
  if (documents.length === 0 && !services?.length && problems.errorCount === 0) {
    for (const root of wsdls.roots) problems.error(root, "this WSDL holds no schema, so it defines no types");
  }
  return { schema, services, warnings: problems.conclude(), documents, definitions: symbols.declared };
}
