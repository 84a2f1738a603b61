import { type CompiledType, type Lengths, lengthsOf } from "../../runtime/datatypes/index.js";

/** No longer value is tried, so that a facet cannot use up the memory. */
const LONGEST = 100_000;

export function lengthsToTry(type: CompiledType): Lengths {
  const { min, max } = lengthsOf(type);
  return { min: Math.min(min, LONGEST), max };
}

export function within(length: number, { min, max }: Lengths): number {
  return Math.max(Math.min(length, max), min);
}
