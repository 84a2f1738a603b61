import { Cursor } from "./cursor.js";
import type { DocumentState, ParserOptions } from "./document.js";
import { startDocument } from "./elements.js";
import type { PrefixScope, XmlHandler } from "../events.js";
import { refuseEnd, UNFINISHED } from "./faults.js";
import { readSection } from "./sections.js";
import type { Span } from "../spans.js";
import { HEAD_LENGTH } from "./syntax.js";
import { readTokens } from "./tokens.js";

/** What may mean something else once the next chunk is there: half a line end, half a pair, the start of `]]>`. */
const UNDECIDED = /(?:[\r\uD800-\uDBFF]|\]\]?)$/;
const SHORT_TAIL = 200;

/**
 * Parses one document, whole or in chunks that may be split anywhere. It is of no use after an error.
 *
 * Text and sections are passed on as far as each chunk goes. Any other token that a chunk cuts off is read again,
 * from its start, when more has come.
 */
export class XmlParser<Known = unknown> implements PrefixScope {
  readonly #document: DocumentState;
  readonly #cursor: Cursor;
  /** The text that has not been read for good: what was left at the last attempt, and the chunks since. */
  #waiting: string[] = [];
  #leftLength = 0;
  #addedLength = 0;
  /** How much may still be read again without waiting. Each chunk adds its length. */
  #credit = 65_536;

  constructor(handler: XmlHandler<Known>, options: ParserOptions = {}) {
    this.#document = startDocument(handler, options);
    this.#cursor = new Cursor(this.#document, "");
  }

  /** Where the token that the handler is being told of stands in the text. For an entity's, where the reference does. */
  get span(): Span {
    return this.#cursor.span;
  }

  resolve(prefix: string): string | undefined {
    return this.#document.elements.scope.resolve(prefix);
  }

  declarations(): [string, string][] {
    return this.#document.elements.scope.declarations();
  }

  /** Whether the document is known to declare no unparsed entity of this name. */
  lacksUnparsedEntity(name: string): boolean {
    return this.#document.entities.lacksUnparsed(name);
  }

  write(chunk: string): void {
    this.#document.isStreamed = true;
    this.#add(chunk);
    // Both conditions keep the time linear. The second passes a tag on as soon as it is whole.
    const hasDoubled = this.#addedLength >= this.#leftLength;
    if (hasDoubled || (this.#credit > 0 && chunk.includes(">"))) this.#readWaiting();
  }

  /** Takes the last chunk, which may be the whole document. */
  end(chunk = ""): void {
    const document = this.#document;
    this.#add(chunk);
    this.#read(this.#waiting.join(""), true);
    if (document.hasRoot && document.depth === 0) return;
    refuseEnd(
      this.#cursor,
      document.hasMarkup ? "the document has no root element" : "the document is empty",
    );
  }

  #add(chunk: string): void {
    if (chunk === "") return;
    this.#waiting.push(chunk);
    this.#addedLength += chunk.length;
    this.#credit += chunk.length;
    const { head } = this.#document;
    if (head.length < HEAD_LENGTH) {
      this.#document.head += (head ? chunk : chunk.trimStart()).slice(0, HEAD_LENGTH - head.length);
    }
  }

  #readWaiting(): void {
    const cursor = this.#cursor;
    const { elements, entities } = this.#document;
    const text = this.#waiting.join("");
    try {
      this.#read(text.slice(0, readableLength(text)), false);
    } catch (error) {
      if (error !== UNFINISHED) throw error;
      cursor.rewind();
      elements.dropAttributes();
      this.#credit -= cursor.text.length - cursor.index + entities.refund(cursor.span.start);
    }
    // A long token's debt ends with it, so that it holds up no later one.
    if (cursor.index > 0) this.#credit = Math.max(this.#credit, 0);
    const left = text.slice(cursor.index);
    this.#waiting = left === "" ? [] : [left];
    this.#leftLength = left.length;
    this.#addedLength = 0;
  }

  #read(text: string, isLast: boolean): void {
    const cursor = this.#cursor;
    const document = this.#document;
    cursor.continueIn(text, isLast);
    const { section } = document;
    if (section) {
      document.section = undefined;
      cursor.beginToken();
      readSection(cursor, section);
      document.hasMarkup = true;
    }
    readTokens(cursor);
  }
}

/** How much of a text that will go on is worth reading now. A short tail is most likely half a tag, so it waits. */
function readableLength(text: string): number {
  const afterMarkup = text.lastIndexOf(">") + 1;
  if (text.length - afterMarkup <= SHORT_TAIL) return afterMarkup;
  return text.length - (UNDECIDED.exec(text.slice(-2))?.[0].length ?? 0);
}
