import type { LoadOptions } from "../../pipeline/load/files/collect.js";
import { loadSources } from "../../pipeline/load/index.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import type { Fault } from "./fault.js";
import { faultsByReader } from "./reader.js";

export interface ValidateOptions extends LoadOptions {
  readonly schemas: readonly string[];
  readonly documents: readonly string[];
  readonly engine?: "xsdgen" | "libxml2" | undefined;
}

export interface Validation {
  /** Those of the schema. */
  readonly warnings: Diagnostic[];
  /** Some at a time, as they are found, and document by document. */
  readonly faults: AsyncIterable<readonly Fault[]>;
}

/**
 * Every fault of some documents. Paths are absolute.
 * @throws InputError if the schema is at fault.
 */
export async function validateDocuments({
  schemas,
  documents,
  engine,
  ...options
}: ValidateOptions): Promise<Validation> {
  const sources = loadSources(schemas, options);
  const faultsOf =
    engine === "libxml2" ? (await import("./libxml2/index.js")).faultsByLibxml2 : faultsByReader;
  return { warnings: sources.warnings, faults: faultsOf(sources, documents) };
}
