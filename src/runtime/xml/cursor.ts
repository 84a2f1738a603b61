import {
  CARRIAGE_RETURN,
  COUNT_LINE,
  DELETE,
  isLineEnd,
  isPlain,
  LINE_FEED,
  NEXT_LINE,
  PASS,
  type Run,
  SPACE,
  STOP,
  TAB,
} from "./characters.js";
import { Codes } from "./codes.js";
import type { DocumentState } from "./document.js";
import type { RawName } from "./name-cache.js";
import { mayBeInName, nameAt, nmtokenAt } from "./names.js";
import { countCodePoints, type Position } from "./position.js";
import type { Span } from "./spans.js";
import { describeCharacter, REPLACEMENT } from "./syntax.js";

/** Where the replacement text of an entity is being used. */
export interface EntityUse {
  /** Such as `&a;` or `%a;`. */
  readonly reference: string;
  readonly outer: Cursor;
  /** How many elements were open. */
  readonly depth: number;
}

/**
 * Moves through the text of a document, or of an entity in it, and keeps count of lines and columns.
 * An entity's text has had its characters checked and its line ends normalised.
 */
export class Cursor {
  readonly document: DocumentState;
  readonly entity: EntityUse | undefined;
  text: string;
  /** Of the next character. */
  index = 0;
  /** Whether no chunk will follow `text`. */
  isLast = true;
  /** If not, all of the text stands at the place last marked. */
  hasPlaces: boolean;

  readonly #codes = new Codes();
  /** How much of the document came before `text`. */
  #offset = 0;
  #line = 1;
  /** The index from which columns count. It moves on with each surrogate pair, as that is one character. */
  #lineStart = 0;
  #tokenStart = 0;
  #tokenLine = 1;
  #tokenLineStart = 0;

  constructor(document: DocumentState, text: string, entity?: EntityUse) {
    this.document = document;
    this.text = text;
    this.#codes.load(text);
    this.entity = entity;
    this.hasPlaces = entity === undefined;
  }

  get isAtEnd(): boolean {
    return this.index >= this.text.length;
  }

