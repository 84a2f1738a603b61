import type { LoadOptions } from "../../pipeline/load/files/collect.js";
import { loadSources } from "../../pipeline/load/index.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import type { Fault } from "./fault.js";
import { faultsByReader } from "./reader.js";
import { faultsByRules, ruleSetsOf } from "./rules.js";

export interface ValidateOptions extends LoadOptions {
  readonly schemas: readonly string[];
  readonly documents: readonly string[];
  /** Schematron files. With these there need be no schemas. */
  readonly rules?: readonly string[] | undefined;
  readonly phase?: string | undefined;
  readonly engine?: "xsdgen" | "libxml2" | undefined;
}

export interface Validation {
  /** Those of the schema and the rule files. */
  readonly warnings: Diagnostic[];
  /** Some at a time, as they are found. */
  readonly faults: AsyncIterable<readonly Fault[]>;
}

/**
 * Every fault of some documents. Paths are absolute.
 * @throws InputError if the schema or a rule file is at fault.
 */
export async function validateDocuments({
  schemas,
  documents,
  engine,
  rules = [],
  phase,
  ...options
}: ValidateOptions): Promise<Validation> {
  const sources = schemas.length > 0 ? loadSources(schemas, options) : undefined;
  const { sets, warnings: ofRules } = ruleSetsOf(rules, phase, options);
  const warnings = [...(sources?.warnings ?? []), ...ofRules];
  if (sources && engine !== "libxml2") return { warnings, faults: faultsByReader(sources, documents, sets) };

  async function* faults(): AsyncGenerator<readonly Fault[]> {
    if (sources) yield* (await import("./libxml2/index.js")).faultsByLibxml2(sources, documents);
    for (const file of sets.length > 0 ? documents : []) yield await faultsByRules(sets, file);
  }
  return { warnings, faults: faults() };
}
