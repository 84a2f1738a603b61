/** Tests for built-in objects that also hold for those of another realm, such as a test runner's sandbox. */

/** `Date`, `Map`, `Uint8Array`; `Object` for a literal and for an instance of an ordinary class. */
export function builtInName(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function isDate(value: unknown): value is Date {
  return builtInName(value) === "Date";
}

export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && builtInName(value) === "Uint8Array";
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return builtInName(value) === "Map";
}

export function isSet(value: unknown): value is Set<unknown> {
  return builtInName(value) === "Set";
}

/** A literal, or an object without a prototype. */
export function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
