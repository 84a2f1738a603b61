/** Schematron files become tables of parsed XPath, which `xsdgen/rules` runs. */
import path from "node:path";
import { type PhaseDef, RULES_FORMAT, type RuleTable } from "../../rules/table.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { Problems } from "../load/problems.js";
import { describeNamespace, type Tag, token } from "../load/tree.js";
import { CodeLists } from "./code-lists.js";
import { Expressions } from "./expressions.js";
import { type RuleFileOptions, RuleFiles } from "./files.js";
import { declareGlobals, type Globals } from "./globals.js";
import { describeUnknownId, findById, instancesOf } from "./instances.js";
import { XsltLibrary } from "./library.js";
import { type Outline, outlineOf } from "./outline.js";
import { Rules } from "./rules.js";
import { childrenOfKind, FOREIGN, kindOf, label, SCHEMATRON } from "./vocabulary.js";

export interface LoadedRules {
  readonly file: string;
  readonly title: string | undefined;
  readonly table: RuleTable;
}

export function isRuleFile(file: string): boolean {
  return path.extname(file).toLowerCase() === ".sch";
}

/**
 * Reads rule files, and all that they include and look up, without using the network.
 * @throws InputError with every fault that the files have.
 */
export function loadRules(
  inputs: readonly string[],
  options: RuleFileOptions = {},
): { sets: LoadedRules[]; warnings: Diagnostic[] } {
  const problems = new Problems();
  const files = new RuleFiles(inputs, options, problems);
  const sets = inputs.flatMap((file) => {
    const errorCount = problems.errorCount;
    const schema = files.read(file);
    // What a missing file would have declared is no further fault.
    if (!schema || problems.errorCount > errorCount) return [];
    if (kindOf(schema) !== "schema") return problems.error(schema, describeNonSchema(schema)) ?? [];
    const table = tabulate(outlineOf(schema, problems), new CodeLists(file, files, problems), problems);
    return { file, title: titleOf(schema), table };
  });
  return { sets, warnings: problems.conclude() };
}

function tabulate(outline: Outline, codeLists: CodeLists, problems: Problems): RuleTable {
  const expressions = new Expressions(outline, codeLists, problems);
  const instances = instancesOf(outline, problems);
  const library = new XsltLibrary(outline, expressions);
  const globals = declareGlobals(outline, instances, expressions);
  const rules = new Rules(outline, expressions);

  const patterns = instances.map((pattern) => rules.patternOf(pattern, globals.scopeOf(pattern)));
  const phases = outline.all("phase").map((phase) => phaseOf(phase, outline.patterns, globals, problems));
  const defaultPhase = defaultPhaseOf(outline, problems);
  const variables = globals.variables();
  const keys = library.keys(globals.scope);
  const functions = library.functions(globals.scope);
  return {
    format: RULES_FORMAT,
    ...(defaultPhase !== undefined && { defaultPhase }),
    phases,
    patterns,
    library: {
      namespaces: expressions.namespaces,
      variables,
      functions,
      keys,
      documents: codeLists.conclude(),
    },
  };
}

function phaseOf(phase: Tag, patterns: readonly Tag[], globals: Globals, problems: Problems): PhaseDef {
  const ids = patterns.map((pattern) => token(pattern, "id"));
  const active = new Set<string | undefined>();
  for (const tag of childrenOfKind(phase, "active")) {
    const id = token(tag, "pattern") ?? "";
    if (ids.includes(id)) active.add(id);
    else problems.warn(tag, describeUnknownId(patterns, id, "pattern"));
  }
  return {
    id: token(phase, "id") ?? "",
    patterns: ids.flatMap((id, index) => (active.has(id) ? [index] : [])),
    variables: globals.variablesOf(phase),
  };
}

function defaultPhaseOf({ schema, all }: Outline, problems: Problems): string | undefined {
  const id = token(schema, "defaultPhase");
  if (!id || id === "#ALL") return undefined;
  return findById(all("phase"), id, "phase", schema, problems) && id;
}

function titleOf(schema: Tag): string | undefined {
  const [title] = childrenOfKind(schema, "title");
  const words = title?.content?.filter((part) => typeof part === "string");
  return words?.join("").replace(/\s+/g, " ").trim();
}

function describeNonSchema(root: Tag): string {
  const isPart = kindOf(root) !== FOREIGN && !kindOf(root).includes(":");
  return isPart
    ? `this ${label(root)} is only a part of a rule set: name the file that includes it`
    : `expected <schema xmlns="${SCHEMATRON}">, but found ${label(root)} in ${describeNamespace(root.namespace)}`;
}
