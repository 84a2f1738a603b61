/**
 * Reads what a parser that does not validate must take from a DOCTYPE (XML 1.0 section 5.1): the entities
 * and attribute defaults of its internal subset. Nothing external is ever read.
 */
import { quote } from "../base/error.js";
import { memo } from "../base/records.js";
import type { Entities } from "./entities.js";
import { isName } from "./names.js";
import { BARE_AMPERSAND, brief, type Fail } from "./syntax.js";

type Attribute = readonly [name: string, value: string];

export interface AttributeList {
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
  /<!--(?=(.*?--))\1>|<\?.*?\?>|<!(?:ELEMENT|NOTATION)\s[^<>"'\]]*(?:(?:"[^"]*"|'[^']*')[^<>"'\]]*){0,2}>/sy;
const ATTRIBUTE_TYPE = /CDATA|ID(?:REFS?)?|ENTITY|ENTITIES|NMTOKENS?|(?:NOTATION\s+)?\([^()<>"'\]]+\)/y;

/** Defaults multiply like entities do, so an element pays for what it gains beyond this many characters. */
const FREE_DEFAULTS = 500;

export interface Doctype {
  /** How much of the text it takes, with its `>`. */
  readonly length: number;
  readonly attributeLists: ReadonlyMap<string, AttributeList>;
  /** A tag's attributes, normalised for their declared types, then the defaults of those that it lacks. */
  completeAttributes(list: AttributeList, given: readonly Attribute[]): Attribute[];
}

/**
 * `text` is what follows `<!DOCTYPE`. Its entities are added to `entities`. `failAt` is for a fault that has an index
 * in the text.
 */
export function readDoctype(
  text: string,
  entities: Entities,
  fail: Fail,
  failAt: (reason: string, index: number) => never = (reason) => fail(reason),
): Doctype {
  const attributeLists = new Map<string, AttributeList>();
  let input: Input = { name: "", text, index: 0 };
  takeName();
  entities.hasExternalSubset = externalId();
  if (take(/\[/y)) internalSubset();
  expect(/>/y, '">"');
  return { length: input.index, attributeLists, completeAttributes };

  function completeAttributes(
    { isTokenized, defaults }: AttributeList,
    given: readonly Attribute[],
  ): Attribute[] {
    const names = new Set(given.map(([name]) => name));
    const added = defaults.filter(([name]) => !names.has(name));
    const size = added.reduce((sum, [name, value]) => sum + `${name}=""`.length + value.length, 0);
    entities.spend(Math.max(0, size - FREE_DEFAULTS));
    return [...given, ...added].map(([name, value]) => [
      name,
      isTokenized.get(name) ? value.split(" ").filter(Boolean).join(" ") : value,
    ]);
  }

  function internalSubset(): void {
    const outer: Input[] = [];
    const isOpen = new Map<string, boolean>();
    while (outer.length > 0 || !take(/]/y)) {
      if (take(/<!ENTITY(?=\s)/y)) entityDeclaration();
      else if (take(/<!ATTLIST(?=\s)/y)) attributeDeclarations();
      else if (take(/%/y)) {
        const name = takeName();
        expect(/;/y, '";"');
        if (isOpen.get(name)) fail(`the entity %${brief(name)}; refers to itself`);
        isOpen.set(name, true);
        outer.push(input);
        input = { name, text: entities.replacement("%", name), index: 0 };
      } else if (outer.length > 0 && input.index === input.text.length) {
        isOpen.set(input.name, false);
        input = outer.pop()!;
      } else expect(IGNORED, "a declaration");
    }
  }

  function entityDeclaration(): void {
    const sign = take(/%(?=\s)/y) ?? "&";
    const name = takeName();
    const replacement = externalId() ? null : replacementText(takeLiteral());
    if (replacement === null && take(/NDATA/y)) takeName();
    expect(/>/y, '">"');
    entities.declare(`${sign}${name};`, replacement);
  }

  /** Section 4.5: character references are replaced at once, entity references when the entity is used. */
  function replacementText(literal: string): string {
    if (literal.includes("%")) fail('a "%" in the value of an entity must be written &#37;');
    return literal.replace(/&(?:([^\s&;]+);)?/g, (reference: string, name: string = "") => {
      if (name.startsWith("#")) return entities.character(name)!;
      return isName(name) ? reference : fail(BARE_AMPERSAND);
    });
  }

  function attributeDeclarations(): void {
    const empty = (): AttributeList => ({ isTokenized: new Map(), defaults: [] });
    const { isTokenized, defaults } = memo(attributeLists, takeName(), empty);
    while (!take(/>/y)) {
      const name = takeName();
      const type = expect(ATTRIBUTE_TYPE, "an attribute type");
      const hasDefault = take(/#FIXED/y) || !take(/#REQUIRED|#IMPLIED/y);
      const value = hasDefault ? entities.inAttribute(takeLiteral()) : undefined;
      // The first declaration of an attribute binds (section 3.3).
      if (isTokenized.has(name)) continue;
      isTokenized.set(name, type !== "CDATA");
      if (value !== undefined) defaults.push([name, value]);
    }
  }

  function externalId(): boolean {
    const keyword = take(/SYSTEM|PUBLIC/y);
    if (keyword === "PUBLIC") takeLiteral();
    if (keyword) takeLiteral();
    return keyword !== undefined;
  }

  function takeName(): string {
    const word = expect(WORD, "a name");
    return isName(word) ? word : fail(`the DOCTYPE has ${quote(word)} where a name belongs`);
  }

  function takeLiteral(): string {
    const literal = expect(LITERAL, "a value in quotes").slice(1, -1);
    // In an entity's text, a carriage return came from a reference and is no line end.
    return input.name ? literal : literal.replace(/\r\n?/g, "\n");
  }

  function expect(pattern: RegExp, what: string): string {
    const found = take(pattern);
    if (found !== undefined) return found;
    const { name, index } = input;
    const reason = `the DOCTYPE has ${quote(match(/[^\r\n>]*>?/y)!)} where ${what} belongs`;
    return name ? fail(reason) : failAt(reason, index);
  }

  /** Skips white space, then consumes the pattern if it comes next. */
  function take(pattern: RegExp): string | undefined {
    match(SPACE);
    return match(pattern);
  }

  function match(pattern: RegExp): string | undefined {
    pattern.lastIndex = input.index;
    const found = pattern.exec(input.text)?.[0];
    input.index += found?.length ?? 0;
    return found;
  }
}
