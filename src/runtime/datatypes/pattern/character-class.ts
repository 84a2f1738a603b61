/** Spells one atom of a pattern (part 2, appendix F.1) as a JavaScript pattern for one character, under the `u` flag. */
import { quote } from "../../base/error.js";
import { NOT_NAME_CHARACTER, NOT_NAME_START } from "../../xml/names.js";
import { blockRanges } from "./blocks.js";

/** What stands between the brackets of a class, or else a pattern that cannot stand there. */
type Part = { readonly inner: string } | { readonly whole: string };

/** `[`, perhaps `^`, the parts, perhaps a class to subtract, and `]`. */
const EXPRESSION = /^\[(\^|(?!\^))((?:\\.|[^\\[\]])+?)(?:-(\[.*))?\]$/su;
/** An escape for many characters, or else a character and perhaps the end of its range. */
const PART = /(\\[pP]\{[\w-]*\}|\\[sSiIcCdDwW])|(\\?.)(?:-(\\?.))?/gsu;
const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;
/** An escape that XSD does not have, but other dialects allow. */
const STRAY_ESCAPE = /^\\[ !"#$%&',/:;<=>@_`~]$/;

const CONTROLS: Partial<Record<string, string>> = { "\\n": "\n", "\\r": "\r", "\\t": "\t" };
const NAME_CHARACTERS = NOT_NAME_CHARACTER.source.slice("[^".length, -1).replace(/^-/, "\\-");
const ESCAPES: Partial<Record<string, Part>> = {
  s: { inner: " \\t\\n\\r" },
  i: { whole: `(?!${NOT_NAME_START.source.slice("^".length)})[${NAME_CHARACTERS}]` },
  c: { inner: NAME_CHARACTERS },
  d: { inner: "\\p{Nd}" },
  w: { whole: "[^\\p{P}\\p{Z}\\p{C}]" },
};

/**
 * @param onStrayEscape hears of each needless escape, such as `\/`, which is taken as other dialects take it.
 * @throws Error if the atom is not a character, `.`, an escape or a class in brackets.
 */
export function translateAtom(atom: string, onStrayEscape?: (escape: string) => void): string {
  if (/^[?*+{}\]]/.test(atom)) throw new Error(`${quote(atom)} is out of place: escape it to match it`);
  if (atom === ".") return "[^\\n\\r]";
  const source = atom.replace(/\\./gsu, (escape) => {
    if (!STRAY_ESCAPE.test(escape)) return escape;
    onStrayEscape?.(escape);
    return escape.slice(1);
  });
  if (source.startsWith("[")) return classExpression(source);
  if (/^\\[pPsSiIcCdDwW]/.test(source)) return anyOf(partsOf(source));
  const character = String.fromCodePoint(codePointOf(source));
  return character === "-" ? character : /[$^]/.test(character) ? `\\${character}` : source;
}

function classExpression(source: string): string {
  const brackets = source.replace(/\\.|[^[\]]/gsu, "");
  if (brackets.replaceAll("]", "").length * 2 > brackets.length) throw new Error('a "[" is not closed');
  const [, negated, parts = "", subtracted] = EXPRESSION.exec(source) ?? invalid(source);
  const listed = negated ? noneOf(partsOf(parts)) : anyOf(partsOf(parts));
  return subtracted ? `(?!${classExpression(subtracted)})${listed}` : listed;
}

function partsOf(parts: string): Part[] {
  return Array.from(parts.matchAll(PART), ([part, escape, first = "", last]) => {
    if (escape) return escaped(escape);
    const hasBareHyphen = last && (first === "-" || last === "-");
    if (codePointOf(first) > codePointOf(last ?? first) || hasBareHyphen) invalid(part);
    const ends = last ? [first, last] : [first];
    return { inner: ends.map((end) => end.replace(/^[-^]$/, "\\$&")).join("-") };
  });
}

function anyOf(parts: readonly Part[]): string {
  const inner = parts.map((part) => ("inner" in part ? part.inner : "")).join("");
  const choices = [
    ...(inner ? [`[${inner}]`] : []),
    ...parts.flatMap((part) => ("whole" in part ? part.whole : [])),
  ];
  return choices.length > 1 ? `(?:${choices.join("|")})` : choices.join();
}

function noneOf(parts: readonly Part[]): string {
  const any = anyOf(parts);
  return parts.every((part) => "inner" in part) ? any.replace("[", "[^") : `(?!${any})[^]`;
}

function codePointOf(single: string): number {
  if (!single.startsWith("\\")) return single.codePointAt(0)!;
  if (!/^.[-nrt\\|.?*+(){}[\]^]/.test(single)) invalid(single);
  return (CONTROLS[single] ?? single.slice(1)).charCodeAt(0);
}

/** A capital letter stands for the characters that its small letter leaves out. */
function escaped(escape: string): Part {
  const letter = escape.charAt(1);
  const part = ESCAPES[letter.toLowerCase()] ?? property(escape);
  return letter === letter.toLowerCase() ? part : { whole: noneOf([part]) };
}

function property(escape: string): Part {
  const name = escape.slice(3, -1);
  if (CATEGORY.test(name)) return { inner: `\\p{${name}}` };
  if (!name.startsWith("Is")) invalid(escape);
  const ranges = blockRanges(name.slice(2)).map((range) =>
    range.map((end) => `\\u{${end.toString(16)}}`).join("-"),
  );
  if (ranges.length) return { inner: ranges.join("") };
  throw new Error(`${escape.slice(0, 60)} names no block of XSD 1.0: write its characters as a range`);
}

function invalid(source: string): never {
  throw new Error(`${source.slice(0, 60)} is not an escape or a character class of XSD`);
}
