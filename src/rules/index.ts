/** `xsdgen/rules`: Schematron, and the assertions of XSD 1.1. Code generated with an inline runtime imports this file. */
export { assertions } from "./assertions/observer.js";
export { type CheckOptions, checkRules, type RuleIssue } from "./check-rules.js";
export { defineRules } from "./rule-set.js";
export type { RuleSet } from "../runtime/observe/index.js";
