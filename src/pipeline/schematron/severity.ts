import type { Severity } from "../../rules/table.js";
import { type Tag, token } from "../load/tree.js";

/** Schematron leaves the words to each publisher. Some put them in brackets. */
const WORDS: Readonly<Record<Severity, RegExp>> = {
  error: /^(?:error|fatal|critical)$/i,
  warning: /^(?:warn|warning|caution|non-?fatal)$/i,
  info: /^(?:info|information|informational|informative|notice|hint)$/i,
};

/** What the first of some elements that has a word for it says: an assert, and then the rules that it stands in. */
export function severityOf(tags: readonly Tag[]): Severity {
  const words = tags.flatMap((tag) => ["severity", "flag", "role"].flatMap((name) => token(tag, name)?.replace(/^\[|]$/g, "") ?? []));
  const severities = Object.keys(WORDS) as Severity[];
  return words.flatMap((word) => severities.filter((each) => WORDS[each].test(word)))[0] ?? "error";
}
