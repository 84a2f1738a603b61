/** Lets `JSON.stringify` take values as they are read: a bigint and bytes get the spelling that `toJson` gives them. */
import { isBytes, isPlain } from "../base/built-ins.js";
import { hasOwn, isArray, isObject, type Owner, put } from "../base/records.js";
import { formatBase64 } from "../datatypes/values/binary.js";
import { isNode } from "../xml/node.js";

/** For a prototype, or a root that has no class. One that has a `toJSON` keeps it. */
export function spellForJson(target: object): void {
  if ("toJSON" in target || !Object.isExtensible(target)) return;
  Object.defineProperty(target, "toJSON", { value: toJSON, writable: true, configurable: true });
}

function toJSON(this: Owner): unknown {
  return isBytes(this) ? formatBase64(this) : withSpelledMembers(this, []);
}

/** The object itself if nothing in it changes. `around` are the objects that hold it, at which a cycle ends. */
function withSpelledMembers(owner: Owner, around: readonly object[]): object {
  let copy: object | undefined;
  for (const key of Object.keys(owner)) {
    const value = owner[key];
    const spelling =
      typeof value === "bigint" ? String(value) : isObject(value) && spelled(value, owner, around);
    if (spelling !== false && spelling !== value)
      put((copy ??= isArray(owner) ? [...owner] : { ...owner }), key, spelling);
  }
  return copy ?? owner;
}

function spelled(value: Owner, owner: Owner, around: readonly object[]): unknown {
  // A Buffer inherits a `toJSON` that spells out its bytes.
  if (isBytes(value)) return hasOwn(value, "toJSON") ? value : formatBase64(value);
  if (typeof value["toJSON"] === "function" || around.includes(value)) return value;
  const isData = isArray(value) || (isPlain(value) && !isNode(value));
  return isData ? withSpelledMembers(value, [...around, owner]) : value;
}
