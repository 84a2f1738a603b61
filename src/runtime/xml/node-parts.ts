/** Small ways to look into an `XmlNode`. */
import { own } from "../base/records.js";
import { splitName } from "./names.js";
import { XSI } from "./namespaces.js";
import type { QName, XmlNode } from "./node.js";

export function childrenOf(node: XmlNode | undefined): XmlNode[] {
  return node?.children.filter((child) => typeof child !== "string") ?? [];
}

/** Whatever its namespace, which many senders are careless about. */
export function childNamed(node: XmlNode | undefined, local: string): XmlNode | undefined {
  return childrenOf(node).find((child) => child.local === local);
}

/** Without the white space around it. */
export function attributeOf(
  { attributes = [] }: XmlNode,
  namespace: string,
  local: string,
): string | undefined {
  return attributes.find((each) => each.local === local && each.namespace === namespace)?.value.trim();
}

/** The name that some text in a node spells. One whose prefix is not declared is in no namespace. */
export function nameIn(node: XmlNode, text: string): QName {
  const [prefix, local] = splitName(text);
  return { namespace: own(node.prefixes, prefix) ?? "", local };
}

export function instanceTypeOf(node: XmlNode): QName | undefined {
  const text = attributeOf(node, XSI, "type");
  return text === undefined ? undefined : nameIn(node, text);
}

export function isNilNode(node: XmlNode): boolean {
  return /^(?:true|1)$/.test(attributeOf(node, XSI, "nil") ?? "");
}
