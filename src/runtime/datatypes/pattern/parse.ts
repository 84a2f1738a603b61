/** Parses the structure of a pattern (part 2, appendix F). */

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

const MAX_NESTING = 200;

/** A count, an escape or one character. */
const TOKEN = /\{\d+(?:,\d*)?\}|\\[pP]\{[\w-]*\}|\\?[^]/gu;

/**
 * @param translate gives the JavaScript pattern for an atom: a character, `.`, an escape or a class in brackets.
 * @throws Error if the structure is not valid.
 */
export function parsePattern(pattern: string, translate: (atom: string) => string): Term {
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  let at = 0;

  function choice(depth: number): Term {
    if (depth > MAX_NESTING) throw new Error(`groups are nested more than ${MAX_NESTING} deep`);
    const branches: Term[] = [];
    do {
      const pieces: Term[] = [];
      while (at < tokens.length && tokens[at] !== "|" && tokens[at] !== ")") pieces.push(piece(depth));
      branches.push(group("sequence", pieces));
    } while (tokens[at++] === "|");
    if ((tokens[at - 1] === ")") !== depth > 0) throw new Error("its parentheses do not pair up");
    return group("choice", branches);
  }

  function piece(depth: number): Term {
    const token = tokens[at++] ?? "";
    const term: Term =
      token === "("
        ? choice(depth + 1)
        : { kind: "character", source: translate(token === "[" ? bracketed() : token), nullable: false };
    const counts = countsOf(tokens[at] ?? "");
    if (!counts) return term;
    const [min, max] = counts;
    if (min > max) throw new Error(`the counts in ${tokens[at]} are the wrong way round`);
    at++;
    // Empty rounds make up any minimum.
    const nullable = term.nullable || min === 0;
    return (term.parent = { kind: "repeat", term, min: nullable ? 0 : min, max, nullable });
  }

  function bracketed(): string {
    const start = at - 1;
    for (let open = 1; open > 0; at++) {
      if (at >= tokens.length) throw new Error('a "[" is not closed');
      open += tokens[at] === "[" ? 1 : tokens[at] === "]" ? -1 : 0;
    }
    return tokens.slice(start, at).join("");
  }

  return choice(0);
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

function countsOf(token: string): [number, number] | undefined {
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
