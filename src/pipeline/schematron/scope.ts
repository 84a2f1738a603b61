import type { Expression, Name } from "../../rules/xpath/index.js";
import type { Tag } from "../load/tree.js";

export interface Variable {
  /** Its name in the table. That differs from the author's where two of one name would meet. */
  readonly stored: Name;
  /** Missing where only a check can tell, as for a function's parameter. */
  readonly value?: () => Expression;
}

/** What an expression can see from where it stands. */
export interface Scope {
  readonly variables: ReadonlyMap<Name, Variable>;
  /** In an instance of an abstract pattern: its `param` elements, by name. */
  readonly parameters?: ReadonlyMap<string, Tag> | undefined;
  /** Whether the conversions of XPath 1.0 apply. */
  readonly compatible: boolean;
  /** What `xpath-default-namespace` says. */
  readonly defaultNamespace?: string | undefined;
  /** Whether a loop has moved `current()` to the variable `CURRENT`. */
  readonly isInLoop?: boolean;
  /** Whether an `xsl:analyze-string` has its piece of text in the variable `PIECE`. */
  readonly hasGroups?: boolean;
}

/** No author's name can hold a `#`. */
export const CURRENT = "#item";
export const PIECE = "#piece";

export function withVariable(scope: Scope, name: Name, variable: Variable = { stored: name }): Scope {
  return { ...scope, variables: new Map(scope.variables).set(name, variable) };
}

/** A name that none of `taken` has, and that is then among them. */
export function claimName(name: Name, taken: Set<Name>): Name {
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name}#${number}`;
  taken.add(free);
  return free;
}
