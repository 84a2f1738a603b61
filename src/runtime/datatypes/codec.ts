import type { FormatContext, ParseContext } from "./datatype.js";
import type { Refusal } from "./refusals/refusal.js";

export interface ScanContext extends ParseContext {
  /** The text is a literal: its QNames are spelled `{uri}local`. */
  readonly literal?: true | undefined;
}

/** What a variety of type does with text. A literal is normalised text in which each QName is `{uri}local`. */
export interface Syntax {
  /** Checks text and gives its literal. */
  readonly scan: (text: string, context: ScanContext) => string | Refusal;
  /** Text that two literals share if their values are equal, whatever their types. */
  readonly key: (literal: string) => string;
  /** A literal as text, with a prefix for each QName. */
  readonly spell: (literal: string, prefixFor: FormatContext["prefixFor"]) => string;
}

/** How text and JavaScript values turn into each other. */
export interface Binding {
  /** Gives the value, or a `Refusal`. */
  readonly read: (text: string, context: ScanContext) => unknown;
  /** Checks a value and gives its literal. */
  readonly write: (value: unknown, facets: boolean, timeZone?: string) => string | Refusal;
}

const CHECKED: ScanContext = { resolve: () => "", digits: Infinity, facets: true, literal: true };
const UNCHECKED: ScanContext = { resolve: () => "", digits: Infinity, facets: false, literal: true };

/** For text from a schema or a program, which no limit guards against. */
export function literalContext(facets: boolean): ScanContext {
  return facets ? CHECKED : UNCHECKED;
}
