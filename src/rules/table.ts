/**
 * A Schematron file as the generator stores it, with its inclusions and abstract parts in place.
 * Users keep this data in their generated code, so a field never changes its meaning.
 */
import type { Expression, Library, VariableDef } from "./xpath/expression.js";

/** The newest form that this version writes and reads. It rises when an older version would misread a table. */
export const RULES_FORMAT = 1;

export type Severity = "error" | "warning" | "info";

export interface RuleTable {
  readonly format: number;
  /** Without one, every pattern runs. */
  readonly defaultPhase?: string;
  readonly phases: readonly PhaseDef[];
  readonly patterns: readonly PatternDef[];
  readonly library: Library;
}

export interface PhaseDef {
  readonly id: string;
  /** Indexes into the table's. */
  readonly patterns: readonly number[];
  /** They take the place of the library's of the same names. */
  readonly variables: readonly VariableDef[];
}

export interface PatternDef {
  /** A node gets the first rule that matches it, but in a group it gets every one. */
  readonly isGroup?: true;
  readonly rules: readonly RuleDef[];
}

export interface RuleDef {
  /** Gives all the nodes that the rule matches. */
  readonly context: Expression;
  readonly lets?: readonly VariableDef[];
  readonly checks: readonly CheckDef[];
}

/** An `assert` or a `report`. */
export interface CheckDef {
  readonly id?: string;
  readonly flag?: string;
  readonly role?: string;
  /** Default: `error`. */
  readonly severity?: Severity;
  /** A report fires where its condition holds, and an assert where it does not. */
  readonly isReport?: true;
  /** The condition as it was written. */
  readonly test: string;
  readonly condition: Expression;
  readonly text: Expression;
  readonly diagnostics?: readonly (readonly [id: string, text: Expression])[];
}
