/** Pieces of messages. */
import { lastOf } from "./arrays.js";
import { builtInName } from "./built-ins.js";
import { type Finding, quote } from "./error.js";

const MOST_LISTED = 10;

/** `a`, `a or b`, `a, b or c`; a list of more than `most` is cut short. */
export function listed(items: readonly string[], conjunction = "or", most = MOST_LISTED): string {
  const shown = [...new Set(items)];
  if (shown.length > most) shown.push(`${shown.splice(most - 2).length} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${conjunction} ${lastOf(shown)}` : shown.join();
}

/** A JavaScript value, fit for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") {
    return `the ${typeof value} ${String(value).slice(0, 60)}`;
  }
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  if (Array.isArray(value)) return "an array";
  const name = builtInName(value);
  return ["Date", "Uint8Array", "Promise", "Map", "Set"].includes(name) ? `a ${name}` : "an object";
}

/** A JavaScript value as a fault's `found`: nothing for one that has no text of its own. */
export function foundText(value: unknown): string | undefined {
  return ["string", "number", "bigint", "boolean"].includes(typeof value) ? String(value) : undefined;
}

/** `expected` is in words, such as "an array". */
export function describeWrongType(expected: string, value: unknown): Finding {
  const text = `expected ${expected}, but found ${describeValue(value)}`;
  return { text, constraint: "type", found: foundText(value) };
}
