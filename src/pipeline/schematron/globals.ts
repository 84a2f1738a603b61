/**
 * The variables of the schema, its patterns and its phases. Validators make them all global, and published rules
 * count on that. ISO lets two patterns use one name, so each pattern sees its own first.
 */
import type { Expression, Name, VariableDef } from "../../rules/xpath/index.js";
import { type Tag, token } from "../load/tree.js";
import { Content, failure } from "./content.js";
import { type Expressions, NOTHING } from "./expressions.js";
import type { Instance } from "./instances.js";
import type { Outline } from "./outline.js";
import { claimName, type Scope, type Variable, withVariable } from "./scope.js";
import { childrenOfKind, isStylesheet } from "./vocabulary.js";

export interface Globals {
  /** What every expression sees. */
  readonly scope: Scope;
  /** The same, with a pattern's own variables and parameters. */
  scopeOf(this: void, pattern: Instance): Scope;
  variables(this: void): VariableDef[];
  /** Those that a phase puts in the place of others. */
  variablesOf(this: void, phase: Tag): VariableDef[];
}

const VARIABLES = ["let", "xsl:variable", "xsl:param"];

export function declareGlobals(
  { schema, stylesheets, compatible, all }: Outline,
  patterns: readonly Instance[],
  expressions: Expressions,
): Globals {
  const content = new Content(expressions, "value");
  const visible = new Map<Name, Variable>();
  const scope: Scope = {
    variables: visible,
    compatible,
    defaultNamespace: token(schema, "xpath-default-namespace"),
  };
  const declared: Required<Variable>[] = [];
  const taken = new Set<Name>();

  /** A value is parsed once every name is known, since it may use one that is declared after it. */
  const declare = (name: Name, parse: () => Expression): Variable => {
    const variable = { stored: claimName(name, taken), value: once(parse) };
    declared.push(variable);
    if (!visible.has(name)) visible.set(name, variable);
    return variable;
  };

  for (const holder of [schema, ...stylesheets]) {
    const tags = childrenOfKind(holder, ...VARIABLES, "param");
    for (const [name, tag] of byName(tags, expressions)) {
      if (!visible.has(name)) declare(name, () => content.valueOf(tag, scopeIn(holder, scope)));
    }
  }

  const owned = new Map<Instance, Map<Name, Variable>>();
  const scopeOf = (pattern: Instance): Scope => ({
    ...scope,
    variables: new Map([...visible, ...owned.get(pattern)!]),
    parameters: pattern.parameters,
  });
  for (const pattern of patterns) {
    const own = new Map<Name, Variable>();
    for (const [name, tag] of byName(childrenOfKind(pattern.body, ...VARIABLES), expressions)) {
      // In its own value, the name still means the variable that this one hides.
      const parse = (): Expression =>
        content.valueOf(tag, withVariable(scopeOf(pattern), name, visible.get(name)));
      own.set(name, declare(name, parse));
    }
    owned.set(pattern, own);
  }

  const ofPhases = new Map(
    all("phase").map((phase) => [phase, byName(childrenOfKind(phase, "let"), expressions)]),
  );
  for (const [name, tag] of [...ofPhases.values()].flatMap((lets) => [...lets])) {
    const reason = `$${token(tag, "name")} has no value in this phase`;
    if (!visible.has(name)) declare(name, () => failure(reason));
    // Its value now depends on the phase.
    visible.set(name, { stored: name });
  }

  return {
    scope,
    scopeOf,
    variables: () => declared.map(({ stored, value }) => [stored, value()]),
    variablesOf: (phase) =>
      [...ofPhases.get(phase)!].map(([name, tag]) => [name, content.valueOf(tag, scope)]),
  };
}

/** An included XSLT file says for itself which XPath it is written in. */
export function scopeIn(holder: Tag, scope: Scope): Scope {
  if (!isStylesheet(holder)) return scope;
  const defaultNamespace = token(holder, "xpath-default-namespace");
  return { ...scope, compatible: token(holder, "version") === "1.0", defaultNamespace };
}

/** Files that are included side by side may repeat a declaration, but not contradict it. */
function byName(tags: readonly Tag[], expressions: Expressions): Map<Name, Tag> {
  const named = new Map<Name, Tag>();
  const sourceOf = (tag: Tag): string | undefined => token(tag, "value") ?? token(tag, "select");
  for (const tag of tags) {
    const name = expressions.name(tag);
    const first = named.get(name) ?? tag;
    named.set(name, first);
    if (first !== tag && (sourceOf(tag) === undefined || sourceOf(tag) !== sourceOf(first))) {
      expressions.problems.error(tag, `$${token(tag, "name")} is declared twice, with different values`);
    }
  }
  return named;
}

/** While it is being parsed, a value that asks for itself is nothing. */
function once(parse: () => Expression): () => Expression {
  let value: Expression | undefined;
  return () => {
    if (value === undefined) {
      value = NOTHING;
      value = parse();
    }
    return value;
  };
}
