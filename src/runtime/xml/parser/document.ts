import { XmlError } from "../../base/error.js";
import { detach } from "../../base/records.js";
import type { Cursor } from "./cursor.js";
import type { AttributeLists } from "./doctype/attribute-lists.js";
import type { Elements } from "./elements.js";
import { Entities } from "./entities.js";
import type { StartTag, TagName, XmlHandler } from "../events.js";
import type { Position } from "../position.js";
import type { Section } from "./sections.js";
import { type Fail, nameFormat } from "./syntax.js";

/**
 * `characters` takes U+FFFD for a character that XML cannot hold, or for a reference to one.
 * `ampersands` takes an `&` that begins no reference as itself.
 */
export type CharacterRepair = "characters" | "ampersands";

export interface ParserOptions {
  /** How many characters the entities of a document may expand to in all; 1,000,000 by default. */
  readonly entityExpansion?: number | undefined;
  /** How deep elements may nest; 1,000 by default. */
  readonly depth?: number | undefined;
  /** Asked whether to accept white space before the XML declaration. */
  readonly onBlankProlog?: (() => boolean) | undefined;
  /** Asked whether to mend one character. */
  readonly onCharacter?: ((reason: string, place: Position, repair: CharacterRepair) => boolean) | undefined;
  /** The root is only a holder that the caller has put around a fragment, so no message names it. */
  readonly isFragment?: boolean | undefined;
  /** Makes any DOCTYPE an error, with this as its reason. */
  readonly refuseDoctype?: string | undefined;
}

/** What is known of a document so far. The text of its entities is read with the same state. */
export class DocumentState {
  readonly handler: XmlHandler;
  readonly options: ParserOptions;
  /** Set by `startDocument`. What reads only a prolog does without, and so a bundle that only writes does too. */
  elements!: Elements;
  /** The one start tag that every `open` receives. Whoever reads a tag sets its place. */
  readonly tag = {
    name: { namespace: "", local: "", prefix: "", known: undefined } as TagName,
    attributeCount: 0,
    attributeNames: [] as TagName[],
    attributeValues: [] as string[],
    declared: undefined as StartTag["declared"],
    attributeTypes: undefined as StartTag["attributeTypes"],
    line: 0,
    column: 0,
  };
  /** How many elements are open. */
  depth = 0;
  attributeLists: AttributeLists | undefined;
  readonly entities: Entities;
  /** The start of the text, by which a document that is not XML at all is told. */
  head = "";
  isXml11 = false;
  isStandalone = false;
  hasMarkup = false;
  hasDoctype = false;
  hasRoot = false;
  /** The document comes in chunks. */
  isStreamed = false;
  /** The comment, instruction or CDATA section in which the last chunk ended. */
  section: Section | undefined;
  /** Kept so that a token that is read again does not ask twice. */
  #lastRepair: Position = { line: 0, column: 0 };

  constructor(handler: XmlHandler, options: ParserOptions) {
    this.handler = handler;
    this.options = options;
    this.entities = new Entities(this, options.entityExpansion ?? 1_000_000);
  }

  /**
   * Text for the handler. A slice keeps all of its source alive, so that of a stream is copied. For a whole document
   * that would cost a tenth of the time or more, and is left to `clone`.
   */
  handOut(text: string): string {
    return this.isStreamed ? detach(text) : text;
  }

  /** Sets the place of the next start tag or fault. */
  mark(line: number, column: number): void {
    const { tag } = this;
    tag.line = line;
    tag.column = column;
  }

  /** Fails at the place last marked. */
  readonly fail: Fail = (what, code = "syntax") => {
    throw new XmlError(code, typeof what === "string" ? nameFormat(what, this.head) : what, this.tag);
  };

  /** Returns if the character or the reference last marked may be mended. */
  repairCharacter(cursor: Cursor, reason: string, repair: CharacterRepair = "characters"): void {
    if (cursor.entity) this.fail(reason);
    const { line, column } = this.tag;
    const last = this.#lastRepair;
    if (line < last.line || (line === last.line && column <= last.column)) return;
    this.#lastRepair = { line, column };
    if (!this.options.onCharacter?.(reason, this.#lastRepair, repair)) this.fail(reason);
  }
}
