/** Parses the structure of a pattern (part 2, appendix F). */
import { own } from "../../base/records.js";
import type { TranslatedFacets } from "../facets/facet-definitions.js";

interface Linked {
  /** Whether it matches the empty string. */
  readonly nullable: boolean;
  parent?: Term;
  /** What follows it in a sequence. */
  next?: Term | undefined;
}

export interface Character extends Linked {
  readonly kind: "character";
  /** A JavaScript pattern for it, and that compiled, once a text has come so far. */
  readonly source: string;
  compiled?: RegExp;
}

export type Term =
  | Character
  | (Linked & { readonly kind: "sequence" | "choice"; readonly terms: readonly Term[] })
  | (Linked & { readonly kind: "repeat"; readonly term: Term; readonly min: number; readonly max: number });

/** A count, an escape or one character. */
const TOKEN = /\{\d+(?:,\d*)?\}|\\[pP]\{[\w-]*\}|\\?[^]/gu;

/** Parentheses, bars, counts, and atoms: a character, `.`, an escape or a class in brackets. */
export function tokensOf(pattern: string): string[] {
  const tokens: string[] = [];
  let open = 0;
  for (const token of pattern.match(TOKEN) ?? []) {
    tokens.push(open > 0 ? tokens.pop() + token : token);
    open += token === "[" ? 1 : token === "]" ? -1 : 0;
  }
  return tokens;
}

/** The pattern must be valid. `atoms` holds the JavaScript spelling of each atom that has another. */
export function parsePattern(pattern: string, atoms: TranslatedFacets["atoms"]): Term {
  const tokens = tokensOf(pattern);
  let at = 0;

  function choice(): Term {
    const branches: Term[] = [];
    do {
      const pieces: Term[] = [];
      while (at < tokens.length && tokens[at] !== "|" && tokens[at] !== ")") pieces.push(piece());
      branches.push(group("sequence", pieces));
    } while (tokens[at++] === "|");
    return group("choice", branches);
  }

  function piece(): Term {
    const token = tokens[at++]!;
    const term: Term =
      token === "(" ? choice() : { kind: "character", source: own(atoms, token) ?? token, nullable: false };
    const counts = countsOf(tokens[at] ?? "");
    if (!counts) return term;
    const [min, max] = counts;
    at++;
    // Empty rounds make up any minimum.
    const nullable = term.nullable || min === 0;
    return (term.parent = { kind: "repeat", term, min: nullable ? 0 : min, max, nullable });
  }

  return choice();
}

export function group(kind: "sequence" | "choice", terms: readonly Term[]): Term {
  const nullable =
    kind === "choice" ? terms.some((term) => term.nullable) : terms.every((term) => term.nullable);
  const parent: Term = { kind, terms, nullable };
  terms.forEach((term, index) => {
    term.parent = parent;
    term.next = kind === "sequence" ? terms[index + 1] : undefined;
  });
  return parent;
}

export function countsOf(token: string): [number, number] | undefined {
  if (token === "?") return [0, 1];
  if (token === "*") return [0, Infinity];
  if (token === "+") return [1, Infinity];
  const [, min, max = min] = /^\{(\d+)(?:,(\d*))?\}$/.exec(token) ?? [];
  return min ? [Number(min), max ? Number(max) : Infinity] : undefined;
}

export function accepts(character: Character, codePoint: number): boolean {
  return (character.compiled ??= new RegExp(`^${character.source}`, "u")).test(
    String.fromCodePoint(codePoint),
  );
}
