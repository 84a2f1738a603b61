import type { SequenceType } from "../expression.js";
import type { Value } from "../values/items.js";

/** Looks at a call when it is parsed. It is given the arguments that are string literals. @throws XPathError */
export type Check = (literals: readonly (string | undefined)[]) => void;

/**
 * A signature, the function itself, and perhaps a check.
 *
 * A signature is the types of the parameters, `->` and the kind of result: `string? double [double] -> string`.
 * A parameter in brackets may be left out, and one before `...` repeated. If the first is `frame`, it takes no
 * argument: the function is given the frame. Other than `boolean`, `string` and `items`, a result is `item`: one or none.
 */
export type Definition = readonly [signature: string, apply: (...values: never[]) => Value, check?: Check];

export type Definitions = Readonly<Record<string, Definition>>;

export class Builtin {
  /** How many arguments it takes. */
  readonly least: number;
  readonly most: number;
  readonly result: string;
  readonly takesFrame: boolean;
  readonly apply: (...values: unknown[]) => unknown;
  readonly check: Check | undefined;
  readonly #types: readonly SequenceType[];

  constructor([signature, apply, check]: Definition) {
    const [before = "", result = ""] = signature.split("->");
    const parameters = (before.match(/\[?\w+[?*+]?/g) ?? []).filter((word) => word !== "frame");
    this.least = parameters.filter((word) => !word.startsWith("[")).length;
    this.most = before.includes("...") ? Infinity : parameters.length;
    this.result = result.trim();
    this.takesFrame = before.startsWith("frame");
    this.apply = apply as Builtin["apply"];
    this.check = check;
    this.#types = parameters.map(typeOf);
  }

  typeAt(index: number): SequenceType {
    return this.#types[Math.min(index, this.#types.length - 1)]!;
  }
}

function typeOf(word: string): SequenceType {
  const [, name = "", occurrence] = /(\w+)([?*+])?/.exec(word) ?? [];
  const type =
    name === "node" || name === "element" ? ([name] as const) : name === "atomic" ? "anyAtomicType" : name;
  return occurrence ? [type, occurrence as "?" | "*" | "+"] : [type];
}
