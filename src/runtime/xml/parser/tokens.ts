/** Tells which token comes next, and has it read. */
import {
  AMPERSAND,
  CLOSE_BRACKET,
  EXCLAMATION,
  LESS_THAN,
  QUESTION,
  runUpTo,
  SLASH,
  SPACE,
} from "../characters.js";
import type { Cursor } from "./cursor.js";
import { readDeclaration } from "./declaration.js";
import { readDoctype } from "./doctype/index.js";
import { refuseForbidden, refuseToken, refuseUnbalanced } from "./faults.js";
import { characterOf, readAmpersand } from "./references.js";
import { CDATA, COMMENT, heard, INSTRUCTION, readSection, readTarget } from "./sections.js";
import { describeStrayText } from "./syntax.js";
import { readEndTag, readStartTag } from "./tags.js";

const TEXT = runUpTo("<&]");

/** Reads to the end of the cursor's text, through the entities that it refers to. */
export function readTokens(outermost: Cursor): void {
  const { document } = outermost;
  let cursor = outermost;
  for (;;) {
    if (!cursor.isAtEnd) {
      if (document.depth > 0) cursor = readContent(cursor);
      else readOutsideRoot(cursor);
    } else if (cursor.entity) {
      if (document.depth > cursor.entity.depth) refuseUnbalanced(cursor);
      cursor = document.entities.leave(cursor);
    } else {
      return;
    }
  }
}

/** Gives the cursor to go on with, which after a reference may be an entity's. */
function readContent(cursor: Cursor): Cursor {
  const { handler, entities } = cursor.document;
  cursor.beginToken();
  if (cursor.peek() <= SPACE && handler.ignoresSpace?.()) {
    cursor.skipSpace();
    if (cursor.peek() === LESS_THAN) cursor.beginToken();
    else cursor.rewind();
  }
  const code = cursor.peek();
  if (code === LESS_THAN) {
    readMarkup(cursor);
  } else if (code === AMPERSAND) {
    const reference = readAmpersand(cursor);
    const character = characterOf(reference, cursor);
    if (character === undefined) return entities.enter(reference, cursor);
    handler.text(character);
  } else {
    handler.text(cursor.document.handOut(readText(cursor)));
  }
  return cursor;
}

function readText(cursor: Cursor): string {
  let text = cursor.read(TEXT);
  while (cursor.peek() === CLOSE_BRACKET) {
    if (cursor.text.startsWith("]]>", cursor.index)) {
      cursor.mark();
      cursor.document.fail('"]]>" must be written ]]&gt;');
    }
    text += cursor.readCharacter() + cursor.read(TEXT);
  }
  return text;
}

function readOutsideRoot(cursor: Cursor): void {
  const { document } = cursor;
  cursor.beginToken();
  if (cursor.skipSpace()) return;
  if (cursor.peek() !== LESS_THAN) {
    refuseForbidden(cursor);
    cursor.mark();
    document.fail(describeStrayText(cursor.text.slice(cursor.index), document.hasRoot));
  }
  if (!document.hasRoot && !document.hasDoctype && cursor.skip("<!DOCTYPE")) readDoctype(cursor);
  else if (document.hasMarkup || !readDeclaration(cursor)) readMarkup(cursor);
  document.hasMarkup = true;
}

function readMarkup(cursor: Cursor): void {
  switch (cursor.peek(1)) {
    case SLASH:
      return readEndTag(cursor);
    case QUESTION:
      return readInstruction(cursor);
    case EXCLAMATION:
      if (cursor.skip("<!--")) return readComment(cursor);
      if (cursor.document.depth > 0 && cursor.skip("<![CDATA[")) return readSection(cursor, CDATA);
      cursor.skip("<!");
      return refuseToken(cursor, '"<!" starts no comment, CDATA section or DOCTYPE that may stand here');
    default:
      return readStartTag(cursor);
  }
}

function readComment(cursor: Cursor): void {
  const { handler } = cursor.document;
  readSection(cursor, handler.comment ? heard(COMMENT, (body) => handler.comment?.(body)) : COMMENT);
}

function readInstruction(cursor: Cursor): void {
  const { handler } = cursor.document;
  cursor.skip("<?");
  const target = readTarget(cursor);
  // A chunk may have ended in the white space after the target.
  const tell = (body: string): void => handler.instruction?.(target, body.replace(/^[ \t\r\n]+/, ""));
  readSection(cursor, handler.instruction ? heard(INSTRUCTION, tell) : INSTRUCTION);
}
