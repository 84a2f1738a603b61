/** Decides whether some patterns admit only text that others admit too, by walking all of them at once. */
import { distinctBy, memo } from "../../runtime/base/index.js";
import {
  accepts,
  type Character,
  type CompiledType,
  isTextual,
  lengthsOf,
  parsePattern,
  patternsOf,
  whiteSpaceOf,
  type Term,
  type TranslatedFacets,
} from "../../runtime/datatypes/index.js";
import { FORBIDDEN } from "../../runtime/xml/index.js";

/** The search gives up beyond this many states. */
const MOST_STATES = 20_000;
/** An example is made of these where it can be. */
const READABLE = "ABCDEFGHIJKLMNOPQRSTUVWXYZ123456789abcdefghijklmnopqrstuvwxyz0-_.";

/** Text must match a pattern of each step, and have a length within the limits. */
export interface Language {
  readonly steps: readonly TranslatedFacets[];
  readonly min: number;
  readonly max: number;
}

/** No tab or line break, and after collapsing, single spaces between words. */
const NORMALISED = {
  preserve: [],
  replace: [{ pattern: ["X*"], atoms: { X: "[^\\t\\n\\r]" } }],
  collapse: [{ pattern: ["(X+( X+)*)?"], atoms: { X: "[^ \\t\\n\\r]" } }],
};

/** Its normalised texts, as far as patterns and counts of characters go. */
export function languageOf(type: CompiledType): Language {
  const steps = patternsOf(type);
  const lengths = isTextual(type) ? lengthsOf(type) : { min: 0, max: Infinity };
  return {
    steps: [...steps, ...(type.variety === "union" ? [] : NORMALISED[whiteSpaceOf(type)])],
    ...lengths,
  };
}

/** What is still to be matched, each with the rounds that it has had if it repeats. */
type Rest = readonly (readonly [term: Term, rounds: number])[];

/** The shortest text of `inner` that is not in `outer`; `"none"` if there is none; nothing if the search gave up. */
export function textOutside(inner: Language, outer: Language): { text: string } | "none" | undefined {
  const terms = [...inner.steps, ...outer.steps].map(({ pattern = [], atoms }) =>
    pattern.map((each) => parsePattern(each, atoms)),
  );
  const alphabet = alphabetOf(terms.flat().flatMap(charactersOf));
  // Beyond all limits, lengths are alike.
  const longest = 1 + Math.max(...[inner.min, inner.max, outer.min, outer.max].filter(Number.isFinite));
  const ids = new Map<Term, number>();
  const keyOf = (rest: Rest): string =>
    `(${rest.map(([term, rounds]) => `${memo(ids, term, () => ids.size)}:${rounds}`).join()})`;
  const isIn = ({ min, max }: Language, steps: readonly Rest[][], length: number): boolean =>
    length >= min && length <= max && steps.every((rests) => rests.some(mayEnd));

  const count = inner.steps.length;
  const queue = [{ text: "", length: 0, steps: terms.map((step) => step.map((term): Rest => [[term, 0]])) }];
  const seen = new Set<string>();
  for (const { text, length, steps } of queue) {
    if (isIn(inner, steps.slice(0, count), length) && !isIn(outer, steps.slice(count), length))
      return { text };
    if (queue.length > MOST_STATES) return undefined;
    const moves = steps.map((rests) => rests.flatMap(movesOf));
    for (const code of length < inner.max ? alphabet : []) {
      const next = moves.map(
        (step) =>
          new Map(
            step.flatMap(([character, rest]) => (accepts(character, code) ? [[keyOf(rest), rest]] : [])),
          ),
      );
      if (next.slice(0, count).some(({ size }) => size === 0)) continue;
      const key = [
        Math.min(length + 1, longest),
        ...next.map((rests) => [...rests.keys()].sort().join("")),
      ].join("&");
      if (seen.has(key)) continue;
      seen.add(key);
      queue.push({
        text: text + String.fromCodePoint(code),
        length: length + 1,
        steps: next.map((rests) => [...rests.values()]),
      });
    }
  }
  return "none";
}

function isSatisfied([term, rounds]: Rest[number]): boolean {
  return term.kind === "repeat" ? rounds >= term.min : term.nullable;
}

function mayEnd(rest: Rest): boolean {
  return rest.every(isSatisfied);
}

/** The characters that may come next, each with what is left after it. */
function movesOf([first, ...later]: Rest): [Character, Rest][] {
  if (!first) return [];
  const within = movesWithin(...first).map(([character, rest]): [Character, Rest] => [
    character,
    [...rest, ...later],
  ]);
  return isSatisfied(first) ? [...within, ...movesOf(later)] : within;
}

function movesWithin(term: Term, rounds: number): [Character, Rest][] {
  switch (term.kind) {
    case "character":
      return [[term, []]];
    case "sequence":
      return movesOf(term.terms.map((each) => [each, 0]));
    case "choice":
      return term.terms.flatMap((each) => movesWithin(each, 0));
    case "repeat": {
      // Without a maximum, all rounds from the minimum on are alike.
      const next = term.max === Infinity ? Math.min(rounds + 1, term.min) : rounds + 1;
      const moves = rounds < term.max ? movesWithin(term.term, 0) : [];
      return moves.map(([character, rest]) => [character, [...rest, [term, next]]]);
    }
  }
}

function charactersOf(term: Term): Character[] {
  if (term.kind === "character") return [term];
  return term.kind === "repeat" ? charactersOf(term.term) : term.terms.flatMap(charactersOf);
}

/** One code point for each set of them that no class of the patterns tells apart. */
function alphabetOf(characters: readonly Character[]): number[] {
  const classes = distinctBy(characters, ({ source }) => source);
  const edges = classes.flatMap(({ source }) => edgesOf(source)).sort((a, b) => a - b);
  const bySignature = new Map<string, number>();
  for (const code of new Set([...Array.from(READABLE, (each) => each.charCodeAt(0)), ...edges]))
    memo(bySignature, classes.map((each) => Number(accepts(each, code))).join(""), () => code);
  return [...bySignature.values()];
}

const edgesBySource = new Map<string, number[]>();
let everyCharacter: string | undefined;

/** The code points of XML at which a class starts or stops to match. */
function edgesOf(source: string): number[] {
  return memo(edgesBySource, source, () => {
    const all = (everyCharacter ??= spellAll());
    // A longer run would overflow the stack of a RegExp.
    const runs = [...all.matchAll(new RegExp(`(?:${source}){1,4096}`, "gu"))];
    const offsets = [0, ...runs.flatMap(({ index, 0: run }) => [index, index + run.length])];
    return offsets.flatMap((offset) => all.codePointAt(offset) ?? []);
  });
}

function spellAll(): string {
  const basic = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(
    (each) => !FORBIDDEN.test(each),
  );
  const block = (start: number): string =>
    String.fromCodePoint(...Array.from({ length: 0x1000 }, (_, at) => start + at));
  return basic.join("") + Array.from({ length: 0x100 }, (_, at) => block(0x10000 + at * 0x1000)).join("");
}
