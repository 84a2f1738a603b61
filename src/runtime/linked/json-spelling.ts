/** Lets `JSON.stringify` take values as they are read: a bigint and bytes get the spelling that `toJson` gives them. */
import { isBytes, isPlain } from "../base/built-ins.js";
import { hasOwn, isArray, isObject, put } from "../base/records.js";
import { formatBase64 } from "../datatypes/values/binary.js";
import { isNode } from "../xml/node.js";

/** For a prototype, or a root that has no class. One that has a `toJSON` keeps it. */
export function spellForJson(target: object): void {
  if ("toJSON" in target || !Object.isExtensible(target)) return;
  Object.defineProperty(target, "toJSON", { value: toJSON, writable: true, configurable: true });
}

function toJSON(this: object): unknown {
  return isBytes(this) ? formatBase64(this) : withSpelledMembers(this, new Set());
}

/** The object itself if nothing in it changes. `open` are the objects around it, at which a cycle ends. */
function withSpelledMembers(owner: object, open: Set<object>): object {
  let copy: object | undefined;
  open.add(owner);
  for (const [key, value] of Object.entries(owner)) {
    const spelling = spelled(value, open);
    if (!Object.is(spelling, value))
      put((copy ??= isArray(owner) ? [...owner] : { ...owner }), key, spelling);
  }
  open.delete(owner);
  return copy ?? owner;
}

function spelled(value: unknown, open: Set<object>): unknown {
  if (typeof value === "bigint") return String(value);
  if (!isObject(value)) return value;
  // A Buffer inherits a `toJSON` that spells out its bytes.
  if (isBytes(value)) return hasOwn(value, "toJSON") ? value : formatBase64(value);
  const isData = isArray(value) || (isPlain(value) && !isNode(value));
  return isData && !open.has(value) && typeof value["toJSON"] !== "function"
    ? withSpelledMembers(value, open)
    : value;
}
