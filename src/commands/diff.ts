import type { Reported, SchemaChange } from "../diff/change.js";
import type { Version } from "../diff/index.js";
import type { GenerateOptions } from "../pipeline/options.js";
import { type Diagnostic, InputError } from "../support/diagnostics.js";
import { expandInputs, SCHEMA_EXTENSIONS } from "../support/inputs.js";
import { isRecord, optionProblems, schemaOptionProblems } from "./config/check-options.js";

const SHARED = ["root", "catalog", "unresolved", "xsdVersion", "names"] as const;

export interface DiffOptions extends Pick<GenerateOptions, (typeof SHARED)[number]> {
  /** The old version: .xsd or .wsdl files, folders and globs. */
  old: string | readonly string[];
  /** The new version, likewise. */
  new: string | readonly string[];
}

/** What a new version of a schema changes, with the worst breaks first. */
export async function diffSchemas(options: DiffOptions): Promise<SchemaChange[]> {
  return (await reportChanges(options)).changes.map(({ change }) => change);
}

export async function reportChanges(
  options: DiffOptions,
): Promise<{ changes: Reported[]; warnings: Diagnostic[] }> {
  checkDiffOptions(options);
  // Imported here so that a config file, which needs only defineConfig, does not wait for it.
  const { compareVersions } = await import("../diff/index.js");
  const old = await loadVersion(options.old, options);
  const now = await loadVersion(options.new, options);
  return { changes: compareVersions({ old, new: now }), warnings: [...old.warnings, ...now.warnings] };
}

async function loadVersion(
  inputs: DiffOptions["old"],
  options: DiffOptions,
): Promise<Version & { warnings: readonly Diagnostic[] }> {
  const [{ bindSchemas }, { likelyRoots, namedRoots, wildcardRoots }, { standInFor }] = await Promise.all([
    import("../pipeline/compile.js"),
    import("./roots.js"),
    import("./stand-in.js"),
  ]);
  const files = await expandInputs([inputs].flat(), SCHEMA_EXTENSIONS);
  // The other warnings are about generated names, and advise flags that only `generate` has.
  const { schema, model, loadWarnings: warnings } = await bindSchemas(files, { ...options, inputs: files });
  const named = [options.root ?? []].flat().flatMap((name) => namedRoots(schema, model, name));
  const mainRoots = named.length > 0 ? [...new Set(named)] : likelyRoots(schema, model);
  const main = new Set(mainRoots);
  const otherRoots = (named.length > 0 ? wildcardRoots(model) : model.roots).filter(
    (root) => !main.has(root),
  );
  return { model, schema: standInFor(model), mainRoots, otherRoots, isWhole: named.length === 0, warnings };
}

/** Options come from plain JavaScript too, where no compiler has looked at them. */
function checkDiffOptions(options: unknown): void {
  if (!isRecord(options)) throw new InputError('expected options such as { old: "v1.xsd", new: "v2.xsd" }');
  const isInput = (value: unknown): boolean => typeof value === "string" && value !== "";
  const problems = [
    ...["old", "new"]
      .filter((side) => [options[side]].flat().length === 0 || ![options[side]].flat().every(isInput))
      .map((side) => ({
        message: `the option "${side}" must be a file, a folder or a glob, or an array of them`,
      })),
    ...optionProblems({ inputs: ["."], ...Object.fromEntries(SHARED.map((name) => [name, options[name]])) }),
    ...schemaOptionProblems(options, ["old", "new", ...SHARED]),
  ];
  if (problems.length > 0) throw new InputError(problems);
}
