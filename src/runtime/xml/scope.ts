import type { PrefixScope } from "./events.js";
import { XML } from "./namespaces.js";

/** The prefixes in scope at one point of a document. Every step takes constant time, at any depth. */
export class NamespaceScope implements PrefixScope {
  /** Changes whenever a prefix changes its meaning, so that a cache can tell when to look again. */
  version = 0;
  #uris = new Map<string, string | undefined>().set("", "").set("xml", XML);
  readonly #shadowed: (readonly [prefix: string, uri: string | undefined])[] = [];

  /** Note this before an element's declarations, and pass it to `restore` at the element's end. */
  get mark(): number {
    return this.#shadowed.length;
  }

  resolve(prefix: string): string | undefined {
    return this.#uris.get(prefix);
  }

  /** Binding a prefix other than `""` to `""` undeclares it, as in XML 1.1. */
  bind(prefix: string, uri: string): void {
    const before = this.#uris.get(prefix);
    if (before === uri) return;
    this.#shadowed.push([prefix, before]);
    this.#uris.set(prefix, prefix !== "" && uri === "" ? undefined : uri);
    this.version++;
  }

  restore(mark: number): void {
    if (this.#shadowed.length <= mark) return;
    while (this.#shadowed.length > mark) {
      const [prefix, uri] = this.#shadowed.pop()!;
      this.#uris.set(prefix, uri);
    }
    this.version++;
    // Deleting and adding one key over and over is quadratic in a large Map, so dead keys go in bulk.
    if (this.#uris.size > 2 * mark + 1000) {
      this.#uris = new Map([...this.#uris].filter(([, uri]) => uri !== undefined));
    }
  }
}
