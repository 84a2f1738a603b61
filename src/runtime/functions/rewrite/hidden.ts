/** What a value holds out of sight: unknown content, and the `xsi:type` of a simple value. */
import { isBytes, isMap, isSet } from "../../base/built-ins.js";
import { isObject } from "../../base/records.js";
import { keptOf, originOf, takeKept } from "../../linked/kept.js";
import type { RootValue } from "../../write/index.js";

/** Whether a value may be a copy that has lost all hidden data, as one made by `structuredClone` has. */
export function knowsNothingHidden({ value, extras }: RootValue): boolean {
  if (extras?.kept || extras?.origin || (isObject(value) && originOf(value))) return false;
  return !objectsIn(value).some(keptOf);
}

/** Takes the hidden data out of a value that nobody else holds. */
export function withoutHidden({ element, value, extras }: RootValue): RootValue {
  objectsIn(value).forEach(takeKept);
  return { element, value, extras: { origin: extras?.origin } };
}

function objectsIn(root: unknown): object[] {
  const found = new Set(isObject(root) ? [root] : []);
  for (const owner of found) {
    const members = isBytes(owner)
      ? []
      : isMap(owner) || isSet(owner)
        ? owner.values()
        : Object.values(owner);
    for (const member of members) if (isObject(member)) found.add(member);
  }
  return [...found];
}
