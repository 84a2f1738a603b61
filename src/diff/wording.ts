/** Pieces of messages. */
import type { QName } from "../runtime/core.js";
import type { Count } from "../runtime/linked/index.js";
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

/** What has changed of two counts, as the end of a sentence about the element. */
export function describeCounts(old: Count, now: Count): string {
  const times = (count: number): string => (count === 1 ? "once" : `${count} times`);
  const was = (count: number): string => `(was ${count === Infinity ? "unbounded" : count})`;
  const least =
    now.min === 0
      ? "is now optional"
      : now.min === 1 && old.min === 0
        ? "is now required"
        : `must now occur at least ${times(now.min)} ${was(old.min)}`;
  const most =
    now.max === Infinity ? "may now occur any number of times" : `may now occur at most ${times(now.max)}`;
  return [
    ...(old.min === now.min ? [] : [least]),
    ...(old.max === now.max ? [] : [`${most} ${was(old.max)}`]),
  ].join(" and ");
}
