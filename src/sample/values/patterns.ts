/** Text that matches a pattern (part 2, appendix F). */
import { memo } from "../../runtime/base/index.js";
import {
  accepts,
  type Character,
  type Lengths,
  parsePattern,
  type Term,
  type TranslatedFacets,
} from "../../runtime/datatypes/index.js";
import { FORBIDDEN } from "../../runtime/xml/index.js";
import type { Random } from "../random.js";
import { within } from "./lengths.js";

/** Where a pattern leaves the length open, text of about this length looks like a code or a word. */
const USUAL_LENGTH = 8;
const LONGEST = 100_000;

/** A class of characters gives those of the first of these that it has any of. */
const ALPHABETS = ["ABCDEFGHIJKLMNOPQRSTUVWXYZ", "123456789", "abcdefghijklmnopqrstuvwxyz", "0", "-._/:+"];

export function* matches(
  facets: TranslatedFacets,
  lengths: Lengths | undefined,
  random: Random,
): Generator<string> {
  const terms = (facets.pattern ?? []).map((pattern) => parsePattern(pattern, facets.atoms));
  for (let round = 0; ; round++) {
    const term = terms[round % terms.length] as Term;
    const length = round === 0 ? USUAL_LENGTH : random.between(0, USUAL_LENGTH + Math.floor(round / 4));
    if (spanOf(term).min > LONGEST) return;
    const choose = round < 4 ? USUAL : round % 4 === 0 ? LOWEST : ANY;
    yield spell(term, lengths ? within(length, lengths) : length, { random, choose });
  }
}

interface Style {
  readonly random: Random;
  /** Takes a character from the alphabets of a class. */
  readonly choose: (alphabets: readonly (readonly string[])[], random: Random) => string | undefined;
}

const USUAL: Style["choose"] = ([first = []], random) => random.pick(first);
/** A 1 fits every field of a date. */
const LOWEST: Style["choose"] = ([first]) => first?.[0];
/** Other facets and patterns may rule out the usual characters. */
const ANY: Style["choose"] = (alphabets, random) => random.pick(random.pick(alphabets) ?? []);

/** A match that is as near to a length as a first try gets. */
function spell(term: Term, length: number, style: Style): string {
  const { random, choose } = style;
  switch (term.kind) {
    case "character":
      return choose(alphabetsOf(term), random) ?? "";
    case "choice": {
      const fitting = term.terms.filter((branch) => within(length, spanOf(branch)) === length);
      const isFree = fitting.length === 0 || (choose === ANY && random.between(0, 1) === 0);
      return spell(random.pick(isFree ? term.terms : fitting), length, style);
    }
    case "sequence":
      return spellEach(term.terms, length, style);
    case "repeat": {
      const { min, max } = spanOf(term.term);
      const most = Math.floor(length / Math.max(min, 1));
      const count = within(random.between(Math.min(Math.ceil(length / Math.max(max, 1)), most), most), term);
      return spellEach(
        Array.from({ length: count }, () => term.term),
        length,
        style,
      );
    }
  }
}

/** Shares a length out among terms. Each takes at least what the later ones cannot. */
function spellEach(terms: readonly Term[], length: number, style: Style): string {
  const spans = terms.map(spanOf);
  let laterMin = spans.reduce((sum, { min }) => sum + min, 0);
  let laterMax = spans.reduce((sum, { max }) => sum + max, 0);
  let text = "";
  for (const term of terms) {
    const span = spanOf(term);
    laterMin -= span.min;
    laterMax -= span.max;
    const left = length - text.length;
    text += spell(
      term,
      style.random.between(within(left - laterMax, span), within(left - laterMin, span)),
      style,
    );
  }
  return text;
}

const spans = new WeakMap<Term, Lengths>();

/** The lengths of a term's matches. The greatest is kept finite, so that it can be subtracted. */
function spanOf(term: Term): Lengths {
  return memo(spans, term, () => {
    if (term.kind === "character") return { min: 1, max: 1 };
    if (term.kind === "repeat") {
      const { min, max } = spanOf(term.term);
      return { min: min * term.min, max: Math.min(max * Math.min(term.max, LONGEST), LONGEST) };
    }
    const join = term.kind === "choice" ? either : both;
    const [first = { min: 0, max: 0 }, ...others] = term.terms.map(spanOf);
    return others.reduce(join, first);
  });
}

function either(a: Lengths, b: Lengths): Lengths {
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}

function both(a: Lengths, b: Lengths): Lengths {
  return { min: a.min + b.min, max: a.max + b.max };
}

const alphabetsBySource = new Map<string, string[][]>();

function alphabetsOf(character: Character): string[][] {
  return memo(alphabetsBySource, character.source, () => {
    const has = (text: string): boolean => accepts(character, text.codePointAt(0) ?? 0);
    const usual = ALPHABETS.map((alphabet) => alphabet.split("").filter(has)).filter(
      ({ length }) => length > 0,
    );
    return usual.length > 0 ? usual : firstInUnicode(has);
  });
}

/** White space comes last, as a type may collapse it. */
function firstInUnicode(has: (text: string) => boolean): string[][] {
  const [space] = [" ", "\t", "\n", "\r"].filter(has);
  for (let code = 0x21; code <= (space ? 0x7e : 0x10ffff); code++) {
    const text = String.fromCodePoint(code);
    if (has(text) && !FORBIDDEN.test(text)) return [[text]];
  }
  return space ? [[space]] : [];
}
