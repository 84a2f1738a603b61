import { type QName, XML } from "../../../runtime/xml/index.js";
import type { Value } from "../values/items.js";

export type NodeKind =
  "document" | "element" | "attribute" | "text" | "comment" | "instruction" | "namespace";

/** One object stands for every occurrence of a name in a tree. */
export interface NodeName extends QName {
  readonly prefix: string;
  /** As it is spelled, with its prefix. */
  readonly lexical: string;
  /** The expanded name, interned, so that two compare by pointer. */
  readonly key: string;
}

/** One of 30 bits for the `key` of a name. Names with different bits are different. */
export function bitOf(key: string): number {
  let hash = key.length;
  for (let at = key.length - 1; at >= 0 && key[at] !== "}"; at--)
    hash = (hash * 31 + key.charCodeAt(at)) % 65_521;
  return 1 << (hash % 30);
}

export const NO_NAME: NodeName = { namespace: "", local: "", prefix: "", lexical: "", key: "" };

/** What validation has found out about an element or an attribute. */
export interface Annotation {
  /** The local name of the nearest built-in type. */
  readonly type: string;
  readonly isNil?: boolean;
  /** @throws XPathError for an element that holds only elements. */
  readonly value: () => Value;
}

type Declarations = readonly (readonly [prefix: string, uri: string])[];

let treeCount = 0;

/** The nodes of a document, with indexes by name. Every list is in document order. */
export class Tree {
  /** Orders the nodes of different trees. */
  readonly serial = treeCount++;
  /**
   * The root is first. An element's attributes stand between it and its children. Most nodes are text that no step
   * ever reaches, so a text node is only a string until `at` is asked for it.
   */
  readonly nodes: (TreeNode | string)[] = [];
  /** By the `key` of their name. */
  readonly elements = new Map<string, TreeNode[]>();
  readonly attributes = new Map<string, TreeNode[]>();
  readonly declarations = new Map<TreeNode, Declarations>();
  /** What a DOCTYPE declares. */
  readonly attributeTypes = new Map<TreeNode, string>();
  /** Its first node, unless it is narrowed. */
  top: TreeNode | undefined;
  /** The declarations in force around `top`. */
  inherited: (() => Declarations) | undefined;

  at(index: number): TreeNode {
    const node = this.nodes[index]!;
    if (typeof node !== "string") return node;
    // Two texts follow one another only where an element has ended between them.
    let before = index - 1;
    while (typeof this.nodes[before] === "string") before--;
    let parent = this.nodes[before] as TreeNode;
    while (parent.end <= index) parent = parent.parent!;
    return new TreeNode(this, "text", NO_NAME, parent, node, index);
  }

  /** Lets an action see the element that closed last as a whole tree, without the time that a copy would take. */
  narrowedTo<T>(element: TreeNode, inherited: () => Declarations, action: () => T): T {
    const { top } = this;
    const { parent } = element;
    [this.top, this.inherited, element.parent] = [element, inherited, undefined];
    try {
      return action();
    } finally {
      [this.top, this.inherited, element.parent] = [top, undefined, parent];
    }
  }
}

/** A node of XPath's data model. */
export class TreeNode {
  readonly tree: Tree;
  readonly kind: NodeKind;
  readonly name: NodeName;
  parent: TreeNode | undefined;
  /**
   * Its place in the tree's `nodes`, and the place after its last descendant. A namespace node is not among them:
   * both are a fraction past its element's place.
   */
  readonly index: number;
  end: number;
  attributeCount = 0;
  /** These link the elements alone, so that a step by name passes no text. */
  firstElement: TreeNode | undefined = undefined;
  nextElement: TreeNode | undefined = undefined;
  elementCount = 0;
  /** The `bitOf` the name of each child element, which spares most searches that would find nothing. */
  elementBits = 0;
  /** Its child elements by the `key` of their name, once a step has asked an element that has many. */
  elementsByKey: Map<string, TreeNode[]> | undefined = undefined;
  annotation: Annotation | undefined = undefined;
  /** Its string value, if that is known yet. */
  text: string | undefined;
  /** Of an element's start tag, from 1; 0 if the source is not text. */
  line = 0;
  column = 0;

  constructor(
    tree: Tree,
    kind: NodeKind,
    name: NodeName,
    parent: TreeNode | undefined,
    text?: string,
    index = tree.nodes.length,
  ) {
    this.tree = tree;
    this.kind = kind;
    this.name = name;
    this.parent = parent;
    this.text = text;
    this.index = index;
    this.end = kind === "namespace" ? index : index + 1;
    if (kind !== "namespace") tree.nodes[index] = this;
    tree.top ??= this;
  }

  get root(): TreeNode {
    return this.tree.top!;
  }

  get attributes(): TreeNode[] {
    return this.tree.nodes.slice(this.index + 1, this.index + 1 + this.attributeCount) as TreeNode[];
  }

  get children(): TreeNode[] {
    const children: TreeNode[] = [];
    for (
      let index = this.index + this.attributeCount + 1;
      index < this.end;
      index = this.tree.at(index).end
    ) {
      children.push(this.tree.at(index));
    }
    return children;
  }

  get stringValue(): string {
    return (this.text ??= this.#joinText());
  }

  /** The prefixes in scope at an element, with their namespaces. */
  get namespaces(): Map<string, string> {
    const declared = [...(this.tree.declarations.get(this) ?? [])];
    for (let node: TreeNode | undefined = this.parent; node; node = node.parent) {
      declared.unshift(...(this.tree.declarations.get(node) ?? []));
    }
    const inherited = this.tree.inherited?.() ?? [];
    return new Map([...new Map([["xml", XML], ...inherited, ...declared])].filter(([, uri]) => uri !== ""));
  }

  #joinText(): string {
    let text = "";
    for (let index = this.index + 1; index < this.end; index++) {
      const node = this.tree.nodes[index]!;
      if (typeof node === "string") text += node;
      else if (node.kind === "text") text += node.text;
    }
    return text;
  }
}

export function documentOrder(a: TreeNode, b: TreeNode): number {
  return a.tree === b.tree ? a.index - b.index : a.tree.serial - b.tree.serial;
}
