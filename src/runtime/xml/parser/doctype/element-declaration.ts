/** An element's declaration (XML 1.0 section 3.2). Only its syntax matters, since the schema does the validating. */
import type { Cursor } from "../cursor.js";
import { expect, expected, expectName, expectSpace } from "./words.js";

const OCCURRENCE = /[?*+]/y;

export function readElementDeclaration(cursor: Cursor): void {
  expectName(cursor);
  expectSpace(cursor);
  if (cursor.skip("EMPTY") || cursor.skip("ANY")) return;
  if (!cursor.skip("(")) expected(cursor, 'EMPTY, ANY or "("');
  cursor.skipSpace();
  if (cursor.skip("#PCDATA")) readMixedContent(cursor);
  else readElementContent(cursor);
}

/** Section 3.2.2, from after `(#PCDATA`. */
function readMixedContent(cursor: Cursor): void {
  let hasNames = false;
  for (cursor.skipSpace(); cursor.skip("|"); cursor.skipSpace()) {
    cursor.skipSpace();
    expectName(cursor);
    hasNames = true;
  }
  if (!cursor.skip(")*")) expect(cursor, hasNames ? ")*" : ")");
}

/** Section 3.2.1, from after the first `(`. A loop, since groups may nest to any depth. */
function readElementContent(cursor: Cursor): void {
  /** For each open group, its `,` or `|` once that is known. */
  const separators: (string | undefined)[] = [undefined];
  for (;;) {
    for (cursor.skipSpace(); cursor.skip("("); cursor.skipSpace()) separators.push(undefined);
    expectName(cursor);
    cursor.readMatch(OCCURRENCE);
    for (cursor.skipSpace(); cursor.skip(")"); cursor.skipSpace()) {
      cursor.readMatch(OCCURRENCE);
      separators.pop();
      if (separators.length === 0) return;
    }
    const known = separators.pop();
    const separator = known ?? (cursor.text.startsWith("|", cursor.index) ? "|" : ",");
    if (!cursor.skip(separator)) expected(cursor, known ? `"${known}" or ")"` : '",", "|" or ")"');
    separators.push(separator);
  }
}
