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

export interface ValidateResult {
  /** In the order of the documents, and of their lines. */
  readonly faults: Fault[];
  readonly warnings: Diagnostic[];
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
}: ValidateOptions): Promise<ValidateResult> {
  const sources = loadSources(schemas, options);
  const faultsOf =
    engine === "libxml2" ? (await import("./libxml2/index.js")).faultsByLibxml2 : faultsByReader;
  const order = new Map(documents.map((file, index) => [file, index]));
  const faults = (await faultsOf(sources, documents)).toSorted(
    (a, b) => order.get(a.file)! - order.get(b.file)! || a.line - b.line || (a.column ?? 0) - (b.column ?? 0),
  );
  return { faults, warnings: sources.warnings };
}
