import { SaxesParser } from "saxes";
import { quote, type Place } from "../base/error.js";
import { readDoctype } from "./doctype.js";
import { type DocumentState, documentState, type ParserOptions } from "./document.js";
import type { PrefixScope, XmlHandler } from "./events.js";
import {
  AFTER_LESS_THAN,
  END_OF_CHUNK,
  IN_ATTRIBUTE_VALUE,
  IN_TEXT,
  type SaxesConstructor,
} from "./saxes-internals.js";
import { scanContent } from "./scanner.js";
import {
  BARE_AMPERSAND,
  BARE_EXCLAMATION,
  BARE_LESS_THAN,
  describeCharacter,
  describeEnd,
  describeStrayText,
  HEAD_LENGTH,
  LATE_DECLARATION,
  LESS_THAN_IN_VALUE,
  SECOND_ROOT,
} from "./syntax.js";

/** Parses one document, given in chunks that may be split anywhere. It is of no use after an error. */
export class StreamParser<Known = unknown> implements PrefixScope {
  readonly #document: DocumentState<Known>;
  readonly #tokenizer: Tokenizer<Known>;
  #hasStarted = false;
  #head = "";

  constructor(handler: XmlHandler<Known>, options: ParserOptions = {}) {
    this.#document = documentState(handler, options, () => this.#head);
    this.#tokenizer = new Tokenizer(this.#document, false);
  }

