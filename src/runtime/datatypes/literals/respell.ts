/** The `spelling` repair. */
import { groupBy, memo } from "../../base/records.js";
import { compiled, type CompiledType } from "../compiled-type.js";
import type { Datatype, ParseContext } from "../datatype.js";
import { intendedSpelling } from "../refusals/hints.js";
import { splitItems } from "../varieties/list.js";
import { collapse } from "../facets/white-space.js";

/** No prefix is known to be declared, so none is vouched for. */
const UNSCOPED: ParseContext = { resolve: () => undefined, digits: 10_000, facets: true };

/** Text that the type accepts, if the given text can only mean one value of it. */
export function respell(type: Datatype, text: string): string | undefined {
  const [only, other] = readings(compiled(type), text);
  return other === undefined ? only : undefined;
}

/** A spelling of each value that the text may stand for. */
function readings(type: CompiledType, text: string): string[] {
  const { scan, key } = type.syntax;
  const accepted = (candidates: readonly string[]): string[] => {
    const byValue = new Map<string, string>();
    for (const candidate of candidates) {
      const literal = scan(candidate, UNSCOPED);
      if (typeof literal === "string" && !byValue.has(key(literal))) byValue.set(key(literal), candidate);
    }
    return [...byValue.values()];
  };
  if (accepted([text]).length) return [text];

  const bare = collapse(text);
  const recased = byFoldedCase(type).get(bare.toLowerCase()) ?? [];
  const padded = accepted(recased.filter((literal) => collapse(literal) === bare));
  if (padded.length) return padded;
  return accepted([...recased, ...partReadings(type, text)]);
}

/** Made once for a type, so that a long enumeration is not searched for each text. */
const folded = new WeakMap<CompiledType, ReadonlyMap<string, readonly string[]>>();

function byFoldedCase(type: CompiledType): ReadonlyMap<string, readonly string[]> {
  return memo(folded, type, () =>
    groupBy(type.enumeration ?? [], (literal) => collapse(literal).toLowerCase()),
  );
}

function partReadings(type: CompiledType, text: string): string[] {
  const { item, members } = type;
  if (members) return members.flatMap((member) => readings(member, text));
  if (item) {
    const items = splitItems(text).map((token) => respell(item, token));
    return items.includes(undefined) ? [] : [items.join(" ")];
  }
  // White space is part of a free string, so that is never respelled.
  return type.primitive.key ? [intendedSpelling(type, collapse(text))] : [];
}
