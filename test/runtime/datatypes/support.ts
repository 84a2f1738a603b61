import { translateFacets } from "../../../src/pipeline/schema/patterns.js";
import type { Facets } from "../../../src/runtime/datatypes/facets/facet-definitions.js";
import {
  type BuiltinName,
  builtinType,
  type Datatype,
  type FormatContext,
  type ParseContext,
  restrict as restrictTranslated,
  ValueError,
} from "../../../src/runtime/datatypes/index.js";
import { compilePatterns } from "../../../src/runtime/datatypes/pattern/automaton.js";

const PREFIXES = new Map([
  ["", ""],
  ["p", "urn:p"],
  ["q", "urn:p"],
  ["s", "urn:with space"],
]);

export const reading: ParseContext = {
  resolve: (prefix) => PREFIXES.get(prefix),
  digits: 10_000,
  facets: true,
};

export const writing: FormatContext = {
  prefixFor: (namespace) => [...PREFIXES].find(([, uri]) => uri === namespace)?.[0] ?? "other",
  facets: true,
};

export function restrict(base: Datatype, facets: Facets, name?: string): Datatype {
  return restrictTranslated(base, translateFacets(facets), name);
}

export function matcherOf(pattern: string): (text: string) => boolean {
  return compilePatterns(translateFacets({ pattern: [pattern] }));
}

export function xs(name: BuiltinName, facets?: Facets): Datatype {
  return facets ? restrict(builtinType(name), facets) : builtinType(name);
}

export function read(type: Datatype, text: string, context: Partial<ParseContext> = {}): unknown {
  return type.parse(text, { ...reading, ...context });
}

export function write(type: Datatype, value: unknown, facets = true): string {
  return type.format(value, { ...writing, facets });
}

/** The `ValueError` that an action raises, as `fault: message`. Any other error is thrown on. */
export function failure(action: () => unknown): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof ValueError) return `${error.fault}: ${error.message}`;
    throw error;
  }
}

export function accepts(type: Datatype, text: string): boolean {
  return failure(() => read(type, text)) === undefined;
}
