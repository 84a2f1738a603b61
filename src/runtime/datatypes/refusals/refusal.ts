import { quote } from "../../base/error.js";
import { describeValue } from "../../base/wording.js";
import { ValueError } from "../datatype.js";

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

/** `advice` gives `""` if there is none. */
export function wrongType(expected: string, found: unknown, advice?: () => string): Refusal {
  return new Refusal("type", () =>
    [`expected ${expected}, but found ${describeValue(found)}`, advice?.()].filter(Boolean).join(": "),
  );
}

export function readsBackAs(text: string, changed: string): Refusal {
  return new Refusal(
    "lexical",
    () => `${quote(text)} cannot be written: it would read back as ${quote(changed)}`,
  );
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
