import type { TagName } from "./events.js";
import { isQName, splitName } from "./names.js";

/** A name as it is spelled in a document, and what it meant when it was last resolved. */
export interface RawName<Known> {
  readonly text: string;
  readonly prefix: string;
  readonly local: string;
  /** Whether it is `local` or `prefix:local`, as Namespaces in XML demands. */
  readonly isQualified: boolean;
  /** As an attribute, the prefix that it declares: `""` for `xmlns`. */
  readonly declares: string | undefined;
  resolved: TagName<Known> | undefined;
  /** The version of the scope for which `resolved` holds. */
  version: number;
}

const CAPACITY = 4096;
/** V8 copies a shorter substring anyway. */
const SHORTEST_SLICE = 13;

/** Splits and checks each spelling once. */
export class NameCache<Known> {
  readonly #names = new Map<string, RawName<Known>>();

  get(text: string): RawName<Known> {
    return this.#names.get(text) ?? this.#add(intern(text));
  }

  #add(text: string): RawName<Known> {
    const [prefix, local] = splitName(text);
    const name: RawName<Known> = {
      text,
      prefix,
      local,
      isQualified: isQName(text),
      declares: text === "xmlns" ? "" : prefix === "xmlns" ? local : undefined,
      resolved: undefined,
      version: -1,
    };
    if (this.#names.size >= CAPACITY) this.#names.clear();
    this.#names.set(text, name);
    return name;
  }
}

/**
 * The engine's one shared copy of a string, which is what it keeps of a property key. It compares by
 * pointer, and unlike a slice it does not keep a whole chunk of the document alive.
 */
export function intern(text: string): string {
  if (text.length < SHORTEST_SLICE) return text;
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}
