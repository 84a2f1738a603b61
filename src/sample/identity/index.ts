/** Makes IDs and keys unique, and lets references resolve (cvc-id, cvc-identity-constraint). */
import { compiled, type Datatype } from "../../runtime/datatypes/index.js";
import type { IdentityDef } from "../../runtime/table/index.js";
import { type Draft, type Slot, slotsOf, subtree } from "../draft.js";
import type { Drafter } from "../drafter.js";
import { Edits, keyOf } from "./edits.js";
import { select, supply } from "./paths.js";

/** One change may undo another, so all rules are gone over until none changes anything. */
const MOST_PASSES = 12;
/** From this pass on, what is still at fault is left out rather than given yet another value. */
const FIRST_PRUNING_PASS = 5;

/** The values of one key or reference. */
type Row = readonly Slot[];

interface Pass {
  readonly edits: Edits;
  readonly prunes: boolean;
}

/** What cannot be mended stays, for reading to name. */
export function meetIdentity(drafter: Drafter, root: Draft): void {
  const edits = new Edits(drafter);
  for (let number = 1, before = -1; number <= MOST_PASSES && edits.count > before; number++) {
    before = edits.count;
    const pass = { edits, prunes: number >= FIRST_PRUNING_PASS };
    distinguish(pass, rowsOfType(root, "ID"));
    for (const [scope, constraint] of constraintsIn(root))
      if (constraint.kind !== "keyref") distinguish(pass, rowsOf(edits, scope, constraint));
    for (const [scope, constraint] of constraintsIn(root))
      if (constraint.kind === "keyref") resolveKeyref(pass, scope, constraint);
    resolveIdrefs(pass, root);
  }
}

function constraintsIn(root: Draft): (readonly [Draft, IdentityDef])[] {
  return subtree(root).flatMap(
    (scope) => scope.element.def.identity?.map((each) => [scope, each] as const) ?? [],
  );
}

function resolveKeyref(pass: Pass, scope: Draft, keyref: IdentityDef): void {
  const { edits } = pass;
  const references = rowsOf(edits, scope, keyref);
  if (references.length === 0) return;
  const targets = constraintsIn(scope).filter(([, { name }]) => name === keyref.refer);
  const keys = (): Row[] => targets.flatMap(([owner, key]) => rowsOf(edits, owner, key));
  if (keys().length === 0 && !pass.prunes) targets.some(([owner, key]) => supplyKey(edits, owner, key));
  resolve(pass, references, keys());
}

function supplyKey(edits: Edits, scope: Draft, key: IdentityDef): boolean {
  const [target] = supply(edits, scope, key.selector) ? select(edits, scope, key.selector) : [];
  return target !== undefined && !("owner" in target) && supplyFields(edits, target, key);
}

function supplyFields(edits: Edits, target: Draft, { fields }: IdentityDef): boolean {
  return fields.every((field) => select(edits, target, field).length > 0 || supply(edits, target, field));
}

function resolveIdrefs(pass: Pass, root: Draft): void {
  const references = rowsOfType(root, "IDREF");
  if (references.length > 0 && rowsOfType(root, "ID").length === 0)
    subtree(root).some((draft) => pass.edits.addAttribute(draft, ({ type }) => holds(type, "ID")));
  resolve(pass, references, rowsOfType(root, "ID"));
}

/** The rows that have all their fields. What breaks the rule that a field is one simple value is removed. */
function rowsOf(edits: Edits, scope: Draft, constraint: IdentityDef): Row[] {
  return (select(edits, scope, constraint.selector) as Draft[]).flatMap((target) => {
    const isKey = constraint.kind === "key";
    if (isKey) supplyFields(edits, target, constraint);
    const row = constraint.fields.map((field) => {
      const [first, ...others] = select(edits, target, field);
      const slot = first && ("owner" in first ? first : first.text);
      for (const part of first && !slot ? [first, ...others] : others) edits.remove(part);
      return slot;
    });
    if (row.every((slot) => slot !== undefined)) return [row];
    if (isKey) edits.remove(target);
    return [];
  });
}

function rowsOfType(root: Draft, builtin: "ID" | "IDREF"): Row[] {
  return subtree(root).flatMap((draft) =>
    slotsOf(draft).flatMap((slot) => (holds(slot.type, builtin) ? [[slot]] : [])),
  );
}

/** A union's sample is of its first member. */
function holds(type: Datatype, builtin: "ID" | "IDREF"): boolean {
  const part = compiled(type).item ?? type.members?.[0];
  return part ? holds(part, builtin) : type.builtin === builtin;
}

function distinguish({ edits, prunes }: Pass, rows: readonly Row[]): void {
  const seen = new Set<string>();
  for (const row of rows) {
    const vary = (slot: Slot): boolean =>
      edits.vary(slot, (literal) => !seen.has(keyOfRow(row, slot, literal)));
    if (seen.has(keyOfRow(row)) && (prunes || !row.some(vary))) edits.remove(row[0] as Slot);
    seen.add(keyOfRow(row));
  }
}

function resolve({ edits, prunes }: Pass, references: readonly Row[], keys: readonly Row[]): void {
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
