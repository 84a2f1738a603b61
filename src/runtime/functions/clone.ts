import { builtInName, isBytes, isDate, isMap, isPlain, isSet } from "../base/built-ins.js";
import { detach, hasOwn, isArray, isObject, own, prototypeOf } from "../base/records.js";
import type { ComplexType } from "../linked/complex-type.js";
import { gettersOf } from "../linked/prototypes.js";
import { bindingOfPrototype } from "../linked/schema.js";

/**
 * A deep copy that keeps classes, kept data and the root's prefixes. An object that occurs twice in the value is one
 * object in the copy. Strings are copied too, so the copy does not keep its document alive. `changes` replaces top-level members, and is not copied.
 */
export function clone<T>(value: T, changes?: NoInfer<Partial<T>>): T {
  const copying = new Copying();
  const copy = copying.copyOf(value) as T;
  copying.finish();
  return changes ? Object.assign(copy as T & object, changes) : copy;
}

/** Copies start empty and are filled in turn, so that neither a cycle nor a long chain overflows the stack. */
class Copying {
  readonly #copies = new Map<object, object>();
  /** A setter may look into what it is given, so it waits until that is filled. */
  readonly #assignments: [copy: object, key: string, value: unknown][] = [];

  copyOf(value: unknown): unknown {
    if (typeof value === "string") return detach(value);
    if (!isObject(value)) return value;
    const copy = this.#copies.get(value) ?? emptyCopy(value);
    if (copy) this.#copies.set(value, copy);
    return copy ?? value;
  }

  finish(): void {
    // The loop also meets the entries that it adds.
    for (const [source, copy] of this.#copies) this.#fill(source, copy);
    for (const [copy, key, value] of this.#assignments.reverse())
      if (Reflect.get(copy, key) !== value) Reflect.set(copy, key, value);
  }

  #fill(source: object, copy: object): void {
    if (isMap(source) && isMap(copy))
      for (const [key, value] of source) copy.set(this.copyOf(key), this.copyOf(value));
    if (isSet(source) && isSet(copy)) for (const item of source) copy.add(this.copyOf(item));

    for (const key of propertiesOf(source)) {
      const enumerable = Object.prototype.propertyIsEnumerable.call(source, key);
      const value = this.copyOf(Reflect.get(source, key));
      Object.defineProperty(copy, key, { value, enumerable, writable: true, configurable: true });
    }
    const type = constructedType(source);
    if (!type) return;
    for (const key of gettersOf(prototypeOf(source)).filter((accessor) => type.has(accessor)))
      this.#assignments.push([copy, key, this.copyOf(Reflect.get(source, key))]);
  }
}

/** The keys of what an empty copy lacks. Bytes are too many to list, and reading gives them no more than a `toJSON`. */
function propertiesOf(source: object): (string | symbol)[] {
  if (isBytes(source)) return hasOwn(source, "toJSON") ? ["toJSON"] : [];
  return Reflect.ownKeys(source).filter((key) => key !== "length" || !isArray(source));
}

/** Nothing for an object whose state is out of reach, such as a `URL` or a `Temporal.Instant`: that is shared. */
function emptyCopy(source: object): object | undefined {
  if (isArray(source)) return Array.from({ length: source.length });
  if (isPlain(source)) return Object.create(prototypeOf(source)) as object;
  // A Buffer's own `slice` would share the memory.
  if (isBytes(source)) return Uint8Array.prototype.slice.call(source);
  const builtIn = isDate(source) ? new Date(source) : isMap(source) ? new Map() : isSet(source) && new Set();
  if (builtIn) return Object.setPrototypeOf(builtIn, prototypeOf(source)) as object;

  const prototype = prototypeOf(source);
  const type = constructedType(source);
  if (type) {
    // A user's class may have private fields, which only its constructor can make.
    const copy = type.layout.create();
    for (const initialised of Object.keys(copy)) Reflect.deleteProperty(copy, initialised);
    return Object.setPrototypeOf(copy, prototype) as object;
  }
  const showsItsState = builtInName(source) === "Object" && Object.keys(source).length > 0;
  return showsItsState || bindingOfPrototype(prototype) ? (Object.create(prototype) as object) : undefined;
}

/** The type of an instance of a user's class, which reading makes by calling the constructor. */
function constructedType(source: object): ComplexType | undefined {
  const { linker, key = "" } = bindingOfPrototype(prototypeOf(source)) ?? {};
  return own(linker?.table.bindings, key)?.construct && linker?.complexType(key);
}
