/** The door to this floor: what code outside the runtime may use of it. */
export type { AssertionFeature, Observed, Observer, ObserverHost, TypedText } from "./observer.js";
export type { Site } from "./site.js";
export { isAdvice, OBSERVE, type ObservingRuleSet, type RuleSet, ruleSetsIn } from "./rules.js";
