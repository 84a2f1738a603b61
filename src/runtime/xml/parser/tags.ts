/** Start tags and end tags (XML 1.0 section 3.1). Most of the parser's time goes here. */
import { EQUALS, GREATER_THAN, SLASH } from "../characters.js";
import type { Cursor } from "./cursor.js";
import { refuseToken, refuseUnbalanced, unexpectedIn } from "./faults.js";
import type { Guess, NameCache, RawName } from "./name-cache.js";
import { readAttributeValue } from "./references.js";
import { brief } from "./syntax.js";

export function readStartTag(cursor: Cursor): void {
  const { document } = cursor;
  const { elements } = document;
  cursor.index++;
  const name =
    readName(cursor, elements.elementNames, elements.next) ??
    refuseToken(cursor, 'a "<" that starts no tag must be written &lt;');
  if (document.depth === 0 && document.hasRoot) {
    refuseToken(cursor, "a second root element: a document has only one");
  }
  const isEmpty = !cursor.skipCode(GREATER_THAN) && readAttributes(cursor, name);
  document.hasRoot = true;
  cursor.markToken();
  elements.open(name);
  if (isEmpty) elements.close();
}

/** Reads to the end of the tag, and says whether that is `/>`. */
function readAttributes(cursor: Cursor, element: RawName): boolean {
  const { elements } = cursor.document;
  let guess = element.firstAttribute;
  for (;;) {
    const hasSpace = cursor.skipSpace();
    if (cursor.skipCode(GREATER_THAN)) return false;
    if (cursor.peek() === SLASH && cursor.peek(1) === GREATER_THAN) {
      cursor.index += 2;
      return true;
    }
    const name = hasSpace ? readName(cursor, elements.attributeNames, guess) : undefined;
    if (name === undefined) {
      const isFirst = guess === element.firstAttribute;
      return unexpectedIn(cursor, isFirst ? "tag name" : 'a tag, where a space, ">" or "/>" belongs');
    }
    if (!skipToCode(cursor, EQUALS)) unexpectedIn(cursor, 'an attribute, where "=" belongs');
    cursor.skipSpace();
    elements.attribute(name, readAttributeValue(cursor));
    guess = name.next;
  }
}

export function readEndTag(cursor: Cursor): void {
  const { document, entity } = cursor;
  const { elements } = document;
  if (entity && document.depth === entity.depth) refuseUnbalanced(cursor);
  cursor.index += 2;
  const open = elements.current?.spelling;
  const name = open && cursor.skipName(open) ? open.text : cursor.readName();
  if (name === "") unexpectedIn(cursor, "closing tag");
  if (!skipToCode(cursor, GREATER_THAN)) unexpectedIn(cursor, "closing tag");
  if (name !== open?.text) {
    cursor.markToken();
    const fault = open ? `does not match ${elements.describeCurrent()}` : "has no start tag";
    const isHolder = document.options.isFragment && !entity && cursor.isAtEnd;
    document.fail(`${isHolder ? "the end of the fragment" : `the end tag </${brief(name)}>`} ${fault}`);
  }
  elements.close();
}

/** Moves past a delimiter, before which white space is allowed but rare. */
function skipToCode(cursor: Cursor, code: number): boolean {
  return cursor.skipCode(code) || (cursor.skipSpace() && cursor.skipCode(code));
}

/** Documents repeat themselves, and to compare a name with a guess is much quicker than to look it up. */
function readName(cursor: Cursor, names: NameCache, guess: Guess): RawName | undefined {
  const { latest, earlier } = guess;
  if (latest && cursor.skipName(latest.spelling)) return latest;
  if (earlier && cursor.skipName(earlier.spelling)) return earlier;
  const text = cursor.readName();
  if (text === "") return undefined;
  const name = names.get(text);
  guess.note(name);
  return name;
}
