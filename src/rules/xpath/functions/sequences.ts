/** Functions and Operators, sections 9.3 and 15.1 to 15.3. */
import { memo } from "../../../runtime/base/index.js";
import { raise } from "../error.js";
import { TreeNode } from "../tree/node.js";
import { hashOf, isSame, orderOf } from "../values/compare.js";
import { type Atomic, atomize, describe, type Item, itemsOf, sequenceOf, truthOf } from "../values/items.js";
import type { Definition, Definitions } from "./builtin.js";
import { collated } from "./collation.js";
import { sliceOf } from "./strings.js";

export const SEQUENCE_FUNCTIONS: Definitions = {
  boolean: ["item* -> boolean", (items: Item[]) => truthOf(sequenceOf(items))],
  not: ["item* -> boolean", (items: Item[]) => !truthOf(sequenceOf(items))],
  exists: ["item* -> boolean", (items: Item[]) => items.length > 0],
  empty: ["item* -> boolean", (items: Item[]) => items.length === 0],
  count: ["item* -> item", (items: Item[]) => BigInt(items.length)],
  data: ["atomic* -> items", (values: Atomic[]) => values],
  head: ["item* -> item", (items: Item[]) => items[0]],
  tail: ["item* -> items", (items: Item[]) => items.slice(1)],
  reverse: ["item* -> items", (items: Item[]) => [...items].reverse()],
  unordered: ["item* -> items", (items: Item[]) => items],
  subsequence: [
    "item* double [double] -> items",
    (items: Item[], position: number, length?: number) => items.slice(...sliceOf(position, length)),
  ],
  remove: [
    "item* integer -> items",
    (items: Item[], position: bigint) => items.filter((_, index) => index + 1 !== Number(position)),
  ],
  "insert-before": [
    "item* integer item* -> items",
    (items: Item[], position: bigint, added: Item[]) => {
      const index = Math.max(Number(position) - 1, 0);
      return [...items.slice(0, index), ...added, ...items.slice(index)];
    },
  ],
  "index-of": collated("atomic* atomic -> items", (values: Atomic[], wanted: Atomic) =>
    values.flatMap((value, index) => (orderOf(value, wanted, false) === 0 ? BigInt(index + 1) : [])),
  ),
  "distinct-values": collated("atomic* -> items", distinctValues),
  "deep-equal": collated("item* item* -> boolean", deepEqual),
  "zero-or-one": counted("zero-or-one", 0, 1),
  "one-or-more": counted("one-or-more", 1, Infinity),
  "exactly-one": counted("exactly-one", 1, 1),
};

function counted(name: string, least: number, most: number): Definition {
  const check = (items: Item[]): Item[] =>
    items.length >= least && items.length <= most
      ? items
      : raise("FORG0005", `${name}() was given ${describe(sequenceOf(items))}`);
  return ["item* -> items", check];
}

function distinctValues(values: readonly Atomic[]): Atomic[] {
  const seen = new Map<string | number, Atomic[]>();
  return values.filter((value) => {
    const alike = memo(seen, hashOf(value), () => []);
    return !alike.some((other) => isSame(value, other)) && alike.push(value) > 0;
  });
}

function deepEqual(these: readonly Item[], those: readonly Item[]): boolean {
  return (
    these.length === those.length &&
    these.every((a, index) => {
      const b = those[index]!;
      if (a instanceof TreeNode) return b instanceof TreeNode && areEqualNodes(a, b);
      return !(b instanceof TreeNode) && isSame(a, b);
    })
  );
}

function areEqualNodes(a: TreeNode, b: TreeNode): boolean {
  if (a.kind !== b.kind || a.name.key !== b.name.key) return false;
  if (a.kind !== "element" && a.kind !== "document")
    return deepEqual(itemsOf(atomize(a)), itemsOf(atomize(b)));
  return deepEqual(attributesOf(a), attributesOf(b)) && deepEqual(contentOf(a), contentOf(b));
}

function attributesOf({ attributes }: TreeNode): TreeNode[] {
  return attributes.sort((a, b) => (a.name.key < b.name.key ? -1 : 1));
}

function contentOf({ children }: TreeNode): TreeNode[] {
  return children.filter(({ kind }) => kind === "element" || kind === "text");
}
