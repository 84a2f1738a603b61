import { lastOf, quote } from "../../../runtime/base/index.js";
import { compilePatterns, ValueError } from "../../../runtime/datatypes/index.js";
import { LIMIT, raise } from "../error.js";
import { type Branch, type ParsedRegex, parseRegex, type Term } from "./parse.js";
import { groupOf, type Marks, Searcher } from "./searcher.js";

export interface Match {
  readonly start: number;
  readonly end: number;
  /** `""` for a group that took no part. */
  group(number: number): string;
}

/** Patterns may come from documents, so only so many are kept. */
const MAX_KEPT = 1000;
const kept = new Map<string, Map<string, Regex>>();

export function regexOf(pattern: string, flags = ""): Regex {
  let regex = kept.get(pattern)?.get(flags);
  if (regex) return regex;
  regex = new Regex(pattern, flags);
  if (kept.size >= MAX_KEPT) kept.clear();
  kept.set(pattern, new Map(kept.get(pattern)).set(flags, regex));
  return regex;
}

/** A regular expression that cannot hang, whatever the text. */
export class Regex {
  readonly #pattern: string;
  readonly #flags: string;
  readonly #parsed: ParsedRegex;
  #searcher: Searcher | undefined;
  #test: ((text: string) => boolean) | undefined;
  #matchesNothing: boolean | undefined;

  constructor(pattern: string, flags: string) {
    if (/[^smixq]/.test(flags))
      raise("FORX0001", `${quote(flags)} is not made of the flags s, m, i, x and q`);
    this.#pattern = pattern;
    this.#flags = flags;
    try {
      this.#parsed = parseRegex(pattern, flags);
    } catch (error) {
      raise("FORX0002", `${quote(pattern)} is not a regular expression: ${(error as Error).message}`);
    }
  }

  get groupCount(): number {
    return this.#parsed.groupCount;
  }

  test(text: string): boolean {
    this.#test ??=
      (!/[im]/.test(this.#flags) && automatonOf(this.#parsed)) || ((text) => !this.#search(text).next().done);
    try {
      return this.#test(text);
    } catch (error) {
      if (error instanceof ValueError)
        raise(LIMIT, `the counted repeats of ${quote(this.#pattern)} overlap too much`);
      throw error;
    }
  }

  /** The matches that do not overlap, from the left. */
  matchAll(text: string): Match[] {
    if ((this.#matchesNothing ??= !this.#search("").next().done))
      raise("FORX0003", `${quote(this.#pattern)} matches the empty string`);
    return Array.from(this.#search(text), (marks) => ({
      start: marks[0]!,
      end: marks[1]!,
      group: (number) => groupOf(text, marks, number),
    }));
  }

  #search(text: string): Generator<Marks, void> {
    return (this.#searcher ??= new Searcher(this.#parsed, this.#flags)).search(text);
  }
}

/**
 * Says the same as XSD patterns, for the runtime's automaton, which looks at each character once.
 * That cannot be done with a back-reference, or with an anchor anywhere but at the ends.
 */
function automatonOf({ branches }: ParsedRegex): ((text: string) => boolean) | undefined {
  const names = new Map<string, string>();
  let isPossible = true;

  // Each class of characters goes under a made-up name, which `atoms` explains.
  const nameOf = (source: string): string =>
    names.get(source) ?? names.set(source, `\\p{${names.size}}`).get(source)!;
  const spellAll = (terms: Branch): string => terms.map(spell).join("");

  function spell(term: Term): string {
    if (term.kind === "character") return nameOf(term.source);
    if (term.kind === "group") return `(${term.branches.map(spellAll).join("|")})`;
    if (term.kind === "repeat")
      return `${spell(term.term)}{${term.min},${term.max === Infinity ? "" : BigInt(term.max)}}`;
    isPossible = false;
    return "";
  }

  const pattern = branches.map((branch) => {
    const isAtStart = branch[0]?.kind === "start";
    const isAtEnd = lastOf(branch)?.kind === "end";
    const anything = `${nameOf("[^]")}*`;
    return (
      (isAtStart ? "" : anything) +
      spellAll(branch.slice(Number(isAtStart), isAtEnd ? -1 : undefined)) +
      (isAtEnd ? "" : anything)
    );
  });
  const atoms = Object.fromEntries([...names].map(([source, name]) => [name, source]));
  return isPossible ? compilePatterns({ pattern, atoms }) : undefined;
}
