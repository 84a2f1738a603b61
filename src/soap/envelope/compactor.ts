import type { XmlNode } from "../../runtime/core.js";
import { sameName } from "../../runtime/embedding.js";

/**
 * An encoded body is held whole before it is read, as a reference may point to its end. Its elements of one name mostly
 * have the same attributes and prefixes, which are most of a node's size. So they share those, and must not be changed.
 */
export class Compactor {
  readonly #lastByName = new Map<string, XmlNode>();

  /** For a node that is complete. */
  compact(node: XmlNode): void {
    const last = this.#lastByName.get(node.local);
    this.#lastByName.set(node.local, node);
    // An array that has grown has room to spare.
    if (typeof node.children[0] === "object" || node.children.length > 1)
      node.children = node.children.slice();
    if (!last) return;
    if (hasSameAttributes(node, last)) node.attributes = last.attributes;
    if (hasSamePrefixes(node, last)) node.prefixes = last.prefixes;
  }
}

function hasSameAttributes({ attributes }: XmlNode, { attributes: others }: XmlNode): boolean {
  return (
    attributes.length === others.length &&
    others.every((other, at) => attributes[at]?.value === other.value && sameName(attributes[at], other))
  );
}

function hasSamePrefixes({ prefixes }: XmlNode, { prefixes: others }: XmlNode): boolean {
  const keys = Object.keys(prefixes);
  return keys.length === Object.keys(others).length && keys.every((key) => prefixes[key] === others[key]);
}
