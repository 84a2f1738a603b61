/** Text that may well be a value of a type, the likeliest first. Most of these sequences never end. */
import {
  type CompiledType,
  isMoment,
  type Lengths,
  otherSpellings,
  patternsOf,
} from "../../runtime/datatypes/index.js";
import type { Random } from "../random.js";
import { lengthsToTry } from "./lengths.js";
import { isNumeric, numbers } from "./numbers.js";
import { matches } from "./patterns.js";
import { binaries, names, phrases, uris } from "./text.js";
import { durations, moments } from "./times.js";

export interface Subject {
  /** Of the element or attribute. */
  readonly name: string;
  readonly random: Random;
  /** Valid literals of a list's item type, or of a union's member. */
  readonly partsOf: (type: CompiledType) => Iterable<string>;
}

export function candidatesFor(type: CompiledType, subject: Subject): Iterable<string> {
  if (type.enumeration) return subject.random.rotate(type.enumeration);
  const lengths = lengthsToTry(type);
  const usual = byVariety(type, lengths, subject);
  if (!type.patterned) return usual;
  const steps = patternsOf(type);
  const matching = steps.map((facets) => matches(facets, type.item ? undefined : lengths, subject.random));
  // No pattern is checked on the literal of a QName, whose prefix is not known yet. A match is a name without one.
  if (type.qualified) return inTurn(matching);
  return inTurn([isNumeric(type) ? respelled(usual) : usual, ...matching]);
}

function byVariety(type: CompiledType, lengths: Lengths, subject: Subject): Iterable<string> {
  const { name, random, partsOf } = subject;
  if (type.item) return lists(partsOf(type.item), lengths);
  if (type.members) return inTurn(type.members.map(partsOf));
  const primitive = type.primitive.name;
  if (isMoment(primitive)) return moments(type, primitive, random);
  if (isNumeric(type)) return numbers(type, random);
  switch (primitive) {
    case "boolean":
      return [...random.rotate(["true", "false"]), "1", "0"];
    case "duration":
      return durations(type, random);
    case "hexBinary":
    case "base64Binary":
      return binaries(primitive, lengths, random);
    case "anyURI":
      return inTurn([uris(name, random), names(name, lengths, random)]);
    case "QName":
      return map(names(name, { min: 1, max: Infinity }, random), (local) => `{urn:example:names}${local}`);
    default:
      return phrases(type, name, lengths, random);
  }
}

/** Lists of one item, or of as many as are needed, each starting one item later. */
function* lists(items: Iterable<string>, { min, max }: Lengths): Generator<string> {
  const length = Math.min(Math.max(min, 1), max);
  const latest: string[] = [];
  for (const item of items) {
    if (item === "" || item.includes(" ")) continue;
    if (latest.push(item) < length) continue;
    yield length > 0 ? latest.slice(-length).join(" ") : "";
  }
  // The item type has too few values for all to differ.
  yield latest.length > 0 ? Array.from({ length }, (_, at) => latest[at % latest.length]).join(" ") : "";
}

/** A pattern may ask for padding. The first few values are tried with all of it. */
function* respelled(literals: Iterable<string>): Generator<string> {
  let left = 3;
  for (const literal of literals) {
    yield literal;
    if (left-- > 0) yield* otherSpellings(literal);
  }
}

/** The first of each, then the second of each, and so on. */
function* inTurn(sources: readonly Iterable<string>[]): Generator<string> {
  const open = new Set(sources.map((source) => source[Symbol.iterator]()));
  while (open.size > 0) {
    for (const source of open) {
      const next = source.next();
      if (next.done) open.delete(source);
      else yield next.value;
    }
  }
}

function* map(texts: Iterable<string>, change: (text: string) => string): Generator<string> {
  for (const text of texts) yield change(text);
}
