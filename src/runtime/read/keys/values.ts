/** Simple values as the key and ID rules see them. */
import { compiled, type Datatype, respell } from "../../datatypes/index.js";
import { splitItems } from "../../datatypes/varieties/list.js";
import type { ScanContext } from "../../datatypes/codec.js";
import { isBlank } from "../elements/values.js";

/** An attribute's value or an element's text. It is good only while its prefixes are in scope. */
export interface TypedText {
  readonly type: Datatype;
  readonly text: string;
  /** For a default or fixed value, the context of a schema's literals. */
  readonly context: ScanContext;
}

/**
 * Text that equal values share, however they are spelled. Text that a repair let through counts as what was made of
 * it: respelled, absent, or as it stands.
 */
export function keyOf({ type, text, context }: TypedText): string | undefined {
  const { scan, key } = compiled(type).syntax;
  let literal = scan(text, context);
  if (typeof literal !== "string") literal = scan(respell(type, text) ?? text, context);
  if (typeof literal === "string") return key(literal);
  return isBlank(text) ? undefined : `:${text}`;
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

/** A copy. An engine may hold a part of a string as a view, which would keep a whole chunk of a stream alive. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
