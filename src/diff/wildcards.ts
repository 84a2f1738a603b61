/** What element and attribute wildcards have in common. */
import type { QName } from "../runtime/core.js";
import type { WildcardDef } from "../runtime/table/index.js";
import { OTHER_NAMESPACE } from "../sample/drafting.js";
import type { Pair } from "./change.js";
import type { Namespaces } from "./namespaces.js";

const STRICTNESS = ["skip", "lax", "strict"];

/** An undeclared name in each namespace that some wildcards name, and one for all other namespaces. */
export function madeUpNames(wildcards: Pair<readonly WildcardDef[]>, namespaces: Namespaces): Pair<QName>[] {
  if (wildcards.old.length + wildcards.new.length === 0) return [];
  const named = ({ only, not }: WildcardDef): readonly string[] => only ?? not ?? [];
  const uris = [
    ...wildcards.old.flatMap(named),
    ...wildcards.new.flatMap(named).map((uri) => uri && namespaces.across("new", uri)),
  ];
  return [...new Set([OTHER_NAMESPACE, ...uris, ""])].map((uri) => ({
    old: { namespace: uri, local: "undeclared" },
    new: { namespace: uri && namespaces.across("old", uri), local: "undeclared" },
  }));
}

/** An old wildcard as it would be after nothing but a change of namespaces. */
export function moveWildcard(wildcard: WildcardDef, namespaces: Namespaces): WildcardDef {
  const move = (uris: readonly string[]): string[] => uris.map((uri) => uri && namespaces.across("old", uri));
  const { only, not } = wildcard;
  return { ...wildcard, ...(only && { only: move(only) }), ...(not && { not: move(not) }) };
}

/** Above 0 if the new wildcard checks more of what it admits than the old one. */
export function addedStrictness({ old, new: now }: Pair<WildcardDef>): number {
  return STRICTNESS.indexOf(now.process) - STRICTNESS.indexOf(old.process);
}
