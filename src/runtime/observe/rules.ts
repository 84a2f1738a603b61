/** All that the core knows of `xsdgen/rules`: a rule set brings the code that runs it. */
import type { XmlIssue } from "../base/error.js";
import { isArray, isObject } from "../base/records.js";
import { describeValue } from "../base/wording.js";
import type { Observer, ObserverHost } from "./observer.js";

/** The rules of one Schematron file, for `checkRules` and for the option `rules`. */
export interface RuleSet {
  /** The ids of its phases. */
  readonly phases: readonly string[];
  /** The same rules, of which only one phase runs. `"#ALL"` runs every pattern. */
  inPhase(phase: string): RuleSet;
}

export const OBSERVE: unique symbol = Symbol.for("xsdgen.observeRules");

export interface ObservingRuleSet extends RuleSet {
  /** One observer serves all the sets of a call. */
  [OBSERVE](sets: readonly RuleSet[], host: ObserverHost): Observer;
}

/** What a caller gave as one rule set or several. */
export function ruleSetsIn(rules: unknown): ObservingRuleSet[] {
  const sets = isArray(rules) ? rules : [rules];
  for (const set of sets) {
    if (!isObject(set) || !(OBSERVE in set))
      throw new TypeError(`expected one of the generated "rules", but found ${describeValue(set)}`);
  }
  return sets as ObservingRuleSet[];
}

/** For a function that never has a whole document. */
export function refuseRules(caller: string, { rules }: { readonly rules?: unknown } = {}): void {
  if (rules !== undefined)
    throw new TypeError(`${caller} cannot take rules, as they need the whole document`);
}

/** A rule's warning or information is listed, but refuses no document. */
export function isAdvice({ severity = "error" }: Pick<XmlIssue, "severity">): boolean {
  return severity !== "error";
}
