/**
 * The fast path: plain text and plain tags that lie whole in one chunk. It never reports a fault in the
 * syntax. It stops in front of whatever is unusual, and the parser that called it reads that.
 */
import type { Elements } from "./elements.js";
import type { Position } from "./position.js";

/** Where reading stands: `i` indexes the next character. */
export interface Cursor extends Position {
  readonly chunk: string;
  i: number;
}

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const LESS = 0x3c;
const EQUALS = 0x3d;
const GREATER = 0x3e;
const CLOSE_BRACKET = 0x5d;
/** From here up a character may be half of a pair, or forbidden. */
const SURROGATES = 0xd800;

/** Reads on until the root closes, the chunk ends, or something unusual comes. */
export function scanContent<Known>(cursor: Cursor, elements: Elements<Known>): void {
  while (elements.depth > 0 && scanText(cursor, elements)) {
    const isEndTag = codeAt(cursor.chunk, cursor.i + 1) === SLASH;
    if (!(isEndTag ? scanEndTag(cursor, elements) : scanStartTag(cursor, elements))) break;
  }
  elements.dropAttributes();
}

/** Returns whether it stopped at a `<`. */
function scanText<Known>(cursor: Cursor, { handler }: Elements<Known>): boolean {
  const { chunk } = cursor;
  let { i } = cursor;
  let start = i;
  let lineStart = i - cursor.column;
  let code = 0;
  for (; i < chunk.length; i++) {
    code = chunk.charCodeAt(i);
    if (code > LESS) {
      if (code === CLOSE_BRACKET || code >= SURROGATES) break;
    } else if (code >= SPACE) {
      if (code === LESS || code === AMPERSAND) break;
    } else if (code === LF) {
      cursor.line++;
      lineStart = i + 1;
    } else if (code === CR && codeAt(chunk, i + 1) === LF) {
      if (i > start) handler.text(chunk.slice(start, i));
      start = i + 1;
    } else if (code !== TAB) break;
  }
  cursor.i = i;
  cursor.column = i - lineStart;
  if (i > start) handler.text(chunk.slice(start, i));
  return code === LESS;
}

function scanEndTag<Known>(cursor: Cursor, elements: Elements<Known>): boolean {
  const { chunk, i } = cursor;
  const name = elements.current;
  const end = i + 2 + name.length;
  if (codeAt(chunk, end) !== GREATER || chunk.slice(i + 2, end) !== name) return false;
  cursor.i = end + 1;
  cursor.column += end + 1 - i;
  elements.close();
  return true;
}

function scanStartTag<Known>(cursor: Cursor, elements: Elements<Known>): boolean {
  const { chunk, i: start } = cursor;
  let { line } = cursor;
  let lineStart = start - cursor.column;
  let i = endOfName(chunk, start + 1);
  const name = elements.elementNames.get(chunk.slice(start + 1, i));
  if (!name.isQualified) return false;

  let code = codeAt(chunk, i);
  while (code !== GREATER && code !== SLASH) {
    const gap = i;
    for (; ; code = codeAt(chunk, ++i)) {
      if (code === LF) {
        line++;
        lineStart = i + 1;
      } else if (code !== SPACE && code !== TAB && (code !== CR || codeAt(chunk, i + 1) !== LF)) {
        break;
      }
    }
    if (code === GREATER || code === SLASH) break;
    if (i === gap) return false;
    i = scanAttribute(chunk, i, elements);
    if (i < 0) return false;
    code = codeAt(chunk, i);
  }
  if (code === SLASH && codeAt(chunk, ++i) !== GREATER) return false;

  elements.tag.line = cursor.line;
  elements.tag.column = cursor.column + 1;
  cursor.i = i + 1;
  cursor.line = line;
  cursor.column = i + 1 - lineStart;
  elements.open(name);
  if (code === SLASH) elements.close();
  return true;
}

/** Returns the index after the closing quote, or -1. */
function scanAttribute<Known>(chunk: string, start: number, elements: Elements<Known>): number {
  const equals = endOfName(chunk, start);
  const quote = codeAt(chunk, equals + 1);
  if (codeAt(chunk, equals) !== EQUALS || (quote !== QUOTE && quote !== APOSTROPHE)) return -1;
  const name = elements.attributeNames.get(chunk.slice(start, equals));
  if (!name.isQualified) return -1;
  for (let i = equals + 2; i < chunk.length; i++) {
    const code = chunk.charCodeAt(i);
    if (code === quote) {
      elements.attribute(name, chunk.slice(equals + 2, i));
      return i + 1;
    }
    if (code < SPACE || code === AMPERSAND || code === LESS || code >= SURROGATES) break;
  }
  return -1;
}

/** Finds only where a name would end; the name cache checks its characters, once. */
function endOfName(chunk: string, start: number): number {
  let i = start;
  for (; i < chunk.length; i++) {
    const code = chunk.charCodeAt(i);
    if (code > GREATER ? code >= SURROGATES : code >= LESS || code === SLASH || code <= QUOTE) break;
  }
  return i;
}

/** One read past the end would make the engine give up its quick `charCodeAt` for good. */
function codeAt(chunk: string, index: number): number {
  return index < chunk.length ? chunk.charCodeAt(index) : -1;
}
