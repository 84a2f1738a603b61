/** References, and the two kinds of value in quotes that may hold them. */
import { AMPERSAND, APOSTROPHE, isReferable, QUOTE, type Run, runUpTo } from "../characters.js";
import type { Cursor } from "./cursor.js";
import { refuse, refuseNext, runOut, unexpectedIn } from "./faults.js";
import { isName } from "../names.js";
import { brief, REPLACEMENT } from "./syntax.js";

const BARE_AMPERSAND = 'a bare "&" must be written &amp;';
const REFERENCE = /&[-.#:\w\xB7-\u2027\u2029-\uFFFD]+;/y;
const CUT_REFERENCE = /&[-.#:\w\xB7-\u2027\u2029-\uFFFD]*$/y;
const CHARACTER_REFERENCE = /^&#(?:\d+|x[\da-fA-F]+);$/;
const PREDEFINED = new Map([
  ["&amp;", "&"],
  ["&lt;", "<"],
  ["&gt;", ">"],
  ["&quot;", '"'],
  ["&apos;", "'"],
]);

const IN_QUOTES = runUpTo('"<&', { isAttribute: true });
const IN_APOSTROPHES = runUpTo("'<&", { isAttribute: true });
const IN_ENTITY = runUpTo("<&", { isAttribute: true });

/** In text or an attribute's value: the reference that comes next, or `&amp;` for an ampersand that may stand bare. */
export function readAmpersand(cursor: Cursor): string {
  const { text, index } = cursor;
  REFERENCE.lastIndex = index;
  const spelled = REFERENCE.test(text) ? text.slice(index, REFERENCE.lastIndex) : "";
  cursor.mark();
  if (PREDEFINED.has(spelled) || CHARACTER_REFERENCE.test(spelled) || isName(spelled.slice(1, -1)))
    return cursor.pass(spelled);
  CUT_REFERENCE.lastIndex = index;
  if (!cursor.entity && CUT_REFERENCE.test(text)) runOut(cursor);
  cursor.document.repairCharacter(cursor, BARE_AMPERSAND, "ampersands");
  cursor.index++;
  return "&amp;";
}

/** In the value of an entity: the reference that comes next, as it is spelled. */
function readReference(cursor: Cursor): string {
  cursor.mark();
  const reference = cursor.readMatch(REFERENCE) || refuse(cursor, BARE_AMPERSAND);
  const isSound = reference.startsWith("&#") || PREDEFINED.has(reference) || isName(reference.slice(1, -1));
  return isSound ? reference : cursor.document.fail(BARE_AMPERSAND);
}

/** The character for the reference just read, unless that names a declared entity. */
export function characterOf(reference: string, cursor: Cursor): string | undefined {
  if (!reference.startsWith("&#")) return PREDEFINED.get(reference);
  const { document } = cursor;
  const code = CHARACTER_REFERENCE.test(reference) ? Number(`0${reference.slice(2, -1)}`) : Infinity;
  const isCodePoint = code <= 0x10ffff;
  if (isCodePoint && isReferable(code, document.isXml11)) return String.fromCodePoint(code);
  const reason = `${brief(reference)} does not stand for a character that XML can hold`;
  if (!isCodePoint) document.fail(reason);
  document.repairCharacter(cursor, reason);
  return REPLACEMENT;
}

/** The value that comes next, in its quotes, normalised (XML 1.0 section 3.3.3). */
export function readAttributeValue(outer: Cursor): string {
  const quote = outer.peek();
  if (quote !== QUOTE && quote !== APOSTROPHE) {
    unexpectedIn(outer, "an attribute, where a value in quotes belongs");
  }
  outer.index++;
  const run = quote === QUOTE ? IN_QUOTES : IN_APOSTROPHES;
  const start = outer.read(run);
  return outer.document.handOut(outer.skipCode(quote) ? start : start + readRestOfValue(outer, run, quote));
}

function readRestOfValue(outer: Cursor, run: Run, quote: number): string {
  const { entities } = outer.document;
  let cursor = outer;
  let value = "";
  while (cursor !== outer || !cursor.skipCode(quote)) {
    if (cursor.peek() === AMPERSAND) {
      const reference = readAmpersand(cursor);
      const character = characterOf(reference, cursor);
      if (character === undefined) cursor = entities.enter(reference, cursor);
      else value += character;
    } else if (cursor !== outer && cursor.isAtEnd) {
      cursor = entities.leave(cursor);
    } else {
      refuseNext(cursor, 'an attribute value cannot hold "<": write &lt;, or close the quotes');
    }
    value += cursor.read(cursor === outer ? run : IN_ENTITY);
  }
  return value;
}

/**
 * An entity's text, from after its opening quote. Character references are replaced at once, and entity references
 * when it is used (section 4.5).
 */
export function readEntityValue(cursor: Cursor, quote: string): string {
  const run = runUpTo(`${quote}%&`);
  let value = cursor.read(run);
  while (!cursor.skip(quote)) {
    if (cursor.peek() !== AMPERSAND)
      refuseNext(cursor, 'a "%" in the value of an entity must be written &#37;');
    const reference = readReference(cursor);
    value += reference.startsWith("&#") ? characterOf(reference, cursor) : reference;
    value += cursor.read(run);
  }
  return value;
}
