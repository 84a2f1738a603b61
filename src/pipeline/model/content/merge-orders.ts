/** One order that agrees with all the given ones, keeping to first appearance where it can; nothing if none does. */
export function mergeOrders<T>(orders: readonly (readonly T[])[]): T[] | undefined {
  const predecessors = new Map<T, T[]>();
  for (const order of orders) {
    for (const [at, item] of order.entries()) {
      const before = predecessors.get(item) ?? [];
      predecessors.set(item, before);
      before.push(...order.slice(Math.max(at - 1, 0), at));
    }
  }

  const placed = new Set<T>();
  const waiting = new Set<T>();
  for (const start of predecessors.keys()) {
    const stack = [start];
    for (let item = stack.at(-1); item !== undefined; item = stack.at(-1)) {
      const next = predecessors.get(item)?.find((before) => !placed.has(before));
      if (next === undefined) {
        placed.add(item);
        stack.pop();
      } else if (waiting.has(next)) {
        return undefined;
      } else {
        waiting.add(item);
        stack.push(next);
      }
    }
  }
  return [...placed];
}
