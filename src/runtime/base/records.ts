/** An object whose members are reached by the keys in a binding table. */
export type Owner = Record<string, unknown>;

export function isObject(value: unknown): value is Owner {
  return typeof value === "object" && value !== null;
}

export function isArray(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

/** `Object.hasOwn`, which ES2021 lacks. */
export function hasOwn(record: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(record, key);
}

/** Looks up a key that comes from a document or a schema, where `constructor` is a name like any other. */
export function own<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && hasOwn(record, key) ? record[key] : undefined;
}

/** Assigns an own property, even one named `__proto__` or one that a prototype has an accessor for. */
export function put(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/**
 * The engine's one shared copy of a string, which is what it keeps of a property key. It compares by
 * pointer, and unlike a slice it does not keep a whole document alive.
 */
export function intern(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0] as string;
}

/** A longer slice is no copy: it keeps alive all of the string that it was cut from. */
const LONGEST_COPIED = 12;

/** A copy of a string, which keeps no other alive. */
export function detach(text: string): string {
  if (text.length <= LONGEST_COPIED) return text;
  // Two copied halves are much quicker than the general way.
  if (text.length <= 2 * LONGEST_COPIED) return text.slice(0, LONGEST_COPIED) + text.slice(LONGEST_COPIED);
  // To slice a concatenation, the engine first copies its parts into one new string.
  return ` ${text}`.slice(1);
}

export function prototypeOf(value: object): object | null {
  return Object.getPrototypeOf(value) as object | null;
}

/** The value in a map, made and stored on first use. */
export function memo<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Everything below a node of a graph, nearest first and each once. */
export function descendants<T>(children: { get(node: T): readonly T[] | undefined }, root: T): T[] {
  const found = new Set([root]);
  for (const node of found) for (const child of children.get(node) ?? []) found.add(child);
  return [...found].slice(1);
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** As `groupBy`, for items that may belong to several groups. */
export function groupByEach<T, K>(items: Iterable<T>, keysOf: (item: T) => readonly K[]): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) for (const key of keysOf(item)) memo(groups, key, () => []).push(item);
  return groups;
}
