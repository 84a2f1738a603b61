import { resolveTargets } from "../commands/config/targets.js";
import { type Plan, planTarget } from "../commands/generate.js";
import { applyChanges } from "../commands/output/apply.js";
import type { GenerateOptions } from "../pipeline/options.js";
import { type Diagnostic, displayPath, InputError } from "../support/diagnostics.js";
import { printDifferences } from "./differences.js";
import { withProgress } from "./progress.js";
import { count, printSummary, printWarnings } from "./report.js";

export interface Job {
  readonly configFile: string | undefined;
  readonly overrides: Partial<GenerateOptions>;
}

/** Hears of what a run depends on, even if the run then fails. */
export interface Observer {
  onFile(this: void, file: string): void;
  onInputs(this: void, inputs: readonly string[]): Promise<void>;
}

interface Planned extends Plan {
  readonly options: GenerateOptions;
}

/** Generates or checks every target, and tells whether all are now up to date. If one fails, none is written. */
export async function runTargets({ configFile, overrides }: Job, observer?: Observer): Promise<boolean> {
  const targets = await resolveTargets(configFile, overrides, observer?.onFile);
  const plans = await withProgress((show) => planAll(targets, show, observer));
  for (const plan of plans) printWarnings(plan.warnings);
  await applyChanges(plans.filter((plan) => !plan.options.check));

  const outdated = plans.filter((plan) => plan.options.check && plan.changes.length > 0);
  for (const plan of outdated) printDifferences(plan);
  for (const plan of plans) printSummary(summarise(plan));
  return outdated.length === 0;
}

async function planAll(
  targets: readonly GenerateOptions[],
  show: (label: string) => void,
  observer: Observer | undefined,
): Promise<Planned[]> {
  const plans: Planned[] = [];
  const problems: Diagnostic[] = [];
  for (const [index, options] of targets.entries()) {
    const onStage = (label: string): void =>
      show(targets.length > 1 ? `[${index + 1}/${targets.length}] ${label}` : label);
    onStage("starting");
    await observer?.onInputs(options.inputs);
    try {
      plans.push({ ...(await planTarget(options, { onStage, ...observer })), options });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.diagnostics);
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return plans;
}

function summarise({ outDir, files, changes, warnings, options }: Planned): string {
  const folder = displayPath(outDir);
  const notes = warnings.length > 0 ? `, ${count(warnings.length, "warning")}` : "";
  if (changes.length === 0) return `${folder} is up to date: ${count(files.length, "file")}${notes}`;
  if (options.check) {
    return `${folder} is out of date in ${count(changes.length, "file")}: generate again, without --check, and commit the result`;
  }
  const removed = changes.filter((change) => change.kind === "stale").length;
  const written = `${changes.length - removed} written${removed > 0 ? `, ${removed} removed` : ""}`;
  return `Generated ${count(files.length, "file")} in ${folder}: ${written}${notes}`;
}
