/** `xs:key`, `xs:unique` and `xs:keyref` (cvc-identity-constraint). */
import type { IdentityDef } from "../../runtime/table/index.js";
import { type Draft, subtree } from "../draft.js";
import type { Edits } from "../edits.js";
import { select, supply } from "./paths.js";
import { distinguish, type Pass, resolve, type Row } from "./rows.js";

export function meetConstraints(pass: Pass, root: Draft): void {
  for (const [scope, constraint] of constraintsIn(root))
    if (constraint.kind !== "keyref") distinguish(pass, rowsOf(pass.edits, scope, constraint));
  for (const [scope, constraint] of constraintsIn(root))
    if (constraint.kind === "keyref") resolveKeyref(pass, scope, constraint);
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

/** The rows that have all their fields. What breaks the rule that a field is one simple value is removed. */
function rowsOf(edits: Edits, scope: Draft, constraint: IdentityDef): Row[] {
  return (select(edits, scope, constraint.selector) as Draft[]).flatMap((target) => {
    const isKey = constraint.kind === "key";
    if (isKey) supplyFields(edits, target, constraint);
    const row = constraint.fields.map((field) => {
      const [first, ...others] = select(edits, target, field);
      const slot = first && ("owner" in first ? first : edits.simpleValueOf(first));
      for (const part of first && !slot ? [first, ...others] : others) edits.remove(part);
      return slot;
    });
    if (row.every((slot) => slot !== undefined)) return [row];
    if (isKey) edits.remove(target);
    return [];
  });
}
