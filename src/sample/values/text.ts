/** Text without a pattern. It is made of the name of its element or attribute, so that it shows where it stands. */
import { type CompiledType, formatBase64, formatHex, type Lengths } from "../../runtime/datatypes/index.js";
import type { Random } from "../random.js";
import { within } from "./lengths.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyz".split("");
const FREE_TEXT = ["anySimpleType", "string", "normalizedString", "token"];

/** `BuyerReferenceID` as `buyer reference id`. */
export function wordsOf(name: string): string {
  const words = name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\P{L}\p{Lu}]+/gu) ?? [];
  return words.join(" ").toLowerCase();
}

export function* phrases(
  type: CompiledType,
  name: string,
  lengths: Lengths,
  random: Random,
): Generator<string> {
  if (type.builtin === "language") yield* ["en", "de", "fr", "en-US"];
  if (FREE_TEXT.includes(type.builtin)) {
    const phrase = `${name} ${random.between(1, 99)}`;
    if (within(phrase.length, lengths) === phrase.length) yield phrase;
  }
  yield* names(name, lengths, random);
}

/** Text that also does for an `xs:ID` and the other kinds of name. */
export function* names(name: string, lengths: Lengths, random: Random): Generator<string> {
  const stem = name.replace(/[^A-Za-z]/g, "") || "value";
  for (let round = 1; ; round++) {
    const numbered = `${stem}-${random.between(1, 99 * round)}`;
    const length = within(numbered.length, lengths);
    // What is cut short loses its number, and every other round is for types that take only letters.
    if (length >= numbered.length && round % 2 === 1) yield numbered.padEnd(length, "0");
    else if (round === 1) yield stem.slice(0, length).padEnd(length, "x");
    else
      yield Array.from({ length: within(Math.min(length, 8), lengths) }, () => random.pick(LETTERS)).join("");
  }
}

export function* uris(name: string, random: Random): Generator<string> {
  const path = encodeURIComponent(name.toLowerCase());
  for (let round = 1; ; round++) yield `https://example.com/${path}/${random.between(1, 99 * round)}`;
}

export function* binaries(
  name: "hexBinary" | "base64Binary",
  lengths: Lengths,
  random: Random,
): Generator<string> {
  const format = name === "hexBinary" ? formatHex : formatBase64;
  for (;;) yield format(Uint8Array.from({ length: within(6, lengths) }, () => random.between(0, 255)));
}
