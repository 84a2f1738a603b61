import type { DocumentState } from "./document.js";
import type { Position } from "../position.js";
import type { Span } from "../spans.js";

/** The part of a cursor that knows where it stands, and where the current token began. */
export class Locator {
  readonly document: DocumentState;
  /** If not, all of the text stands at the place last marked. */
  hasPlaces: boolean;
  /** Of the next character, in the current text. */
  index = 0;

  /** How much of the document came before the current text. */
  #offset = 0;
  #line = 1;
  /** The index from which columns count. */
  #lineStart = 0;
  #tokenStart = 0;
  #tokenLine = 1;
  #tokenLineStart = 0;

  constructor(document: DocumentState, hasPlaces: boolean) {
    this.document = document;
    this.hasPlaces = hasPlaces;
  }

  /** Of the next character, from 1. */
  get place(): Position {
    return { line: this.#line, column: this.index - this.#lineStart + 1 };
  }

  /** Of the token, as far as it has been read. */
  get span(): Span {
    return { start: this.#offset + this.#tokenStart, end: this.#offset + this.index };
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

  protected get isAtStart(): boolean {
    return this.#offset + this.index === 0;
  }

  protected startLine(index: number): void {
    this.#line++;
    this.#lineStart = index;
  }

  /** Notes units that take no column, such as the second half of a surrogate pair. */
  protected discount(units: number): void {
    this.#lineStart += units;
  }

  /** Makes the next character the first of the current text. */
  protected rebase(): void {
    this.#offset += this.index;
    this.#lineStart -= this.index;
    this.index = 0;
  }
}
