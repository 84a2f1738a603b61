/** Tests of nodes and sequences against types, and the conversions of a function's arguments. */
import { intern } from "../../../runtime/base/index.js";
import { expandedName, splitName } from "../../../runtime/xml/index.js";
import { raise } from "../error.js";
import type { ItemType, KindTest, Name, SequenceType } from "../expression.js";
import { TreeNode } from "../tree/node.js";
import { cast, derivesFrom } from "./cast.js";
import {
  type Atomic,
  atomize,
  describe,
  isMany,
  isNumeric,
  type Item,
  plain,
  typeOf,
  Untyped,
  type Value,
} from "./items.js";

export type NodeFilter = (node: TreeNode) => boolean;

/** The `key` that nodes of this name have. There is none if the name has a wildcard. */
export function keyOf(name: Name, namespaces: readonly string[]): string | undefined {
  if (name.includes("*")) return undefined;
  const [index, local] = splitName(name);
  return intern(expandedName({ namespace: index ? namespaces[Number(index)]! : "", local }));
}

export function nodeFilter(test: KindTest, namespaces: readonly string[]): NodeFilter {
  switch (test[0]) {
    case "node":
      return () => true;
    case "document": {
      const isRoot = test[1] && nodeFilter(test[1], namespaces);
      return ({ kind, firstElement }) =>
        kind === "document" && (!isRoot || (!!firstElement && isRoot(firstElement)));
    }
    default: {
      const [kind, name = "*", type] = test;
      const isNamed = nameFilter(kind, name, namespaces);
      return type === undefined ? isNamed : (node) => isNamed(node) && hasType(node, type);
    }
  }
}

function nameFilter(kind: string, name: Name, namespaces: readonly string[]): NodeFilter {
  if (name === "*") return (node) => node.kind === kind;
  const key = keyOf(name, namespaces);
  if (key !== undefined) return (node) => node.name.key === key && node.kind === kind;
  const [index, local] = splitName(name);
  if (index === "*") return (node) => node.kind === kind && node.name.local === local;
  const namespace = index ? namespaces[Number(index)] : "";
  return (node) => node.kind === kind && node.name.namespace === namespace;
}

function hasType({ annotation, kind }: TreeNode, type: string): boolean {
  return (
    type === "anyType" ||
    derivesFrom(annotation?.type ?? (kind === "element" ? "untyped" : "untypedAtomic"), type)
  );
}

/** Built-in functions also use the type `numeric`. */
function itemFilter(type: ItemType, namespaces: readonly string[]): (item: Item) => boolean {
  if (type === "item") return () => true;
  if (type === "numeric") return isNumeric;
  if (typeof type === "string")
    return (item) => !(item instanceof TreeNode) && derivesFrom(typeOf(item), type);
  const accepts = nodeFilter(type, namespaces);
  return (item) => item instanceof TreeNode && accepts(item);
}

export function sequenceFilter(
  [type, occurrence]: SequenceType,
  namespaces: readonly string[],
): (value: Value) => boolean {
  if (occurrence === "0") return (value) => value === undefined;
  const accepts = itemFilter(type, namespaces);
  const mayBeEmpty = occurrence === "?" || occurrence === "*";
  const mayBeMany = occurrence === "+" || occurrence === "*";
  return (value) =>
    value === undefined ? mayBeEmpty : isMany(value) ? mayBeMany && value.every(accepts) : accepts(value);
}

export function describeType([type, occurrence]: SequenceType): string {
  if (occurrence === "0") return "empty-sequence()";
  const isAtomic = typeof type === "string" && type !== "item";
  return `${isAtomic ? `xs:${type}` : `${typeof type === "string" ? type : type[0]}()`}${occurrence ?? ""}`;
}

/**
 * The function conversion rules (XPath 2.0, section 3.1.5).
 * @param role names the value in a message, such as `argument 2 of substring()`.
 */
export function converter(
  sequenceType: SequenceType,
  namespaces: readonly string[],
  role: string,
): (value: Value) => Value {
  const [type] = sequenceType;
  const accepts = sequenceFilter(sequenceType, namespaces);
  const checked = (value: Value): Value =>
    accepts(value)
      ? value
      : raise("XPTY0004", `${role} must be ${describeType(sequenceType)}, not ${describe(value)}`);
  if (typeof type !== "string" || type === "item") return checked;
  return (value) => {
    const atomics = atomize(value);
    if (atomics === undefined || type === "anyAtomicType") return checked(atomics);
    return checked(isMany(atomics) ? atomics.map((atomic) => promote(atomic, type)) : promote(atomics, type));
  };
}

function promote(atomic: Atomic, type: string): Atomic {
  if (atomic instanceof Untyped) return cast(atomic, type === "numeric" ? "double" : type);
  const value = plain(atomic);
  if (type === "numeric" || (type === "string" && typeOf(atomic) === "anyURI")) return value;
  const widens = type === "double" || (type === "float" && typeof value !== "number");
  return widens && isNumeric(value) ? cast(value, type) : atomic;
}
