/** The characters that one atom of a pattern stands for (part 2, appendix F.1). */
import { isName, isNmtoken } from "../../xml/names.js";
import { blockRanges } from "./blocks.js";

export type CharacterSet = (codePoint: number) => boolean;

/** `[`, perhaps `^`, the parts, perhaps a class to subtract, and `]`. */
const EXPRESSION = /^\[(\^|(?!\^))((?:\\.|[^\\[\]])+?)(?:-(\[.*))?\]$/su;
/** An escape for many characters, or else a character and perhaps the end of its range. */
const PART = /(\\[pP]\{[\w-]*\}|\\[sSiIcCdDwW])|(\\?.)(?:-(\\?.))?/gsu;
const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

const CONTROLS: Partial<Record<string, string>> = { "\\n": "\n", "\\r": "\r", "\\t": "\t" };
const ESCAPES: Partial<Record<string, (character: string) => boolean>> = {
  s: (character) => /[ \t\n\r]/.test(character),
  i: isName,
  c: isNmtoken,
  d: (character) => /\p{Nd}/u.test(character),
  w: (character) => /[^\p{P}\p{Z}\p{C}]/u.test(character),
};

/** @throws Error if the source is not a character, `.`, an escape or a class in brackets. */
export function characterSet(source: string): CharacterSet {
  if (source === ".") return characterSet("[^\n\r]");
  if (!source.startsWith("[")) return anyOf(source);
  const [, negated, parts = "", subtracted] = EXPRESSION.exec(source) ?? invalid(source);
  const listed = anyOf(parts);
  const excluded = subtracted ? characterSet(subtracted) : undefined;
  return (codePoint) => listed(codePoint) === !negated && !excluded?.(codePoint);
}

function anyOf(parts: string): CharacterSet {
  const sets = Array.from(parts.matchAll(PART), ([part, escape, first = "", last]) => {
    if (escape) return escaped(escape);
    const range = [codePointOf(first), codePointOf(last ?? first)] as const;
    const hasBareHyphen = last && (first === "-" || last === "-");
    return hasBareHyphen || range[0] > range[1] ? invalid(part) : within([range]);
  });
  return (codePoint) => sets.some((set) => set(codePoint));
}

function codePointOf(single: string): number {
  if (!single.startsWith("\\")) return single.codePointAt(0)!;
  if (!/^.[-nrt\\|.?*+(){}[\]^]/.test(single)) invalid(single);
  return (CONTROLS[single] ?? single.slice(1)).charCodeAt(0);
}

/** A capital letter stands for the characters that its small letter leaves out. */
function escaped(escape: string): CharacterSet {
  const letter = escape.charAt(1);
  const small = letter.toLowerCase();
  const test = ESCAPES[small];
  const set = test ? satisfying(test) : property(escape);
  return letter === small ? set : (codePoint) => !set(codePoint);
}

function property(escape: string): CharacterSet {
  const name = escape.slice(3, -1);
  if (CATEGORY.test(name)) {
    const category = new RegExp(`\\p{${name}}`, "u");
    return satisfying((character) => category.test(character));
  }
  if (!name.startsWith("Is")) invalid(escape);
  const ranges = blockRanges(name.slice(2));
  if (ranges.length) return within(ranges);
  throw new Error(`${escape.slice(0, 60)} names no block of XSD 1.0: write its characters as a range`);
}

function satisfying(test: (character: string) => boolean): CharacterSet {
  return (codePoint) => test(String.fromCodePoint(codePoint));
}

function within(ranges: readonly (readonly [number, number])[]): CharacterSet {
  return (codePoint) => ranges.some(([first, last]) => codePoint >= first && codePoint <= last);
}

function invalid(source: string): never {
  throw new Error(`${source.slice(0, 60)} is not an escape or a character class of XSD`);
}
