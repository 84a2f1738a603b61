import type { CompiledType } from "../../runtime/datatypes/index.js";

/** In characters, bytes or items, as the type counts. */
export interface Lengths {
  readonly min: number;
  readonly max: number;
}

/** No longer value is tried, so that a facet cannot use up the memory. */
const LONGEST = 100_000;

export function lengthsOf(type: CompiledType): Lengths {
  const steps = type.restrictions();
  const min = Math.max(...steps.map(({ length, minLength }) => length ?? minLength ?? 0));
  const max = Math.min(...steps.map(({ length, maxLength }) => length ?? maxLength ?? Infinity));
  return { min: Math.min(min, LONGEST), max };
}

export function within(length: number, { min, max }: Lengths): number {
  return Math.max(Math.min(length, max), min);
}
