import { listed, memo } from "../runtime/base/index.js";
import { OBSERVE, type ObservingRuleSet, type RuleSet } from "../runtime/observe/index.js";
import { type Breach, Checker } from "./checker.js";
import { RuleObserver } from "./observer.js";
import { RULES_FORMAT, type RuleTable } from "./table.js";
import type { TreeNode } from "./xpath/index.js";

/** By which a rule set is read, whichever copy of this code has made it. */
const SOURCE: unique symbol = Symbol.for("xsdgen.rules");

interface Source {
  readonly table: () => RuleTable;
  readonly phase: string;
}

interface Sourced extends RuleSet {
  readonly [SOURCE]: Source;
}

const BUILT_IN_PHASES = ["#DEFAULT", "#ALL"];

/** For generated code. The JSON is parsed on first use, so rules that a program does not run cost it no time. */
export function defineRules(json: string): RuleSet {
  let table: RuleTable | undefined;
  return ruleSetOf({ table: () => (table ??= JSON.parse(json) as RuleTable), phase: "#DEFAULT" });
}

function ruleSetOf(source: Source): RuleSet {
  const set: ObservingRuleSet & Sourced = {
    [SOURCE]: source,
    [OBSERVE]: (sets, host) => new RuleObserver((document) => breachesOf(sets, document), host),
    get phases(): string[] {
      return tableOf(source).phases.map(({ id }) => id);
    },
    inPhase(phase: string): RuleSet {
      checkPhase(phase, set.phases);
      return ruleSetOf({ ...source, phase });
    },
  };
  return set;
}

/** Puts the sets that have a phase into it. The others stay as they are. */
export function inPhase(sets: readonly RuleSet[], phase: string): RuleSet[] {
  checkPhase(
    phase,
    sets.flatMap((set) => set.phases),
  );
  return sets.map((set) => ([...set.phases, ...BUILT_IN_PHASES].includes(phase) ? set.inPhase(phase) : set));
}

/** A misspelled phase is the caller's bug. */
function checkPhase(phase: string, phases: readonly string[]): void {
  if (phases.includes(phase) || BUILT_IN_PHASES.includes(phase)) return;
  const known = listed([...phases, "#ALL"].map((id) => JSON.stringify(id)));
  throw new TypeError(`the rules have no phase ${JSON.stringify(phase)}: use ${known}`);
}

const checkers = new WeakMap<RuleTable, Map<string | undefined, Checker>>();

/** What the sets find in a document, set by set. */
export function breachesOf(sets: readonly RuleSet[], document: TreeNode): Breach[] {
  return sets.flatMap((set) => {
    const source = (set as Sourced)[SOURCE];
    const table = tableOf(source);
    const id = source.phase === "#DEFAULT" ? table.defaultPhase : source.phase;
    const byPhase = memo(checkers, table, () => new Map<string | undefined, Checker>());
    const make = (): Checker =>
      new Checker(
        table,
        table.phases.find((phase) => phase.id === id),
      );
    return memo(byPhase, id, make).check(document);
  });
}

function tableOf(source: Source): RuleTable {
  const table = source.table();
  if (table.format <= RULES_FORMAT) return table;
  throw new Error(
    `These rules were generated in format ${table.format}, but the installed runtime reads formats up to ` +
      `${RULES_FORMAT}: upgrade xsdgen.`,
  );
}
