import { readFile } from "node:fs/promises";
import type { RuleFileOptions } from "../../pipeline/schematron/files.js";
import { loadRules } from "../../pipeline/schematron/index.js";
import { checkRules, defineRules, type RuleSet } from "../../rules/index.js";
import { inPhase } from "../../rules/rule-set.js";
import { issueOf, XmlError } from "../../runtime/base/index.js";
import { type Diagnostic, InputError } from "../../support/diagnostics.js";
import { type Fault, inFile, LIMITS, unreadable } from "./fault.js";

/** The rule sets that generated code would have. */
export function ruleSetsOf(
  files: readonly string[],
  phase: string | undefined,
  options: RuleFileOptions,
): { sets: RuleSet[]; warnings: Diagnostic[] } {
  const { sets: loaded, warnings } = loadRules(files, options);
  const sets = loaded.map(({ table }) => defineRules(JSON.stringify(table)));
  try {
    return { sets: phase === undefined ? sets : inPhase(sets, phase), warnings };
  } catch (error) {
    throw error instanceof TypeError ? new InputError(error.message) : error;
  }
}

/** The verdict of rules alone, where no reader runs that could take them along. */
export async function faultsByRules(sets: readonly RuleSet[], file: string): Promise<Fault[]> {
  try {
    return checkRules(sets, await readFile(file), { limits: LIMITS }).map((issue) => inFile(file, issue));
  } catch (error) {
    return [
      error instanceof XmlError ? inFile(file, issueOf(error.code, error, error)) : unreadable(file, error),
    ];
  }
}
