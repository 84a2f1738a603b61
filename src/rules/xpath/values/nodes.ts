/** Sequences of nodes. */
import { raise } from "../error.js";
import { documentOrder, TreeNode } from "../tree/node.js";
import { atomize, describe, isMany, type Item, itemsOf, stringOf, type Value } from "./items.js";

export function contextItem(item: Item | undefined): Item {
  return item ?? raise("XPDY0002", "there is no context item here");
}

export function contextNode(item: Item | undefined): TreeNode {
  return item instanceof TreeNode
    ? item
    : raise("XPTY0020", `a path cannot start from ${describe(contextItem(item))}`);
}

/** @param role names the value in a message. */
export function nodesOf(value: Value, role: string): readonly TreeNode[] {
  const items = itemsOf(value);
  for (const item of items) {
    if (!(item instanceof TreeNode)) raise("XPTY0004", `${role} must be nodes, not ${describe(item)}`);
  }
  return items as readonly TreeNode[];
}

/** Each node once. They are nearly always so already, which is quicker to check than to prove beforehand. */
export function inDocumentOrder(nodes: readonly TreeNode[]): readonly TreeNode[] {
  for (let at = 1; at < nodes.length; at++) {
    if (documentOrder(nodes[at - 1]!, nodes[at]!) < 0) continue;
    return [...nodes]
      .sort(documentOrder)
      .filter((node, index, sorted) => index === 0 || node !== sorted[index - 1]);
  }
  return nodes;
}

/** XSLT 2.0, section 5.7.2: nothing stands between two text nodes. */
export function joinStrings(value: Value, separator: string): string {
  if (!isMany(value) && !(value instanceof TreeNode && value.annotation)) return stringOf(value);
  const parts: string[] = [];
  let followsText = false;
  for (const item of itemsOf(value)) {
    const isText = item instanceof TreeNode && item.kind === "text";
    if (isText && item.text === "") continue;
    if (isText && followsText) parts.push(parts.pop()! + item.stringValue);
    else parts.push(...itemsOf(atomize(item)).map(stringOf));
    followsText = isText;
  }
  return parts.join(separator);
}
