/** Small ways to look into an `XmlNode`, and to make one. */
import { own } from "../runtime/base/index.js";
import type { QName, XmlNode } from "../runtime/core.js";

export {
  attributeOf,
  childNamed,
  childrenOf,
  instanceTypeOf,
  isNilNode,
  nameIn,
} from "../runtime/embedding.js";

/** Without the white space around it. */
export function textIn(node: XmlNode | undefined): string {
  return (node?.children.filter((child) => typeof child === "string") ?? []).join("").trim();
}

/** A name as text for use in a node, which gains a prefix for it if need be. */
export function spell(node: XmlNode, { namespace, local }: QName, wish: string): string {
  if (namespace === "") return local;
  let prefix = wish;
  while ((own(node.prefixes, prefix) ?? namespace) !== namespace) prefix += "_";
  node.prefixes = { ...node.prefixes, [prefix]: namespace };
  return `${prefix}:${local}`;
}

export function newNode(namespace: string, local: string, ...children: XmlNode["children"]): XmlNode {
  return { namespace, local, attributes: [], children, prefixes: {} };
}
