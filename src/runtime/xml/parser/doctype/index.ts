/**
 * Checks a DOCTYPE, and takes from it what a parser that does not validate must (XML 1.0 section 5.1): the entities
 * and attribute defaults of its internal subset. Nothing external is ever read.
 */
import type { Cursor } from "../cursor.js";
import { readEntityValue } from "../references.js";
import { skipRemark } from "../sections.js";
import { AttributeLists } from "./attribute-lists.js";
import { readElementDeclaration } from "./element-declaration.js";
import { expect, expected, expectName, expectQuote, expectSpace, readExternalId } from "./words.js";

/** Reads what follows `<!DOCTYPE` (section 2.8). */
export function readDoctype(cursor: Cursor): void {
  const { document } = cursor;
  const { refuseDoctype } = document.options;
  if (refuseDoctype !== undefined) {
    cursor.markToken();
    document.fail(refuseDoctype);
  }
  const attributeLists = new AttributeLists(document.entities);
  expectSpace(cursor);
  expectName(cursor);
  document.entities.hasExternalSubset = cursor.skipSpace() && readExternalId(cursor);
  cursor.skipSpace();
  if (cursor.skip("[")) readInternalSubset(cursor, attributeLists);
  expectEnd(cursor);
  document.attributeLists = attributeLists;
  document.hasDoctype = true;
}

function readInternalSubset(outermost: Cursor, attributeLists: AttributeLists): void {
  const { entities } = outermost.document;
  let cursor = outermost;
  for (cursor.skipSpace(); cursor !== outermost || !cursor.skip("]"); cursor.skipSpace()) {
    cursor.mark();
    if (cursor !== outermost && cursor.isAtEnd) {
      cursor = entities.leave(cursor);
    } else if (cursor.skip("%")) {
      const name = expectName(cursor);
      expect(cursor, ";");
      cursor = entities.enter(`%${name};`, cursor);
    } else if (!skipRemark(cursor)) {
      readMarkupDeclaration(cursor, attributeLists);
    }
  }
}

function readMarkupDeclaration(cursor: Cursor, attributeLists: AttributeLists): void {
  const keyword = cursor.readMatch(/<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION)/y);
  if (keyword === "") expected(cursor, "a declaration");
  expectSpace(cursor);
  if (keyword === "<!ELEMENT") readElementDeclaration(cursor);
  else if (keyword === "<!ATTLIST") attributeLists.readDeclaration(cursor);
  else if (keyword === "<!ENTITY") readEntityDeclaration(cursor);
  else readNotationDeclaration(cursor);
  expectEnd(cursor);
}

/** Section 4.2. */
function readEntityDeclaration(cursor: Cursor): void {
  const isParameter = cursor.skip("%");
  if (isParameter) expectSpace(cursor);
  const name = expectName(cursor);
  expectSpace(cursor);
  const isExternal = readExternalId(cursor);
  const text = isExternal ? undefined : readEntityValue(cursor, expectQuote(cursor));
  if (isExternal && !isParameter && cursor.skipSpace() && cursor.skip("NDATA")) {
    expectSpace(cursor);
    expectName(cursor);
    cursor.document.entities.declareUnparsed(name);
  }
  cursor.document.entities.declare(`${isParameter ? "%" : "&"}${name};`, text);
}

/** Section 4.7. */
function readNotationDeclaration(cursor: Cursor): void {
  expectName(cursor);
  expectSpace(cursor);
  if (!readExternalId(cursor, { needsSystemId: false })) expected(cursor, "SYSTEM or PUBLIC");
}

function expectEnd(cursor: Cursor): void {
  cursor.skipSpace();
  expect(cursor, ">");
}
