/** Small ways to look into an `XmlNode`, and to make one. */
import { own } from "../runtime/base/index.js";
import type { QName, XmlNode } from "../runtime/core.js";
import { splitName } from "../runtime/xml/index.js";

export function childrenOf(node: XmlNode | undefined): XmlNode[] {
  return node?.children.filter((child) => typeof child !== "string") ?? [];
}

/** Whatever its namespace: services are careless about those inside a fault. */
export function childNamed(node: XmlNode | undefined, local: string): XmlNode | undefined {
  return childrenOf(node).find((child) => child.local === local);
}

/** Without the white space around it. */
export function textIn(node: XmlNode | undefined): string {
  return (node?.children.filter((child) => typeof child === "string") ?? []).join("").trim();
}

export function attributeOf(node: XmlNode, namespace: string, local: string): string | undefined {
  return node.attributes.find((each) => each.local === local && each.namespace === namespace)?.value.trim();
}

/** The name that some text in a node spells. One whose prefix is not declared is in no namespace. */
export function nameIn(node: XmlNode, text: string): QName {
  const [prefix, local] = splitName(text);
  return { namespace: own(node.prefixes, prefix) ?? "", local };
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
