import type { Datatype } from "../datatype.js";

/** Whether every value of `actual` is, as it stands, one of `declared` in TypeScript. */
export function admitsKindOf(declared: Datatype, actual: Datatype): boolean {
  if (declared.kind === "union")
    return declared.members?.some((member) => admitsKindOf(member, actual)) ?? false;
  if (declared.item && actual.item) return admitsKindOf(declared.item, actual.item);
  return declared.kind === actual.kind && declared.conversion === actual.conversion;
}
