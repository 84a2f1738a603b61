/** Orders by code unit, which no locale changes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

interface Named {
  readonly namespace: string;
  readonly name?: string | undefined;
}

/** By namespace, then by name. Those without a name come first, in the order given. */
export function sortedByName<T extends Named>(components: Iterable<T>): T[] {
  return [...components].toSorted(
    (a, b) => compareText(a.namespace, b.namespace) || compareText(a.name ?? "", b.name ?? ""),
  );
}
