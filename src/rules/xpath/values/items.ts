/** The values that expressions work with. The commonest atomic types are JavaScript's own, and need no object. */
import { quote } from "../../../runtime/base/index.js";
import { formatBase64, formatHex } from "../../../runtime/datatypes/index.js";
import { qualify } from "../../../runtime/xml/index.js";
import { LIMIT, raise } from "../error.js";
import { TreeNode } from "../tree/node.js";
import { Decimal } from "./decimal.js";
import { Float, formatFloating } from "./floats.js";
import type { Duration, Moment } from "./times.js";

/** A `number` is an `xs:double`, and a `bigint` an `xs:integer`. */
export type Atomic =
  string | boolean | Numeric | Untyped | Derived | Binary | QualifiedName | Moment | Duration;
export type Numeric = number | bigint | Decimal | Float;
export type Item = Atomic | TreeNode;

/** A sequence. The empty one is `undefined`, one item is itself, and an array has two or more and is never changed. */
export type Sequence<T> = T | readonly T[] | undefined;
export type Value = Sequence<Item>;

/** The most items in a range, or in a sequence that an expression puts together. */
export const MAX_ITEMS = 2_000_000;

/** Text from a document that has no schema. It takes the type of whatever it is used with. */
export class Untyped {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  get type(): "untypedAtomic" {
    return "untypedAtomic";
  }

  toString(): string {
    return this.text;
  }
}

/** A value that acts as a string or an integer, but remembers a type such as `xs:token`, `xs:anyURI` or `xs:int`. */
export class Derived {
  readonly type: string;
  readonly value: string | bigint;

  constructor(type: string, value: string | bigint) {
    this.type = type;
    this.value = value;
  }

  toString(): string {
    return String(this.value);
  }
}

export class Binary {
  readonly type: "hexBinary" | "base64Binary";
  readonly bytes: Uint8Array;

  constructor(type: Binary["type"], bytes: Uint8Array) {
    this.type = type;
    this.bytes = bytes;
  }

  toString(): string {
    return this.type === "hexBinary" ? formatHex(this.bytes) : formatBase64(this.bytes);
  }
}

export class QualifiedName {
  readonly type = "QName";
  readonly namespace: string;
  readonly prefix: string;
  readonly local: string;

  constructor(namespace: string, prefix: string, local: string) {
    this.namespace = namespace;
    this.prefix = prefix;
    this.local = local;
  }

  toString(): string {
    return qualify(this.prefix, this.local);
  }
}

const NONE = [] as const;

export const isMany = Array.isArray as <T>(sequence: Sequence<T>) => sequence is readonly T[];

export function itemsOf<T>(sequence: Sequence<T>): readonly T[] {
  return sequence === undefined ? NONE : isMany(sequence) ? sequence : [sequence];
}

export function sequenceOf<T>(items: readonly T[]): Sequence<T> {
  return items.length > 1 ? items : items[0];
}

export function append<T>(items: T[], sequence: Sequence<T>): void {
  if (isMany(sequence)) for (const item of sequence) items.push(item);
  else if (sequence !== undefined) items.push(sequence);
}

/** For a sequence whose length the document does not bound. */
export function appendWithinLimit<T>(items: T[], sequence: Sequence<T>): void {
  append(items, sequence);
  if (items.length > MAX_ITEMS) raise(LIMIT, `a sequence has more than ${MAX_ITEMS} items`);
}

export function isNumeric(item: Value): item is Numeric {
  return (
    typeof item === "number" || typeof item === "bigint" || item instanceof Decimal || item instanceof Float
  );
}

/** What a derived value acts as. Any other is itself. */
export function plain(atomic: Atomic): Exclude<Atomic, Derived> {
  return atomic instanceof Derived ? atomic.value : atomic;
}

/** The local name of its built-in type. */
export function typeOf(atomic: Atomic): string {
  if (typeof atomic === "object") return atomic.type;
  return typeof atomic === "number" ? "double" : typeof atomic === "bigint" ? "integer" : typeof atomic;
}

export function stringOf(item: Item | undefined): string {
  if (typeof item === "string") return item;
  if (item instanceof TreeNode) return item.stringValue;
  return typeof item === "number" ? formatFloating(item) : (item?.toString() ?? "");
}

export function atomize(value: Value): Sequence<Atomic> {
  if (value instanceof TreeNode) {
    if (value.annotation) return value.annotation.value() as Sequence<Atomic>;
    const isUntyped = value.kind !== "comment" && value.kind !== "instruction" && value.kind !== "namespace";
    return isUntyped ? new Untyped(value.stringValue) : value.stringValue;
  }
  if (!isMany(value)) return value;
  const atomics: Atomic[] = [];
  for (const item of value) append(atomics, atomize(item));
  return sequenceOf(atomics);
}

/** @param role names the value in a message, such as `an operand of +`. */
export function atomizeOne(value: Value, role: string): Atomic | undefined {
  const atomic = atomize(value);
  return isMany(atomic) ? raise("XPTY0004", `${role} must be one value, not ${describe(atomic)}`) : atomic;
}

/** The effective boolean value (XPath 2.0, section 2.4.3). */
export function truthOf(value: Value): boolean {
  if (typeof value !== "object") return Boolean(value);
  if (value instanceof TreeNode || (isMany(value) && value[0] instanceof TreeNode)) return true;
  if (value instanceof Derived || value instanceof Float) return Boolean(value.value);
  if (value instanceof Decimal) return value.units !== 0n;
  if (value instanceof Untyped) return value.text !== "";
  return raise("FORG0006", `${describe(value)} is neither true nor false`);
}

/** For a message. */
export function describe(value: Value): string {
  if (value === undefined) return "an empty sequence";
  if (isMany(value)) return `a sequence of ${value.length} items`;
  if (value instanceof TreeNode) return `the ${value.kind} ${value.name.lexical || "node"}`;
  return value instanceof Untyped ? quote(value.text) : `the xs:${typeOf(value)} ${quote(stringOf(value))}`;
}
