import { issueOf, type XmlIssue } from "../runtime/base/index.js";
import { type RuleSet, ruleSetsIn } from "../runtime/observe/index.js";
import {
  isNode,
  NamespaceScope,
  readEvents,
  replayNode,
  type StartTag,
  XML,
  type XmlNode,
  type XmlSource,
} from "../runtime/xml/index.js";
import { Places } from "./places.js";
import { breachesOf, inPhase } from "./rule-set.js";
import type { Severity } from "./table.js";
import { TreeBuilder } from "./xpath/index.js";

export interface CheckOptions {
  /** The phase to run, in each set that has one of this id. */
  phase?: string | undefined;
  /** As on reading. */
  limits?: { depth?: number | undefined; entityExpansion?: number | undefined } | undefined;
}

/** A failed assert or a fired report; or with the code `rule-error`, one that could not be checked. */
export interface RuleIssue extends XmlIssue {
  readonly code: "rule" | "rule-error";
  readonly severity: Severity;
  readonly text: string;
}

/**
 * What some rules find in any well-formed document: set by set, and for each in document order.
 * @throws XmlError if the document is not well-formed.
 */
export function checkRules(
  rules: RuleSet | readonly RuleSet[],
  xml: XmlSource,
  { phase, limits }: CheckOptions = {},
): RuleIssue[] {
  const sets = phase === undefined ? ruleSetsIn(rules) : inPhase(ruleSetsIn(rules), phase);
  const builder = new TreeBuilder();
  if (isNode(xml)) replayWithPrefixes(xml, builder, limits?.depth);
  else readEvents(xml, builder, limits);
  const places = new Places();
  return breachesOf(sets, builder.finish()).map(
    ({ code, finding, node }) => issueOf(code, finding, places.of(node)) as RuleIssue,
  );
}

/** Rules compare `name()` with prefixed names. A node keeps its declarations, but not the prefix of each name. */
function replayWithPrefixes(root: XmlNode, builder: TreeBuilder, depth: number | undefined): void {
  const scope = new NamespaceScope();
  const latest = new Map([[XML, "xml"]]);
  const prefixed = (name: StartTag["name"]): StartTag["name"] => {
    const prefix = latest.get(name.namespace) ?? "";
    return scope.resolve(prefix) === name.namespace ? { ...name, prefix } : name;
  };
  const open = (tag: StartTag): void => {
    for (const [prefix, uri] of tag.declared ?? []) if (prefix) latest.set(uri, prefix);
    builder.open({ ...tag, name: prefixed(tag.name), attributeNames: tag.attributeNames.map(prefixed) });
  };
  replayNode(root, { open, text: (text) => builder.text(text), close: () => builder.close() }, depth, scope);
}
