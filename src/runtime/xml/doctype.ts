/**
 * Reads what a parser that does not validate must take from a DOCTYPE (XML 1.0 section 5.1): the entities
 * and attribute defaults of its internal subset. Nothing external is ever read.
 */
import { quote } from "../error.js";
import type { Entities } from "./entities.js";
import { isName } from "./names.js";
import { BARE_AMPERSAND, brief, type Fail } from "./syntax.js";

type Attribute = readonly [name: string, value: string];

interface AttributeList {
  /** Whether each attribute has a type other than CDATA, which collapses its spaces. */
  readonly isTokenized: Map<string, boolean>;
  readonly defaults: Attribute[];
}

/** The DOCTYPE's text, or that of a parameter entity which it uses. */
interface Input {
  readonly name: string;
  readonly text: string;
  index: number;
}

const SPACE = /[ \t\n\r]*/y;
const WORD = /[^ \t\n\r"'<>%;()[\]]+/y;
const LITERAL = /"[^"]*"|'[^']*'/y;
/** A comment ends at its first `--`, which the lookahead finds for good. */
const IGNORED =
  /<!--(?=(.*?--))\1>|<\?.*?\?>|<!(?:ELEMENT|NOTATION)\s[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*){0,2}>/sy;
const ATTRIBUTE_TYPE = /CDATA|ID(?:REFS?)?|ENTITY|ENTITIES|NMTOKENS?|(?:NOTATION\s+)?\([^()<>"']+\)/y;

/** Defaults multiply like entities do, so an element pays for what it gains beyond this many characters. */
const FREE_DEFAULTS = 500;

export class Doctype {
  readonly #attributeLists = new Map<string, AttributeList>();
  readonly #entities: Entities;
  readonly #fail: Fail;
  #input: Input;

  /** `text` is what stands between `<!DOCTYPE` and its `>`. Its entities are added to `entities`. */
  constructor(text: string, entities: Entities, fail: Fail) {
    this.#entities = entities;
    this.#fail = fail;
    this.#input = { name: "", text, index: 0 };
    this.#name();
    entities.hasExternalSubset = this.#externalId();
    if (this.#take(/\[/y)) this.#internalSubset();
    this.#expect(/$/y, '">"');
  }

  hasAttributes(element: string): boolean {
    return this.#attributeLists.has(element);
  }

  /** A tag's attributes, normalised for their declared types, then the defaults of those that it lacks. */
  completeAttributes(element: string, given: readonly Attribute[]): Attribute[] {
    const { isTokenized, defaults } = this.#attributeList(element);
    const names = new Set(given.map(([name]) => name));
    const added = defaults.filter(([name]) => !names.has(name));
    const size = added.reduce((sum, [name, value]) => sum + `${name}=""`.length + value.length, 0);
    this.#entities.spend(Math.max(0, size - FREE_DEFAULTS));
    return [...given, ...added].map(([name, value]) => [
      name,
      isTokenized.get(name) ? value.split(" ").filter(Boolean).join(" ") : value,
    ]);
  }

  #internalSubset(): void {
    const outer: Input[] = [];
    const isOpen = new Map<string, boolean>();
    while (outer.length > 0 || !this.#take(/]/y)) {
      if (this.#take(/<!ENTITY(?=\s)/y)) this.#entityDeclaration();
      else if (this.#take(/<!ATTLIST(?=\s)/y)) this.#attributeDeclarations();
      else if (this.#take(/%/y)) {
        const name = this.#name();
        this.#expect(/;/y, '";"');
        if (isOpen.get(name)) this.#fail(`the entity %${brief(name)}; refers to itself`);
        isOpen.set(name, true);
        outer.push(this.#input);
        this.#input = { name, text: this.#entities.replacement("%", name), index: 0 };
      } else if (outer.length > 0 && this.#input.index === this.#input.text.length) {
        isOpen.set(this.#input.name, false);
        this.#input = outer.pop()!;
      } else this.#expect(IGNORED, "a declaration");
    }
  }

  #entityDeclaration(): void {
    const sign = this.#take(/%(?=\s)/y) ?? "&";
    const name = this.#name();
    const text = this.#externalId() ? null : this.#replacementText(this.#literal());
    if (text === null && this.#take(/NDATA/y)) this.#name();
    this.#expect(/>/y, '">"');
    this.#entities.declare(`${sign}${name};`, text);
  }

  /** Section 4.5: character references are replaced at once, entity references when the entity is used. */
  #replacementText(literal: string): string {
    if (literal.includes("%")) this.#fail('a "%" in the value of an entity must be written &#37;');
    return literal.replace(/&(?:([^\s&;]+);)?/g, (reference: string, name: string = "") => {
      if (name.startsWith("#")) return this.#entities.character(name)!;
      return isName(name) ? reference : this.#fail(BARE_AMPERSAND);
    });
  }

  #attributeDeclarations(): void {
    const { isTokenized, defaults } = this.#attributeList(this.#name());
    while (!this.#take(/>/y)) {
      const name = this.#name();
      const type = this.#expect(ATTRIBUTE_TYPE, "an attribute type");
      const hasDefault = this.#take(/#FIXED/y) || !this.#take(/#REQUIRED|#IMPLIED/y);
      const value = hasDefault ? this.#entities.inAttribute(this.#literal()) : undefined;
      // The first declaration of an attribute binds (section 3.3).
      if (isTokenized.has(name)) continue;
      isTokenized.set(name, type !== "CDATA");
      if (value !== undefined) defaults.push([name, value]);
    }
  }

  #attributeList(element: string): AttributeList {
    const list = this.#attributeLists.get(element) ?? { isTokenized: new Map(), defaults: [] };
    this.#attributeLists.set(element, list);
    return list;
  }

  #externalId(): boolean {
    const keyword = this.#take(/SYSTEM|PUBLIC/y);
    if (keyword === "PUBLIC") this.#literal();
    if (keyword) this.#literal();
    return keyword !== undefined;
  }

  #name(): string {
    const word = this.#expect(WORD, "a name");
    return isName(word) ? word : this.#fail(`the DOCTYPE has ${quote(word)} where a name belongs`);
  }

  #literal(): string {
    return this.#expect(LITERAL, "a value in quotes").slice(1, -1);
  }

  #expect(pattern: RegExp, what: string): string {
    const found = this.#take(pattern);
    if (found !== undefined) return found;
    const rest = this.#input.text.slice(this.#input.index) || ">";
    return this.#fail(`the DOCTYPE has ${quote(rest)} where ${what} belongs`);
  }

  /** Skips white space, then consumes the pattern if it comes next. */
  #take(pattern: RegExp): string | undefined {
    this.#match(SPACE);
    return this.#match(pattern);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#input.index;
    const found = pattern.exec(this.#input.text)?.[0];
    this.#input.index += found?.length ?? 0;
    return found;
  }
}
