/** The small parts that the declarations of a DOCTYPE are made of. */
import { quote } from "../../../base/error.js";
import { APOSTROPHE, QUOTE, runUpTo } from "../../characters.js";
import type { Cursor } from "../cursor.js";
import { refuseNext, runOut } from "../faults.js";

const SHOWN = /[^\r\n>]*>?/y;
/** XML 1.0 section 2.3. */
const NOT_IN_PUBLIC_ID = /[^-\n\w '()+,./:=?;!*#@$%]/u;

/** Fails at the next character. */
export function expected(cursor: Cursor, what: string): never {
  if (cursor.isAtEnd) runOut(cursor);
  SHOWN.lastIndex = cursor.index;
  return refuseNext(cursor, `the DOCTYPE has ${quote(SHOWN.exec(cursor.text)![0])} where ${what} belongs`);
}

export function expect(cursor: Cursor, delimiter: string): void {
  if (!cursor.skip(delimiter)) expected(cursor, quote(delimiter));
}

export function expectSpace(cursor: Cursor): void {
  if (!cursor.skipSpace()) expected(cursor, "a space");
}

export function expectName(cursor: Cursor): string {
  return cursor.readName() || expected(cursor, "a name");
}

export function isAtQuote(cursor: Cursor): boolean {
  return cursor.peek() === QUOTE || cursor.peek() === APOSTROPHE;
}

/** Gives the opening quote of a literal. */
export function expectQuote(cursor: Cursor): string {
  return isAtQuote(cursor) ? cursor.readCharacter() : expected(cursor, "a value in quotes");
}

/** Says whether there was one (section 4.2.2). A notation may have only a public identifier. */
export function readExternalId(cursor: Cursor, { needsSystemId = true } = {}): boolean {
  if (cursor.skip("PUBLIC")) {
    expectSpace(cursor);
    cursor.mark();
    const fault = NOT_IN_PUBLIC_ID.exec(readLiteral(cursor));
    if (fault) cursor.document.fail(`a public identifier cannot hold ${quote(fault[0])}`);
    const hasSpace = cursor.skipSpace();
    if (!needsSystemId && !isAtQuote(cursor)) return true;
    if (!hasSpace) expected(cursor, isAtQuote(cursor) ? "a space" : "a system identifier");
  } else if (cursor.skip("SYSTEM")) {
    expectSpace(cursor);
  } else {
    return false;
  }
  readLiteral(cursor);
  return true;
}

function readLiteral(cursor: Cursor): string {
  const delimiter = expectQuote(cursor);
  const literal = cursor.read(runUpTo(delimiter));
  return cursor.skip(delimiter) ? literal : runOut(cursor);
}
