/** What a value holds out of sight: unknown content, and the `xsi:type` of a simple value. */
import { isBytes, isMap, isSet } from "../../base/built-ins.js";
import { XmlError } from "../../base/error.js";
import { isObject } from "../../base/records.js";
import { keptOf, originOf, takeKept } from "../../linked/kept.js";
import type { RootValue } from "../../write/index.js";
import type { QName } from "../../xml/node.js";

/** Whether a text has hidden data, and its new value is a copy that has lost all of it, as `structuredClone` makes. */
export function hasLostHidden(old: RootValue, { value, extras }: RootValue): boolean {
  if (extras?.kept || extras?.origin || (isObject(value) && originOf(value))) return false;
  return (old.extras?.kept !== undefined || holdsHidden(old.value)) && !holdsHidden(value);
}

function holdsHidden(value: unknown): boolean {
  return objectsIn(value).some(keptOf);
}

/** A wrong guess would give one item's unknown content to another. */
export function refuseGuess({ local }: QName): never {
  throw new XmlError(
    "value",
    `cannot tell which children of <${local}> changed and which came or went, as this copy of the value has lost the ` +
      "document's unknown content: copy it with clone, or change it in place",
  );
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
