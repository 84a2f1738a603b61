import { lastOf } from "../base/arrays.js";
import { FORBIDDEN, isName } from "./names.js";
import { BARE_AMPERSAND, brief, LESS_THAN_IN_VALUE, overLimit, type Fail } from "./syntax.js";

/** What a reference in content stands for. */
export interface Expansion {
  /** Text to use as it is, or with `isMarkup`, XML to parse, whose content refers to no entity. */
  readonly text: string;
  readonly isMarkup: boolean;
}

/** A replacement text that is being read. */
interface Frame {
  readonly name: string;
  readonly text: string;
  index: number;
  openElements: number;
}

/** Text, a reference, a comment, CDATA, a processing instruction, a tag, or a stray `<` or `&`. */
const TOKEN =
  /[^<&]+|&[^\s&<;]+;|<!--.*?-->|<!\[CDATA\[.*?]]>|<\?.*?\?>|<(?![!?])[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*>|./sy;

const PREDEFINED = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

/** The entities of one document, and the budget that all expansion draws on. */
export class Entities {
  isXml11 = false;
  hasExternalSubset = false;
  /** Replacement texts by reference, such as `&a;` or `%a;`; `null` for an external entity. */
  readonly #declared = new Map<string, string | null>();
  #spent = 0;
  readonly #limit: number;
  readonly #fail: Fail;

  constructor(limit: number, fail: Fail) {
    this.#limit = limit;
    this.#fail = fail;
  }

  /** The first declaration of a name binds (XML 1.0 section 4.2). */
  declare(reference: string, text: string | null): void {
    if (!this.#declared.has(reference)) this.#declared.set(reference, text);
  }

  spend(characters: number): void {
    this.#spent += characters;
    if (this.#spent > this.#limit) {
      this.#fail(overLimit("the DOCTYPE expands beyond", "entityExpansion", this.#limit), "limit");
    }
  }

  /** The character for `&name;`, if that is a character reference or a predefined entity. */
  character(name: string): string | undefined {
    if (!name.startsWith("#")) return PREDEFINED.get(name);
    const code = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : 0;
    return isCharacter(code, this.isXml11)
      ? String.fromCodePoint(code)
      : this.#fail(`&${brief(name)}; does not stand for a character that XML can hold`);
  }

  /** An attribute value as it is spelled, normalised (section 3.3.3). */
  inAttribute(literal: string): string {
    let value = "";
    this.#walk(literal, (token) => {
      if (token.startsWith("<")) this.#fail(LESS_THAN_IN_VALUE);
      value += token.startsWith("&") ? this.character(token.slice(1, -1)) : token.replace(/[\t\n\r]/g, " ");
    });
    return value;
  }

  inContent(name: string): Expansion {
    let text = "";
    let markup = "";
    let isMarkup = false;
    this.#walk(`&${name};`, (token, frame) => {
      if (token.startsWith("<")) {
        isMarkup = true;
        markup += token;
        if (token.startsWith("</")) frame.openElements--;
        else if (!/^<[!?]|\/>$/.test(token)) frame.openElements++;
        if (token === "<" || frame.openElements < 0) this.#unbalanced(frame);
      } else if (token.startsWith("&")) {
        text += this.character(token.slice(1, -1));
        markup += token;
      } else {
        text += token;
        // These came from character references or separate entities: parsing must not touch them.
        markup += token.replace(/[\p{Cc}\u2028]|\]$/gu, (character) => `&#${character.charCodeAt(0)};`);
      }
    });
    return { text: isMarkup ? markup : text, isMarkup };
  }

  /** The text of a general (`&`) or a parameter (`%`) entity, paid for from the budget. */
  replacement(sign: "&" | "%", name: string): string {
    const text = this.#declared.get(`${sign}${name};`);
    if (typeof text === "string") {
      // The references in it count too, so entities that expand to nothing are not free.
      this.spend(text.length);
      return text;
    }
    if (!isName(name)) this.#fail(BARE_AMPERSAND);
    const reference = `${sign}${brief(name)};`;
    if (text === null) this.#fail(`${reference} is an external entity, and those are never read`);
    const cure = this.hasExternalSubset
      ? "an external DTD is never read"
      : 'write the character itself, or &amp; for "&"';
    return this.#fail(`the entity ${reference} is not declared${sign === "&" ? `: ${cure}` : ""}`);
  }

  /** Visits the tokens of a text with its entities in place. A loop, since a chain may be very long. */
  #walk(text: string, visit: (token: string, frame: Frame) => void): void {
    const frames: Frame[] = [{ name: "", text, index: 0, openElements: 0 }];
    const isOpen = new Map<string, boolean>();
    for (let frame = lastOf(frames); frame; frame = lastOf(frames)) {
      TOKEN.lastIndex = frame.index;
      const token = TOKEN.exec(frame.text)?.[0];
      if (token === undefined) {
        if (frame.openElements > 0) this.#unbalanced(frame);
        isOpen.set(frame.name, false);
        frames.pop();
        continue;
      }
      frame.index += token.length;
      const name = token.startsWith("&") ? token.slice(1, -1) : undefined;
      if (name === undefined || this.character(name) !== undefined) {
        visit(token, frame);
      } else {
        if (isOpen.get(name)) this.#fail(`the entity &${brief(name)}; refers to itself`);
        isOpen.set(name, true);
        frames.push({ name, text: this.replacement("&", name), index: 0, openElements: 0 });
      }
    }
  }

  #unbalanced({ name }: Frame): never {
    return this.#fail(`the entity &${brief(name)}; must hold whole tags and whole elements`);
  }
}

function isCharacter(code: number, isXml11: boolean): boolean {
  return (
    (isXml11 && code > 0 && code < 0x20) || (code <= 0x10ffff && !FORBIDDEN.test(String.fromCodePoint(code)))
  );
}
