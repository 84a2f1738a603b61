/** Writes `XmlNode`s. */
import { lastOf } from "../base/arrays.js";
import { quote, XmlError } from "../base/error.js";
import { isArray } from "../base/records.js";
import { Name } from "../linked/names.js";
import { isNCName } from "../xml/names.js";
import { XMLNS } from "../xml/namespaces.js";
import { isNode, type XmlNode } from "../xml/node.js";
import { declareAll, isAttribute, rawAttributes, reliesOnDefault } from "./elements/attributes.js";
import type { Writing } from "./writing.js";

export const NODE_SHAPE = "an XmlNode: { namespace, local, attributes, children, prefixes }";

interface OpenNode {
  readonly node: XmlNode;
  readonly mark: number;
  next: number;
}

/** Writes a node as it stands, and says whether it was well-formed. */
export function writeNode(writing: Writing, root: XmlNode | string): boolean {
  const { emitter } = writing;
  const cdata = writing.options.cdata || [];
  const open: OpenNode[] = [];
  const ancestors = new Set<unknown>();
  let isSound = true;

  const write = (node: unknown): void => {
    const parent = lastOf(open)?.node;
    if (typeof node === "string") {
      return emitter.text(node, emitter.formOf(node, parent !== undefined && cdata.includes(parent.local)));
    }
    if (ancestors.has(node))
      throw new XmlError("cycle", "this node contains itself, and XML cannot hold a cycle");
    assertNode(node);
    if (writing.options.unknownKeys === "error") refuseUnknownKeys(node);
    const mark = emitter.prefixes.mark;
    const { "": defaultNamespace, ...prefixes } = node.prefixes ?? {};
    const isLocal = writing.options.namespaces === "local" && !node.attributes?.some(reliesOnDefault);
    const keepsDefault = defaultNamespace !== undefined && node.namespace !== "" && !isLocal;
    declareAll(writing, keepsDefault ? node.prefixes : prefixes);
    const attributes = rawAttributes(writing, node.attributes ?? []);
    emitter.start(new Name(node.namespace, node.local), attributes, undefined, true);
    open.push({ node, mark, next: 0 });
    ancestors.add(node);
  };
  const attempt = (node: unknown): void => {
    try {
      write(node);
    } catch (error) {
      if (error instanceof XmlError && error.path !== "") throw error;
      isSound = false;
      writing.reportThrown(error, { step: open.slice(1).reduce((path, o) => `${path}/${o.node.local}`, "") });
    }
  };

  attempt(root);
  for (let top = lastOf(open); top; top = lastOf(open)) {
    if (top.next < top.node.children.length) {
      attempt(top.node.children[top.next++]);
    } else {
      emitter.end();
      emitter.prefixes.restore(top.mark);
      ancestors.delete(top.node);
      open.pop();
    }
  }
  return isSound;
}

function refuseUnknownKeys(node: XmlNode): void {
  const members = ["namespace", "local", "attributes", "children", "prefixes"];
  const key = Object.keys(node).find((each) => !members.includes(each));
  if (key !== undefined) throw new XmlError("type", `${quote(key)} is no member of ${NODE_SHAPE}`);
}

function assertNode(node: unknown): asserts node is XmlNode {
  const { attributes = [] }: { attributes?: unknown } = isNode(node) ? node : {};
  if (
    !isNode(node) ||
    typeof node.namespace !== "string" ||
    !isArray(attributes) ||
    !attributes.every(isAttribute)
  ) {
    throw new XmlError("type", `expected text or ${NODE_SHAPE}`);
  }
  if (node.namespace === XMLNS) throw new XmlError("value", `no element can be in the namespace ${XMLNS}`);
  if (!isNCName(node.local)) {
    throw new XmlError("value", `${quote(node.local)} cannot be the local name of an element`);
  }
}
