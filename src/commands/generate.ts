import path from "node:path";
import type { GenerateOptions, Hooks } from "../pipeline/options.js";
import { type Diagnostic, formatDiagnostic } from "../support/diagnostics.js";
import { checkOptions, DEFAULT_OUT_DIR } from "./config/check-options.js";
import { findSources } from "./config/sources.js";
import { applyChanges, type OutputChanges } from "./output/apply.js";
import { addHeader } from "./output/header.js";
import { copyRuntime } from "./output/inline-runtime.js";
import { planChanges } from "./output/plan.js";

export interface GenerateResult {
  /** Every file of the output, relative to `outDir`. */
  files: string[];
  /** The files that were written or removed; with `check`, those that would be. */
  changed: string[];
  /** Each as `file:line:column: message`. */
  warnings: string[];
}

/** A target's output, worked out but not written. */
export interface Plan extends OutputChanges {
  readonly files: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** Generates classes, readers and writers. Bad input rejects with an error that lists every fault and its place. */
export async function generate(options: GenerateOptions): Promise<GenerateResult> {
  checkOptions(options);
  const plan = await planTarget(options);
  if (!options.check) await applyChanges([plan]);
  return {
    files: [...plan.files],
    changed: plan.changes.map((change) => change.name),
    warnings: plan.warnings.map(formatDiagnostic),
  };
}

export async function planTarget(options: GenerateOptions, hooks: Hooks = {}): Promise<Plan> {
  const outDir = path.resolve(options.outDir ?? DEFAULT_OUT_DIR);
  const sources = await findSources(options.inputs);
  // Imported here so that a config file, which needs only defineConfig, does not wait for ts-morph.
  const { compile } = await import("../pipeline/compile.js");
  const compiled = await compile(sources, { ...options, outDir }, hooks);
  const runtime =
    options.runtime === "inline" ? await copyRuntime(options.importExtension, compiled.layers) : [];
  const files = addHeader(new Map([...compiled.files, ...runtime]));
  const changes = await planChanges(outDir, files);
  return { outDir, changes, files: [...files.keys()].sort(), warnings: compiled.warnings };
}