  write(text: string): void {
    if (text === "") return;
    // A byte-order mark takes no column. The tokenizer skips it, but would count it.
    if (!this.#hasStarted && text.startsWith("\uFEFF")) this.#tokenizer.column--;
    this.#hasStarted = true;
    if (this.#head.length < HEAD_LENGTH) {
      this.#head += (this.#head ? text : text.trimStart()).slice(0, HEAD_LENGTH - this.#head.length);
    }
    this.#tokenizer.write(text);
  }

  close(): void {
    this.#tokenizer.close();
  }

  resolve(prefix: string): string | undefined {
    return this.#document.elements.scope.resolve(prefix);
  }
}

/** What saxes makes of U+D800 followed by U+0000. */
const LOWEST_FALSE_PAIR = 0x2400;
/** The first character that can be in no name and no character reference, or the end of the chunk. */
const REFERENCE_END = /[^-.#:\w\xB7-\uD7FF\uF900-\uFFFD\u{10000}-\u{EFFFF}]|$/gu;

/** saxes, left with splitting text into tokens: nesting, names and entities are handled here. */
class Tokenizer<Known> extends (SaxesParser as unknown as SaxesConstructor) {
  readonly #document: DocumentState<Known>;
  /** Whether this reads an entity's markup, all of which stands at the place of the reference. */
  readonly #isEntity: boolean;
  #markupCount = 0;
  #markupPlace: Place = {};

  constructor(document: DocumentState<Known>, isEntity: boolean) {
    const { elements, entities, fail } = document;
    super({ fragment: isEntity, defaultXMLVersion: elements.isXml11 ? "1.1" : "1.0" });
    this.#document = document;
    this.#isEntity = isEntity;
    this.textHandler = this.cdataHandler = (text) => {
      if (text !== "") elements.handler.text(text);
    };
    this.doctypeHandler = (text) => {
      elements.doctype = readDoctype(`${text}>`, entities, fail);
    };
    this.xmldeclHandler = () => {
      elements.isXml11 = entities.isXml11 = this.currentXMLVersion !== "1.0";
    };
  }

  override sText(): void {
    const { elements } = this.#document;
    this.#flushText();
    if (this.forbiddenState === 0 && !this.#isEntity && !elements.isXml11) {
      scanContent(this, elements);
    }
    if (elements.depth > 0) return this.handleTextInRoot();
    this.closedRoot = this.sawRoot;
    const code = this.skipSpaces();
    if (code === "<".charCodeAt(0)) this.state = AFTER_LESS_THAN;
    else if (code !== END_OF_CHUNK) {
      this.#reject(describeStrayText(this.chunk.slice(this.prevI), this.sawRoot));
    }
  }

  override sOpenWaka(): void {
    this.#markupCount++;
    this.#markupPlace = { line: this.line, column: this.column };
    this.#mark(this);
    super.sOpenWaka();
  }

  override pushAttribPlain(name: string, value: string): void {
    const { elements } = this.#document;
    elements.attribute(elements.attributeNames.get(name), value);
  }

  override openTag(): void {
    const { elements } = this.#document;
    this.state = IN_TEXT;
    this.#mark(this.#markupPlace);
    elements.open(elements.elementNames.get(this.tag.name));
  }

  override openSelfClosingTag(): void {
    this.openTag();
    this.#document.elements.close();
  }

  override closeTag(): void {
    this.state = IN_TEXT;
    this.#document.elements.closeNamed(this.name);
    this.name = "";
  }

  /** saxes would look for the `;` of a bare `&` all through the rest of the document. */
  override sEntity(): void {
    if (this.entity === "") this.#mark(this);
    REFERENCE_END.lastIndex = this.i;
    const end = REFERENCE_END.exec(this.chunk)?.[0];
    if (end && end !== ";") this.#document.fail(BARE_AMPERSAND);
    super.sEntity();
  }

  override parseEntity(name: string): string {
    const { entities } = this.#document;
    const character = entities.character(name);
    if (character !== undefined) return character;
    if (this.entityReturnState !== IN_TEXT) return entities.inAttribute(`&${name};`);
    const { text, isMarkup } = entities.inContent(name);
    if (!isMarkup) return text;
    this.#flushText();
    const inner = new Tokenizer(this.#document, true);
    inner.write(text);
    inner.close();
    return "";
  }

  override getCode10(): number {
    return this.#paired(super.getCode10());
  }

  override getCode11(): number {
    return this.#paired(super.getCode11());
  }

  override end(): void {
    const { elements, fail } = this.#document;
    const isEntity = this.#isEntity;
    const isInMarkup = this.state !== IN_TEXT;
    if (!isInMarkup && (isEntity || (this.sawRoot && elements.depth === 0))) return this.#flushText();
    this.#mark({ line: this.line, column: this.column + 1 });
    fail(
      describeEnd(elements, {
        isEntity,
        hasMarkup: this.#markupCount > 0 || this.state === AFTER_LESS_THAN,
        isInMarkup,
      }),
    );
  }

  /** Rewords the complaints of saxes that leave a user guessing. */
  override fail(message: string): void {
    const { fail, blankProlog } = this.#document;
    const found = this.chunk.charAt(this.prevI);
    if (message.startsWith("an XML declaration must")) {
      return this.#markupCount === 1 && !this.#isEntity ? blankProlog() : fail(LATE_DECLARATION);
    }
    if (message === "incorrect syntax.") fail(BARE_EXCLAMATION);
    if (message.startsWith("empty entity")) fail(BARE_AMPERSAND);
    if (message.includes("only one root")) fail(SECOND_ROOT);
    if (message === "disallowed character.") {
      if (this.state === IN_ATTRIBUTE_VALUE && found === "<") {
        this.#reject(LESS_THAN_IN_VALUE);
      }
      this.#rejectCharacter();
    }
    if (this.state === AFTER_LESS_THAN) fail(BARE_LESS_THAN);
    const reason = message.replace(/\.$/, "");
    this.#reject(reason.replace("disallowed character", () => `unexpected ${quote(found)}`));
  }

  /** saxes takes any character at all for the second half of a surrogate pair. */
  #paired(code: number): number {
    const isSound = code < LOWEST_FALSE_PAIR || this.chunk.codePointAt(this.prevI) === code;
    return isSound ? code : this.#rejectCharacter();
  }

  #flushText(): void {
    this.textHandler(this.text);
    this.text = "";
  }

  #mark({ line = 0, column = 0 }: Place): void {
    if (this.#isEntity) return;
    const { tag } = this.#document.elements;
    tag.line = line;
    tag.column = column;
  }

  #rejectCharacter(): never {
    return this.#reject(describeCharacter(this.chunk.charCodeAt(this.prevI)));
  }

  /** Fails at the character just read. */
  #reject(reason: string): never {
    this.#mark({ line: this.line, column: Math.max(this.column, 1) });
    return this.#document.fail(reason);
  }
}
