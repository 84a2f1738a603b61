/** Hands out names that differ, even where case is ignored, by numbering those that are asked for again. */
export class DistinctNames {
  /** For each name that is taken, the last number tried after it. */
  readonly #taken = new Map<string, number>();

  has(name: string): boolean {
    return this.#taken.has(name.toLowerCase());
  }

  reserve(name: string): void {
    this.#taken.set(name.toLowerCase(), 1);
  }

  claim(wanted: string): string {
    let name = wanted;
    let number = this.#taken.get(wanted.toLowerCase()) ?? 1;
    while (this.has(name)) name = `${wanted}${++number}`;
    this.reserve(name);
    this.#taken.set(wanted.toLowerCase(), number);
    return name;
  }
}
