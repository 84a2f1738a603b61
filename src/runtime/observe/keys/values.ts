/** Simple values as the key and ID rules see them. */
import { compiled, type Datatype, respell } from "../../datatypes/index.js";
import { splitItems } from "../../datatypes/varieties/list.js";
import type { TypedText } from "../observer.js";

/**
 * Text that equal values share, however they are spelled. Text that a repair let through counts as what was made of
 * it: respelled, absent, or as it stands.
 */
export function keyOf({ type, text, context }: TypedText): string | undefined {
  const { scan, key } = compiled(type).syntax;
  let literal = scan(text, context);
  if (typeof literal !== "string") literal = scan(respell(type, text) ?? text, context);
  if (typeof literal === "string") return key(literal);
  return /[^ \t\r\n]/.test(text) ? `:${text}` : undefined;
}

export type IdKind = "ID" | "IDREF" | "ENTITY";

function isIdKind(builtin: string): builtin is IdKind {
  return builtin === "ID" || builtin === "IDREF" || builtin === "ENTITY";
}

export function mayHoldIds({ builtin, item, members }: Datatype): boolean {
  return isIdKind(builtin) || (item ? mayHoldIds(item) : (members?.some(mayHoldIds) ?? false));
}

/** Passes on each ID, IDREF and ENTITY in a value, be it the whole, an item of a list, or a member of a union. */
export function forEachId(
  { type, text, context }: TypedText,
  found: (kind: IdKind, id: string) => void,
): void {
  const { builtin, item, members } = compiled(type);
  if (item) {
    for (const token of splitItems(text)) forEachId({ type: item, text: token, context }, found);
  } else if (members) {
    const strict = { ...context, facets: true };
    const member = members.find((each) => typeof each.syntax.scan(text, strict) === "string");
    if (member) forEachId({ type: member, text, context }, found);
  } else if (isIdKind(builtin)) {
    const id = type.normalize(text);
    if (id !== "") found(builtin, id);
  }
}
