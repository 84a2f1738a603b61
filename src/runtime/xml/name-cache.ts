import { pack } from "./codes.js";
import type { TagName } from "./events.js";
import { isQName, splitName } from "./names.js";

/** A name as it is spelled in a document, and what it meant when it was last resolved. */
export interface RawName {
  readonly text: string;
  readonly prefix: string;
  readonly local: string;
  /** Whether it is `local` or `prefix:local`, as Namespaces in XML demands. */
  readonly isQualified: boolean;
  /** As an attribute, the prefix that it declares: `""` for `xmlns`. */
  readonly declares: string | undefined;
  resolved: TagName | undefined;
  /** The version of the scope for which `resolved` holds. */
  version: number;
  /** For `Codes.holds`. */
  readonly words: readonly number[];
  readonly isAscii: boolean;
  /** The element or attribute that came after this one, and what came first in it. */
  readonly next: Guess;
  readonly firstChild: Guess;
  readonly firstAttribute: Guess;
}

/** The last two names that stood at some kind of place, and so are likely to stand there again. */
export interface Guess {
  latest: RawName | undefined;
  earlier: RawName | undefined;
}

export function noGuess(): Guess {
  return { latest: undefined, earlier: undefined };
}

const CAPACITY = 4096;
/** V8 copies a shorter substring anyway. */
const SHORTEST_SLICE = 13;

/** Splits and checks each spelling once. */
export class NameCache {
  readonly #names = new Map<string, RawName>();

  get(text: string): RawName {
    return this.#names.get(text) ?? this.#add(intern(text));
  }

  #add(text: string): RawName {
    const [prefix, local] = splitName(text);
    const name: RawName = {
      text,
      prefix,
      local,
      isQualified: isQName(text),
      declares: text === "xmlns" ? "" : prefix === "xmlns" ? local : undefined,
      resolved: undefined,
      version: -1,
      words: pack(text),
      isAscii: !/[^ -~]/.test(text),
      next: noGuess(),
      firstChild: noGuess(),
      firstAttribute: noGuess(),
    };
    if (this.#names.size >= CAPACITY) this.#clear();
    this.#names.set(text, name);
    return name;
  }

  /** The guesses go too, or their chain would keep every name of an endless document. */
  #clear(): void {
    for (const { next, firstChild } of this.#names.values()) {
      for (const guess of [next, firstChild]) Object.assign(guess, noGuess());
    }
    this.#names.clear();
  }
}

/** Interns each namespace once, as some documents declare the same ones over and over. */
export class UriCache {
  readonly #uris = new Map<string, string>();

  get(text: string): string {
    let uri = this.#uris.get(text);
    if (uri === undefined) {
      if (this.#uris.size >= CAPACITY) this.#uris.clear();
      uri = intern(text);
      this.#uris.set(uri, uri);
    }
    return uri;
  }
}

/**
 * The engine's one shared copy of a string, which is what it keeps of a property key. It compares by
 * pointer, and unlike a slice it does not keep a whole chunk of the document alive.
 */
function intern(text: string): string {
  if (text.length < SHORTEST_SLICE) return text;
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}
