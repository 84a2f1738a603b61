/** What IDs and keys have in common: values that must differ, and values that must be among them. */
import type { Slot } from "../draft.js";
import { type Edits, keyOf } from "../edits.js";

/** The values of one key or reference. */
export type Row = readonly Slot[];

export interface Pass {
  readonly edits: Edits;
  /** Whether what is at fault is removed at once. */
  readonly prunes: boolean;
}

export function distinguish({ edits, prunes }: Pass, rows: readonly Row[]): void {
  const seen = new Set<string>();
  for (const row of rows) {
    const vary = (slot: Slot): boolean =>
      edits.vary(slot, (literal) => !seen.has(keyOfRow(row, slot, literal)));
    if (seen.has(keyOfRow(row)) && (prunes || !row.some(vary))) edits.remove(row[0] as Slot);
    seen.add(keyOfRow(row));
  }
}

export function resolve({ edits, prunes }: Pass, references: readonly Row[], keys: readonly Row[]): void {
  const known = new Set(keys.map((key) => keyOfRow(key)));
  for (const [at, reference] of references.entries()) {
    if (known.has(keyOfRow(reference))) continue;
    // References take the keys in turn, as they may have to differ from each other.
    const start = at % keys.length;
    const choices = prunes ? [] : [...keys.slice(start), ...keys.slice(0, start)];
    const isMended =
      choices.some((key) => edits.copy(key, reference)) || choices.some((key) => edits.copy(reference, key));
    if (!isMended) edits.remove(reference[0] as Slot);
  }
}

/** With `changed`, as if that slot held `literal`. */
function keyOfRow(row: Row, changed?: Slot, literal?: string): string {
  return JSON.stringify(row.map((slot) => keyOf(slot, slot === changed ? literal : undefined)));
}