  /** Of the next character, from 1. */
  get place(): Position {
    return { line: this.#line, column: this.index - this.#lineStart + 1 };
  }

  /** Of the token, as far as it has been read. */
  get span(): Span {
    return { start: this.#offset + this.#tokenStart, end: this.#offset + this.index };
  }

  /** Goes on in another text, which begins with what is left of this one. */
  continueIn(text: string): void {
    this.#offset += this.index;
    this.#lineStart -= this.index;
    this.index = 0;
    this.text = text;
    this.#codes.load(text);
  }

  /** A byte-order mark takes no column. */
  skipByteOrderMark(): void {
    if (this.#offset + this.index === 0 && this.skip("\uFEFF")) this.#lineStart++;
  }

  beginToken(): void {
    this.#tokenStart = this.index;
    this.#tokenLine = this.#line;
    this.#tokenLineStart = this.#lineStart;
  }

  /** Goes back to the start of the token. */
  rewind(): void {
    this.index = this.#tokenStart;
    this.#line = this.#tokenLine;
    this.#lineStart = this.#tokenLineStart;
  }

  /** Makes the start of the token the place of the next tag or fault. */
  markToken(): void {
    if (this.hasPlaces) this.document.mark(this.#tokenLine, this.#tokenStart - this.#tokenLineStart + 1);
  }

  /** Makes the next character the place of the next fault. */
  mark(): void {
    if (this.hasPlaces) this.document.mark(this.#line, this.index - this.#lineStart + 1);
  }

  /** The next of the `Codes`, or the one after it. */
  peek(ahead: 0 | 1 = 0): number {
    return this.#codes.bytes[this.index + ahead]!;
  }

  /** Moves past a delimiter or a keyword, if that comes next. */
  skip(word: string): boolean {
    if (!this.text.startsWith(word, this.index)) return false;
    this.index += word.length;
    return true;
  }

  /** `skip` for one character, which is much quicker. */
  skipCode(code: number): boolean {
    if (this.peek() !== code) return false;
    this.index++;
    return true;
  }

  /** Moves past a name, if it comes next and is not the start of a longer one. */
  skipName({ text, words, isAscii }: RawName): boolean {
    const codes = this.#codes;
    const end = this.index + text.length;
    if (end > this.text.length || mayBeInName(codes.bytes[end]!)) return false;
    if (!codes.holds(this.index, words, text.length)) return false;
    if (isAscii) this.index = end;
    else if (this.text.slice(this.index, end) === text) this.#pass(text);
    return this.index === end;
  }

  /** Says whether there was any. */
  skipSpace(): boolean {
    const { bytes } = this.#codes;
    const start = this.index;
    let index = start;
    for (;;) {
      const code = bytes[index]!;
      if (code === SPACE || code === TAB) index++;
      else if (code === LINE_FEED) this.#startLine(++index);
      else if (
        (code === CARRIAGE_RETURN || code === DELETE) &&
        this.#isLineEnd(this.text.charCodeAt(index))
      ) {
        index = this.#passLineEnd(index);
      } else break;
    }
    this.index = index;
    return index > start;
  }

  /** The name that comes next; `""` if none does. */
  readName(): string {
    return this.#pass(nameAt(this.text, this.index));
  }

  /** The same for a name that may start with any of its characters. */
  readNmtoken(): string {
    return this.#pass(nmtokenAt(this.text, this.index));
  }

  /** What a sticky pattern matches next; `""` for nothing. It must match no line end. */
  readMatch(pattern: RegExp): string {
    pattern.lastIndex = this.index;
    return pattern.test(this.text) ? this.#pass(this.text.slice(this.index, pattern.lastIndex)) : "";
  }

  /** The characters up to one that stops the run, or to the end, with a line feed for each line end. */
  read(run: Run): string {
    let value = "";
    for (;;) {
      const start = this.index;
      const hasEnded = this.#skipPlain(run);
      value += this.text.slice(start, this.index);
      if (hasEnded) return value;
      const character = this.readCharacter();
      value += run.isAttribute && "\t\n\r".includes(character) ? " " : character;
    }
  }

  /** The next character, whatever it is. There must be one. */
  readCharacter(): string {
    const code = this.text.codePointAt(this.index)!;
    if (!this.entity && this.#isLineEnd(code)) {
      this.index = this.#passLineEnd(this.index);
      return "\n";
    }
    const isForbidden = this.isAtForbidden();
    if (isForbidden) {
      this.mark();
      this.document.repairCharacter(this, describeCharacter(code));
    }
    const character = this.#pass(String.fromCodePoint(code));
    return isForbidden ? REPLACEMENT : character;
  }

  /** Whether the next character is one that XML cannot hold (section 2.2). */
  isAtForbidden(): boolean {
    const code = this.text.codePointAt(this.index);
    if (code === undefined || code > 0xffff || this.entity || this.#isLineEnd(code)) return false;
    return code < DELETE ? code < SPACE && code !== TAB : !isPlain(code, this.document.isXml11);
  }

  /** Says whether the run has ended, rather than come to a character that needs a closer look. */
  #skipPlain({ actions }: Run): boolean {
    const { text } = this;
    const { bytes } = this.#codes;
    for (let { index } = this; ; index++) {
      const code = bytes[index]!;
      const action = actions[code];
      if (action === PASS) continue;
      if (action === COUNT_LINE) {
        this.#startLine(index + 1);
      } else if (code !== DELETE || !isPlain(text.charCodeAt(index), this.document.isXml11)) {
        this.index = index;
        return action === STOP || index === text.length;
      }
    }
  }

  /** Moves past text that comes next, and holds no line end. */
  #pass(found: string): string {
    this.index += found.length;
    this.#lineStart += found.length - countCodePoints(found);
    return found;
  }

  #isLineEnd(code: number): boolean {
    return isLineEnd(code, this.document.isXml11 && !this.entity);
  }

  /** Gives the index after a line end, which may be two characters (section 2.11). */
  #passLineEnd(index: number): number {
    const { text } = this;
    let end = index + 1;
    if (text.charCodeAt(index) === CARRIAGE_RETURN && end < text.length) {
      const next = text.charCodeAt(end);
      if (next === LINE_FEED || (next === NEXT_LINE && this.#isLineEnd(next))) end++;
    }
    this.#startLine(end);
    return end;
  }

  #startLine(index: number): void {
    this.#line++;
    this.#lineStart = index;
  }
}
