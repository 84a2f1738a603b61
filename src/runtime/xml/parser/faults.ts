/**
 * What happens when the text at a cursor is not what must come next. That may only be because a chunk has ended,
 * so this is also where the parser learns that it must wait for more. The readers of tokens need not look out for it.
 */
import { quote } from "../../base/error.js";
import { runUpTo } from "../characters.js";
import type { Cursor } from "./cursor.js";
import { brief, describeCharacter } from "./syntax.js";

/** Thrown from the middle of a token that goes on in a later chunk. The parser catches it, and reads the token again. */
export const UNFINISHED = new Error("the token goes on in the next chunk");

const REST = runUpTo("");

/** Fails at the next character, naming it. */
export function unexpectedIn(cursor: Cursor, where: string): never {
  if (cursor.isAtEnd) runOut(cursor);
  const found = String.fromCodePoint(cursor.text.codePointAt(cursor.index)!);
  return refuseNext(cursor, `unexpected ${quote(found)} in ${where}`);
}

export function refuseNext(cursor: Cursor, reason: string): never {
  cursor.mark();
  return refuse(cursor, reason);
}

export function refuseToken(cursor: Cursor, reason: string): never {
  cursor.markToken();
  return refuse(cursor, reason);
}

/** Fails at the place last marked, unless a forbidden character or the end of the text is the real fault. */
export function refuse(cursor: Cursor, reason: string): never {
  refuseForbidden(cursor);
  // No document can end without another ">", and no keyword or name reaches across one.
  if (!cursor.entity && !cursor.text.includes(">", cursor.index)) runOut(cursor);
  return cursor.document.fail(reason);
}

/** Fails if the next character is one that XML cannot hold. */
export function refuseForbidden(cursor: Cursor): void {
  if (!cursor.isAtForbidden()) return;
  cursor.mark();
  cursor.document.fail(describeCharacter(cursor.text.charCodeAt(cursor.index)));
}

/** The text ends in the middle of a token. */
export function runOut(cursor: Cursor): never {
  if (cursor.entity) refuseUnbalanced(cursor);
  if (!cursor.isLast) throw UNFINISHED;
  cursor.read(REST);
  return refuseEnd(cursor, "the document is truncated: it ends in the middle of markup");
}

/** Fails at the end of the document: for an open element if there is one, and otherwise for the reason given. */
export function refuseEnd(cursor: Cursor, reason: string): never {
  const { document } = cursor;
  cursor.mark();
  if (document.depth === 0) document.fail(reason);
  return document.fail(
    `the document is truncated: it ends before ${document.elements.describeCurrent()} is closed`,
  );
}

/** XML 1.0 section 4.3.2, and the constraint "PE Between Declarations". */
export function refuseUnbalanced({ document, entity }: Cursor): never {
  const reference = brief(entity!.reference);
  const parts = reference.startsWith("%") ? "whole declarations" : "whole tags and whole elements";
  return document.fail(`the entity ${reference} must hold ${parts}`);
}
