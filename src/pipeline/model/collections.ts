/** An entry that an earlier stage is bound to have made. */
export function lookUp<K, V>(map: ReadonlyMap<K, V>, key: K): V {
  const value = map.get(key);
  if (value === undefined)
    throw new Error("xsdgen lost track of a component. This is a bug: please report it.");
  return value;
}
