import { quote } from "../error.js";
import { ValueError } from "./datatype.js";

/**
 * Why a type does not take a value. A union tries its members in turn, so a refusal is cheap:
 * it is returned rather than thrown, and worded only if it reaches the user.
 */
export class Refusal {
  readonly fault: ValueError["fault"];
  readonly explain: () => string;

  constructor(fault: ValueError["fault"], explain: () => string) {
    this.fault = fault;
    this.explain = explain;
  }
}

export function orThrow<T>(result: T | Refusal): T {
  if (result instanceof Refusal) throw new ValueError(result.fault, result.explain());
  return result;
}

export function wrongType(expected: string, found: unknown, advice = ""): Refusal {
  return new Refusal("type", () => `expected ${expected}, but found ${describe(found)}${advice}`);
}

export function readsBackAs(text: string, changed: string): Refusal {
  return new Refusal(
    "lexical",
    () => `${quote(text)} cannot be written: it would read back as ${quote(changed)}`,
  );
}

/** A JavaScript value, fit for a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") {
    return `the ${typeof value} ${String(value).slice(0, 60)}`;
  }
  if (value === null) return "null";
  if (typeof value !== "object") return value === undefined ? "undefined" : `a ${typeof value}`;
  if (Array.isArray(value)) return "an array";
  return value instanceof Date ? "a Date" : value instanceof Uint8Array ? "a Uint8Array" : "an object";
}

/** `a, b or c`, cut short. */
export function alternatives(choices: readonly string[]): string {
  const shown = choices.length > 10 ? [...choices.slice(0, 8), `one of ${choices.length - 8} more`] : choices;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}` : shown.join("");
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
