import type { Problems } from "../problems.js";
import type { Definition } from "../symbols.js";
import type { Tag } from "../tree.js";

interface Frame<T> {
  readonly definition: Definition | undefined;
  /** The length of the longest chain of components that starts here. */
  height: number;
  result?: { readonly component: T | undefined };
}

/**
 * Builds components that are made of others of their kind: each definition once, never in a circle, and never in
 * chains so long that a recursive walk, here or in a later stage, would overflow the stack.
 */
export class Resolver<T> {
  readonly #problems: Problems;
  readonly #what: string;
  readonly #limit: number;
  readonly #frames = new Map<Definition, Frame<T>>();
  readonly #stack: Frame<T>[] = [];
  #overflowed = false;

  /** `what` names such a chain in messages. */
  constructor(problems: Problems, what: string, limit: number) {
    this.#problems = problems;
    this.#what = what;
    this.#limit = limit;
  }

  /** The component that `from` needs: that of a definition, or an anonymous one. */
  resolve(definition: Definition | undefined, from: Tag, build: () => T | undefined): T | undefined {
    let frame = definition && this.#frames.get(definition);
    if (frame && !frame.result) return this.#reportCircle(frame, from);
    if (this.#stack.length + (frame?.height ?? 1) > this.#limit) return this.#reportOverflow(from);
    if (!frame) {
      frame = { definition, height: 1 };
      if (definition) this.#frames.set(definition, frame);
      this.#stack.push(frame);
      frame.result = { component: build() };
      this.#stack.pop();
    }
    const outer = this.#stack.at(-1);
    if (outer) outer.height = Math.max(outer.height, frame.height + 1);
    return frame.result?.component;
  }

  #reportCircle(frame: Frame<T>, from: Tag): undefined {
    const circle = [...this.#stack.slice(this.#stack.indexOf(frame)), frame];
    const names = circle.flatMap(({ definition }) => definition?.local ?? []);
    return this.#problems.error(from, `circular ${this.#what}: ${names.join(" → ")}`);
  }

  #reportOverflow(from: Tag): undefined {
    if (this.#overflowed) return undefined;
    this.#overflowed = true;
    return this.#problems.error(
      from,
      `${this.#what} more than ${this.#limit} levels deep, which is the limit`,
    );
  }
}
