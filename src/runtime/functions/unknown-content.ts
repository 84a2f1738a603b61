import { type Kept, keptOf } from "../linked/kept.js";
import { isNode, type XmlNode } from "../xml/node.js";

/**
 * The undeclared elements that a lenient read kept on one object or array: its own children, and then those of its
 * members that have no object to carry them, such as a wrapper or a simple value.
 */
export function unknownContent(value: object | null | undefined): XmlNode[] {
  return value ? nodesIn(keptOf(value)) : [];
}

function nodesIn({ elements = [], members = {} }: Kept = {}): XmlNode[] {
  const own = elements.map(({ node }) => node).filter(isNode);
  return own.concat(Object.values(members).flatMap((kept) => nodesIn(kept)));
}
