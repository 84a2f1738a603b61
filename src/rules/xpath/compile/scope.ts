import type { Engine } from "../engine.js";
import type { Name } from "../expression.js";

export interface Local {
  readonly name: Name;
  /** Its place among the frame's variables. */
  readonly index: number;
  /** Whether the frame holds a `Lazy` for it. */
  readonly isLazy: boolean;
}

/** What compiling knows at one point of an expression. */
export class Scope {
  readonly engine: Engine;
  readonly #locals: readonly Local[];
  /**
   * No two variables of a frame share a place, even if neither sees the other, because a lazy one may be worked out
   * while any of the others is in use.
   */
  readonly #places: { taken: number };

  constructor(engine: Engine, locals: readonly Local[] = [], places = { taken: 0 }) {
    this.engine = engine;
    this.#locals = locals;
    this.#places = places;
  }

  get namespaces(): readonly string[] {
    return this.engine.library.namespaces;
  }

  with(name: Name, isLazy: boolean): Scope {
    return new Scope(
      this.engine,
      [{ name, index: this.#places.taken++, isLazy }, ...this.#locals],
      this.#places,
    );
  }

  withParameters(names: readonly Name[]): Scope {
    return names.reduce((scope: Scope, name) => scope.with(name, false), this);
  }

  find(name: Name): Local | undefined {
    return this.#locals.find((local) => local.name === name);
  }
}
