import type { PrefixScope } from "./events.js";
import { XML } from "./namespaces.js";

/** What a prefix means at the current point. Whoever holds on to it needs no further look-up. */
export interface Binding {
  uri: string | undefined;
}

/** The prefixes in scope at one point of a document. Every step takes constant time, at any depth. */
export class NamespaceScope implements PrefixScope {
  #bindings = new Map<string, Binding>().set("", { uri: "" }).set("xml", { uri: XML });
  readonly #shadowed: (readonly [binding: Binding, uri: string | undefined])[] = [];

  /** Note this before an element's declarations, and pass it to `restore` at the element's end. */
  get mark(): number {
    return this.#shadowed.length;
  }

  resolve(prefix: string): string | undefined {
    return this.#bindings.get(prefix)?.uri;
  }

  declarations(): [string, string][] {
    return [...this.#bindings].flatMap(([prefix, { uri }]) => (uri === undefined ? [] : [[prefix, uri]]));
  }

  bindingOf(prefix: string): Readonly<Binding> | undefined {
    return this.#bindings.get(prefix);
  }

  /** Binding a prefix other than `""` to `""` undeclares it, as in XML 1.1. */
  bind(prefix: string, uri: string): void {
    let binding = this.#bindings.get(prefix);
    if (binding === undefined) this.#bindings.set(prefix, (binding = { uri: undefined }));
    if (binding.uri === uri) return;
    this.#shadowed.push([binding, binding.uri]);
    binding.uri = prefix !== "" && uri === "" ? undefined : uri;
  }

  restore(mark: number): void {
    if (this.#shadowed.length <= mark) return;
    while (this.#shadowed.length > mark) {
      const [binding, uri] = this.#shadowed.pop()!;
      binding.uri = uri;
    }
    // Deleting and adding one key over and over is quadratic in a large Map, so dead keys go in bulk.
    if (this.#bindings.size > 2 * mark + 1000) {
      const shadowed = new Set(this.#shadowed.map(([binding]) => binding));
      const isLive = (binding: Binding): boolean => binding.uri !== undefined || shadowed.has(binding);
      this.#bindings = new Map([...this.#bindings].filter(([, binding]) => isLive(binding)));
    }
  }
}
