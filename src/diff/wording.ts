/** Pieces of messages. */
import type { QName } from "../runtime/core.js";
import type { Pair } from "./change.js";

/** `subject is now 70 (was 35)` */
export function isNow(subject: string, { old, new: now }: Pair<string | undefined>): string {
  if (now === undefined) return `${subject} is gone (was ${old})`;
  return `${subject} is now ${now}${old === undefined ? "" : ` (was ${old})`}`;
}

/** For two names that were taken for the same member. `spell` gives `<name>` or `@name`. */
export function describeRenaming({ old, new: now }: Pair<QName>, spell: (local: string) => string): string {
  return old.local === now.local
    ? `${spell(old.local)} moved from ${describeNamespace(old.namespace)} to ${describeNamespace(now.namespace)}`
    : `${spell(old.local)} was probably renamed to ${spell(now.local)}`;
}

export function describeNamespace(uri: string): string {
  return uri === "" ? "no namespace" : uri;
}

export function tag(local: string): string {
  return `<${local}>`;
}
