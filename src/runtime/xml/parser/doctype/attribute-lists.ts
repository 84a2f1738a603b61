/** What a DOCTYPE says of attributes (XML 1.0 section 3.3): their types and their defaults. */
import { memo } from "../../../base/records.js";
import { GREATER_THAN } from "../../characters.js";
import type { Cursor } from "../cursor.js";
import type { Entities } from "../entities.js";
import { readAttributeValue } from "../references.js";
import { expect, expected, expectName, expectSpace, isAtQuote } from "./words.js";

type Attribute = readonly [name: string, value: string];

interface AttributeList {
  /** Every type but CDATA collapses spaces. */
  readonly types: Map<string, string>;
  readonly defaults: Attribute[];
}

const NAMED_TYPE = /CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y;

/** Defaults multiply like entities do, so an element pays for what it gains beyond this many characters. */
const FREE_DEFAULTS = 500;

export class AttributeLists {
  readonly #lists = new Map<string, AttributeList>();
  readonly #entities: Entities;

  constructor(entities: Entities) {
    this.#entities = entities;
  }

  typesOf(element: string): ReadonlyMap<string, string> | undefined {
    return this.#lists.get(element)?.types;
  }

  /** A tag's attributes, normalised for their declared types, then the defaults of those that it lacks. */
  complete(element: string, given: readonly Attribute[]): Attribute[] {
    const { types, defaults } = this.#lists.get(element)!;
    const names = new Set(given.map(([name]) => name));
    const added = defaults.filter(([name]) => !names.has(name));
    const size = added.reduce((sum, [name, value]) => sum + `${name}=""`.length + value.length, 0);
    this.#entities.spend(Math.max(0, size - FREE_DEFAULTS));
    return [...given, ...added].map(([name, value]) => [
      name,
      (types.get(name) ?? "CDATA") === "CDATA" ? value : value.split(" ").filter(Boolean).join(" "),
    ]);
  }

  /** Reads what stands between `<!ATTLIST` and `>`. */
  readDeclaration(cursor: Cursor): void {
    const empty = (): AttributeList => ({ types: new Map(), defaults: [] });
    const list = memo(this.#lists, expectName(cursor), empty);
    while (cursor.skipSpace() && cursor.peek() !== GREATER_THAN) {
      const name = expectName(cursor);
      expectSpace(cursor);
      const type = cursor.readMatch(NAMED_TYPE) || readEnumeration(cursor);
      expectSpace(cursor);
      const value = readDefault(cursor);
      // The first declaration of an attribute binds.
      if (list.types.has(name)) continue;
      list.types.set(name, type);
      if (value !== undefined) list.defaults.push([name, value]);
    }
  }
}

/** Section 3.3.1. */
function readEnumeration(cursor: Cursor): string {
  const isNotation = cursor.skip("NOTATION");
  if (isNotation) expectSpace(cursor);
  if (!cursor.skip("(")) expected(cursor, isNotation ? '"("' : "an attribute type");
  do {
    cursor.skipSpace();
    if (isNotation) expectName(cursor);
    else if (!cursor.readNmtoken()) expected(cursor, "a name");
    cursor.skipSpace();
  } while (cursor.skip("|"));
  expect(cursor, ")");
  return isNotation ? "NOTATION" : "NMTOKEN";
}

/** Section 3.3.2. */
function readDefault(cursor: Cursor): string | undefined {
  if (cursor.skip("#REQUIRED") || cursor.skip("#IMPLIED")) return undefined;
  if (cursor.skip("#FIXED")) expectSpace(cursor);
  return isAtQuote(cursor) ? readAttributeValue(cursor) : expected(cursor, "a value in quotes");
}
