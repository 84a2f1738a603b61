/** XPath's regular expressions: XSD's patterns, with anchors, groups, back-references and reluctant repeats. */
import { countsOf, tokensOf, translateAtom } from "../../../runtime/datatypes/index.js";

export type Term =
  /** `source` is a JavaScript pattern for one character. */
  | { readonly kind: "character"; readonly source: string }
  | { readonly kind: "start" | "end" }
  | { readonly kind: "reference"; readonly group: number }
  | { readonly kind: "group"; readonly group: number | undefined; readonly branches: readonly Branch[] }
  | {
      readonly kind: "repeat";
      readonly term: Term;
      readonly min: number;
      readonly max: number;
      readonly isGreedy: boolean;
    };

export type Branch = readonly Term[];

export interface ParsedRegex {
  readonly branches: readonly Branch[];
  readonly groupCount: number;
}

const MAX_NESTING = 200;

/** @throws Error if it is not valid. */
export function parseRegex(pattern: string, flags: string): ParsedRegex {
  if (flags.includes("q")) {
    const literal = (character: string): Term => ({
      kind: "character",
      source: `\\u{${character.codePointAt(0)!.toString(16)}}`,
    });
    return { branches: [Array.from(pattern, literal)], groupCount: 0 };
  }
  const tokens = tokensOf(flags.includes("x") ? withoutSpace(pattern) : pattern);
  const closed = new Set<number>();
  let groupCount = 0;
  let at = 0;

  const take = (token: string): boolean => tokens[at] === token && ++at > 0;

  function branches(depth: number): Branch[] {
    if (depth > MAX_NESTING) throw new Error(`groups are nested more than ${MAX_NESTING} deep`);
    const all: Term[][] = [];
    do {
      const branch: Term[] = [];
      while (at < tokens.length && tokens[at] !== "|" && tokens[at] !== ")")
        branch.push(repeated(atom(depth)));
      all.push(branch);
    } while (take("|"));
    if (take(")") !== depth > 0) throw new Error("its parentheses do not pair up");
    return all;
  }

  function repeated(term: Term): Term {
    const [min, max] = countsOf(tokens[at] ?? "") ?? [];
    if (min === undefined || max === undefined) return term;
    if (min > max) throw new Error(`the counts in ${tokens[at]} are the wrong way round`);
    at++;
    return { kind: "repeat", term, min, max, isGreedy: !take("?") };
  }

  function atom(depth: number): Term {
    const token = tokens[at++]!;
    if (token === "^" || token === "$") return { kind: token === "^" ? "start" : "end" };
    if (/^\\[1-9]$/.test(token)) return reference(Number(token.slice(1)));
    if (token === "." && flags.includes("s")) return { kind: "character", source: "[^]" };
    if (token === "}") return { kind: "character", source: "\\}" };
    if (token !== "(") return { kind: "character", source: translateAtom(token, allowOnlyDollar) };
    const group =
      tokens[at] === "?" && tokens[at + 1] === ":" && take("?") && take(":") ? undefined : ++groupCount;
    const inner = branches(depth + 1);
    if (group !== undefined) closed.add(group);
    return { kind: "group", group, branches: inner };
  }

  function reference(group: number): Term {
    const longer = /^\d$/.test(tokens[at] ?? "") ? group * 10 + Number(tokens[at]) : Infinity;
    if (longer <= groupCount && ++at > 0) return reference(longer);
    if (!closed.has(group)) throw new Error(`\\${group} follows no whole group of that number`);
    return { kind: "reference", group };
  }

  return { branches: branches(0), groupCount };
}

function allowOnlyDollar(escape: string): void {
  if (escape !== "\\$") throw new Error(`${escape} is not an escape: leave the backslash out`);
}

/** White space counts only inside brackets. */
function withoutSpace(pattern: string): string {
  let open = 0;
  return pattern.replace(/\\[ \t\r\n]*[^]|[^]/g, (piece) => {
    open += piece === "[" ? 1 : piece === "]" ? -1 : 0;
    return open > 0 ? piece : piece.replace(/[ \t\r\n]/g, "");
  });
}
