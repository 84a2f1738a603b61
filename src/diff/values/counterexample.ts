/** Looks for a text that one simple type takes and another does not. The two types judge every candidate. */
import {
  admits,
  boundsOf,
  compiled,
  type CompiledType,
  facetOf,
  type Facets,
  isDecimal,
  lengthsOf,
  otherSpellings,
  restrict,
} from "../../runtime/datatypes/index.js";
import { findLiteral, Random } from "../../sample/drafting.js";
import type { Move } from "../namespaces.js";
import { languageOf, textOutside } from "./patterns.js";

/** What tells built-in types apart. */
// prettier-ignore
const ODD_TEXTS = [
  "0", "-1", "+1", "0.5", "1", "1E3", "INF", "NaN", "true", "a b", "a:b", "1a", "a_b", "#", "%", "P1Y", "P1D",
  "2025-01-01T00:00:00", "2025-01-01T00:00:00Z", "",
];

/** `name` is that of the element or attribute, of which a made-up text is made. */
export function counterexample(
  inner: CompiledType,
  outer: CompiledType,
  move: Move,
  name: string,
): string | undefined {
  const isOne = (text: string): boolean => admits(inner, text) && !admits(outer, move(text));
  for (const text of candidates(inner, outer, name, isOne)) if (isOne(text)) return text;
  return undefined;
}

function* candidates(
  inner: CompiledType,
  outer: CompiledType,
  name: string,
  suits: (text: string) => boolean,
): Generator<string> {
  const sampleOf = (type: CompiledType, test = suits): string[] => {
    const literal = findLiteral(type, name, new Random(1), test);
    return literal === undefined ? [] : [literal];
  };
  const usual = inner.enumeration ?? sampleOf(inner, () => true);
  yield* usual;
  for (const type of [outer, ...(outer.members ?? [])]) {
    if (inner.variety === "union" || inner.primitive.name !== type.primitive.name) continue;
    for (const facets of violations(type)) yield* sampleOf(compiled(restrict(inner, facets)));
    yield* extremes(inner, type, usual[0] ?? "");
  }
  if (inner.patterned || outer.patterned) {
    const found = textOutside(languageOf(inner), languageOf(outer));
    if (typeof found === "object") yield found.text;
  }
  for (const member of inner.members ?? []) yield* candidates(member, outer, name, suits);
  if (inner.item) {
    const listOf = (item: string, length = Math.max(1, lengthsOf(inner).min)): string =>
      `${item} `.repeat(length).trim();
    for (const item of candidates(inner.item, outer.item ?? outer, name, (text) => suits(listOf(text))))
      yield* [listOf(item), listOf(item, 2)];
  }
  yield* ODD_TEXTS;
  yield* sampleOf(inner);
  // The same values, spelled otherwise.
  const { max } = lengthsOf(outer);
  for (const text of usual)
    yield* [
      ...otherSpellings(text),
      ` ${text} `,
      text.replace(/./g, " "),
      text.padEnd(Math.min(max + 1, 100_000)),
    ];
}

/** Facets that no value of a type meets. */
function violations(type: CompiledType): Facets[] {
  const { min, max } = lengthsOf(type);
  return [
    ...(max < Infinity ? [{ minLength: max + 1 }] : []),
    ...(min > 0 ? [{ maxLength: min - 1 }] : []),
    ...boundsOf(type, "min").map(({ value }) => ({ maxInclusive: value })),
    ...boundsOf(type, "max").map(({ value }) => ({ minInclusive: value })),
  ];
}

/** Values at the bounds of either type, and numbers with one digit more than the outer type allows. */
function* extremes(inner: CompiledType, outer: CompiledType, usual: string): Generator<string> {
  const bounds = [inner, outer].flatMap((type) => [...boundsOf(type, "min"), ...boundsOf(type, "max")]);
  yield* bounds.map(({ value }) => value);
  for (const digits of [facetOf(outer, "fractionDigits"), facetOf(outer, "totalDigits")]) {
    if (digits === undefined || digits > 1000) continue;
    const wholes = [usual, "0", "1", ...bounds.map(({ value }) => value)]
      .filter(isDecimal)
      .map((text) => text.replace(/\..*/, ""));
    for (let places = digits + 1; places >= 0; places--) {
      const fraction = places > 0 ? `.${"1".repeat(places)}` : "";
      yield* ["1".repeat(digits + 1 - places) || "0", ...wholes].map((whole) => whole + fraction);
    }
  }
}
