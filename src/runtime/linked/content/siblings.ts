/** Numbers the children of one element among those of their name, for the `[2]` in a path. */
export class SiblingCounter {
  readonly #children: unknown[] = [];
  readonly #counts: number[] = [];
  #distinct = 0;

  reset(): void {
    this.#distinct = 0;
  }

  /** `child` is anything that stands for the name. An element has few of them, mostly in runs. */
  count(child: unknown): number {
    let at = this.#distinct - 1;
    while (at >= 0 && this.#children[at] !== child) at--;
    if (at >= 0) return (this.#counts[at] = (this.#counts[at] ?? 0) + 1);
    this.#children[this.#distinct] = child;
    return (this.#counts[this.#distinct++] = 1);
  }
}
