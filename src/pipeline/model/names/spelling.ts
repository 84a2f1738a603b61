/** XML names as identifiers. Letters of every script are kept; everything else separates words. */

const NOT_IN_A_WORD = /(?:\P{ID_Continue}|[^\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}])+/u;
/** Before a capital that follows a small letter or a digit, and before the last capital of a run: `UBL|Version|IDs`. */
const HUMP = /(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!\p{Lu}s(?!\p{Ll}))/u;

function partsOf(name: string): string[] {
  return name.split(NOT_IN_A_WORD).filter(Boolean);
}

export function capitalise(word: string): string {
  const [first = ""] = word;
  return first.toUpperCase() + word.slice(first.length);
}

function identifier(text: string): string {
  return /^\p{ID_Start}/u.test(text) ? text : `_${text}`;
}

/** `IDType` stays `IDType`; `ship-to` becomes `ShipTo`. */
export function pascalCase(name: string): string {
  return identifier(partsOf(name).map(capitalise).join(""));
}

/** `UBLVersionID` becomes `ublVersionId`. */
export function camelCase(name: string): string {
  const words = partsOf(name).flatMap((part) => part.split(HUMP));
  return identifier(
    words.map((word, at) => (at > 0 ? capitalise(word.toLowerCase()) : word.toLowerCase())).join(""),
  );
}

/** The key of a literal in its enumeration's object: `on-hold` gives `OnHold`, and `ON_HOLD` stays legible. */
export function literalKey(literal: string): string {
  const parts = partsOf(literal);
  if (literal === "") return "Empty";
  if (parts.length === 0 || /^\p{Nd}/u.test(parts.join("")) || /[^-_.:/\s\p{ID_Continue}]/u.test(literal))
    return literal;
  return identifier(/\p{Ll}/u.test(literal) ? parts.map(capitalise).join("") : parts.join("_"));
}

export function fileStem(name: string): string {
  return name
    .split(HUMP)
    .join("-")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, 60)
    .replace(/^-|-$/g, "");
}

/** A set of names that numbers those that would clash. */
export class NameScope {
  private readonly taken: Set<string>;
  private readonly lastNumber = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(taken);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  claim(name: string): string {
    let free = name;
    for (let number = this.lastNumber.get(name) ?? 2; this.taken.has(free); number++) {
      free = `${name}${/\d$/.test(name) ? "_" : ""}${number}`;
      this.lastNumber.set(name, number);
    }
    this.taken.add(free);
    return free;
  }

  /** Claims names in order, but lets each that is free go first, so that no number takes another's real name. */
  claimAll<T>(items: readonly T[], nameOf: (item: T) => string): Map<T, string> {
    const names = new Map<T, string>();
    for (const item of items) if (!this.has(nameOf(item))) names.set(item, this.claim(nameOf(item)));
    for (const item of items) if (!names.has(item)) names.set(item, this.claim(nameOf(item)));
    return names;
  }
}
