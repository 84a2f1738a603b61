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
} from "../characters.js";
import { Codes } from "./codes.js";
import type { DocumentState } from "./document.js";
import { Locator } from "./locator.js";
import { mayBeInName, NOT_NAME_CHARACTER, NOT_NAME_START } from "../names.js";
import { countCodePoints } from "../position.js";
import type { Spelling } from "./spellings.js";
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
 * Moves through the text of a document, or of an entity in it.
 * An entity's text has had its characters checked and its line ends normalised.
 */
export class Cursor extends Locator {
  readonly entity: EntityUse | undefined;
  text: string;
  /** Whether no chunk will follow `text`. */
  isLast = true;
  readonly #codes = new Codes();

  constructor(document: DocumentState, text: string, entity?: EntityUse) {
    super(document, entity === undefined);
    this.entity = entity;
    this.text = text;
    this.#codes.load(text);
  }

  get isAtEnd(): boolean {
    return this.index >= this.text.length;
  }

  /** Goes on in another text, which begins with what is left of this one. A byte-order mark at the start is skipped. */
  continueIn(text: string, isLast: boolean): void {
    this.rebase();
    this.text = text;
    this.isLast = isLast;
    this.#codes.load(text);
    if (this.isAtStart && this.skip("\uFEFF")) this.discount(1);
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
  skipName({ text, words, isAscii }: Spelling): boolean {
    const codes = this.#codes;
    const end = this.index + text.length;
    if (end > this.text.length || mayBeInName(codes.bytes[end]!)) return false;
    if (!codes.holds(this.index, words, text.length)) return false;
    if (isAscii) this.index = end;
    else if (this.text.slice(this.index, end) === text) this.pass(text);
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
      else if (code === LINE_FEED) this.startLine(++index);
      else if (code === CARRIAGE_RETURN && bytes[index + 1] === LINE_FEED) index++;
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
    const name = this.#peekNmtoken();
    return NOT_NAME_START.test(name) ? "" : this.pass(name);
  }

  /** The same for a name that may start with any of its characters. */
  readNmtoken(): string {
    return this.pass(this.#peekNmtoken());
  }

  /** What a sticky pattern matches next; `""` for nothing. It must match no line end. */
  readMatch(pattern: RegExp): string {
    pattern.lastIndex = this.index;
    return pattern.test(this.text) ? this.pass(this.text.slice(this.index, pattern.lastIndex)) : "";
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
    const character = this.pass(String.fromCodePoint(code));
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
      // `PASS` is zero, so one branch serves four codes.
      for (; ; index += 4) {
        const firstTwo = actions[bytes[index]!]! | actions[bytes[index + 1]!]!;
        if ((firstTwo | actions[bytes[index + 2]!]! | actions[bytes[index + 3]!]!) !== PASS) break;
      }
      while (actions[bytes[index]!] === PASS) index++;
      const code = bytes[index]!;
      const action = actions[code];
      if (action === COUNT_LINE) {
        this.startLine(index + 1);
      } else if (code !== DELETE || !isPlain(text.charCodeAt(index), this.document.isXml11)) {
        this.index = index;
        return action === STOP || index === text.length;
      }
    }
  }

  #peekNmtoken(): string {
    const { bytes } = this.#codes;
    let end = this.index;
    let isAscii = true;
    for (; mayBeInName(bytes[end]!); end++) isAscii &&= bytes[end] !== DELETE;
    const token = this.text.slice(this.index, end);
    return isAscii ? token : token.split(NOT_NAME_CHARACTER, 1)[0]!;
  }

  /** Moves past text that comes next, and holds no line end. */
  pass(found: string): string {
    this.index += found.length;
    this.discount(found.length - countCodePoints(found));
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
    this.startLine(end);
    return end;
  }
}
