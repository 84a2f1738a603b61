import { type Finding, quote, reasonFor } from "../../base/error.js";
import { describeWrongType } from "../../base/wording.js";
import { ValueError } from "../datatype.js";

/**
 * Why a type does not take a value. A union tries its members in turn, so a refusal is cheap:
 * it is returned rather than thrown, and worded only if it reaches the user.
 */
export class Refusal {
  readonly fault: ValueError["fault"];
  /** `subject` stands for the text that was refused, where that has been quoted already. */
  readonly find: (subject?: string) => Finding;

  constructor(fault: ValueError["fault"], find: (subject?: string) => Finding) {
    this.fault = fault;
    this.find = find;
  }

  explain(): string {
    return reasonFor(this.find());
  }
}

/** A refusal whose message starts with the text. `rest` gives the words that follow, and the other parts. */
export function refuseText(fault: Refusal["fault"], found: string, rest: () => Finding): Refusal {
  return new Refusal(fault, (subject = quote(found)) => {
    const finding = rest();
    return { constraint: "type", found, ...finding, text: `${subject} ${finding.text}` };
  });
}

export function orThrow<T>(result: T | Refusal): T {
  if (result instanceof Refusal) throw new ValueError(result.fault, result.find());
  return result;
}

/** A value of another JavaScript type than `kind`, which the type named `label` has. `advice` gives `""` for none. */
export function wrongType(kind: string, label: string, value: unknown, advice?: () => string): Refusal {
  return new Refusal("type", () => ({
    ...describeWrongType(`${kind} for ${label}`, value),
    expected: label,
    hint: advice?.() || undefined,
    joiner: ": ",
  }));
}

export function readsBackAs(text: string, changed: string): Refusal {
  return refuseText("lexical", text, () => ({
    text: `cannot be written: it would read back as ${quote(changed)}`,
  }));
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
