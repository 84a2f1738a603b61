/** `xsdgen/rules`: Schematron. Code generated with an inline runtime imports this file. */
export { type CheckOptions, checkRules, type RuleIssue } from "./check-rules.js";
export { defineRules } from "./rule-set.js";
export type { RuleSet } from "../runtime/observe/index.js";
