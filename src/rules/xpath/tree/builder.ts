import { intern, memo } from "../../../runtime/base/index.js";
import {
  expandedName,
  qualify,
  type StartTag,
  type XmlHandler,
  XmlParser,
} from "../../../runtime/xml/index.js";
import { bitOf, NO_NAME, type NodeKind, type NodeName, Tree, TreeNode } from "./node.js";

/** A name, with the lists of the tree's indexes that its nodes go into. */
interface IndexedName extends NodeName {
  readonly bit: number;
  elements: TreeNode[] | undefined;
  attributes: TreeNode[] | undefined;
}

const LINE_FEED = 0x0a;
const MAX_INDENT = 100;

/** Builds a tree from the events of a parser or a writer. It leaves the `known` of their names alone. */
export class TreeBuilder implements XmlHandler {
  readonly #tree = new Tree();
  /** By local name. */
  readonly #names = new Map<string, IndexedName[]>();
  /** By length. */
  readonly #indents: string[] = [];
  #open = new TreeNode(this.#tree, "document", NO_NAME, undefined);
  /** The last child of the open element that is an element. */
  #previous: TreeNode | undefined;
  #text = "";

  /** The element that is open, or else the document node. */
  get current(): TreeNode {
    return this.#open;
  }

  open(tag: StartTag): void {
    const tree = this.#tree;
    const name = this.#nameOf(tag.name);
    this.#endText();
    const element = new TreeNode(tree, "element", name, this.#open);
    element.line = tag.line;
    element.column = tag.column;
    element.attributeCount = tag.attributeCount;
    (name.elements ??= memo(tree.elements, name.key, () => [])).push(element);
    if (tag.declared) tree.declarations.set(element, [...tag.declared]);
    if (this.#previous) this.#previous.nextElement = element;
    else this.#open.firstElement = element;
    this.#open.elementCount++;
    this.#open.elementBits |= name.bit;
    this.#open = element;
    this.#previous = undefined;
    for (let index = 0; index < tag.attributeCount; index++) {
      this.#addAttribute(tag, index);
    }
  }

  text(text: string): void {
    this.#text += text.length < MAX_INDENT && text.charCodeAt(0) === LINE_FEED ? this.#shared(text) : text;
  }

  comment(text: string): void {
    this.#addLeaf("comment", NO_NAME, text);
  }

  instruction(target: string, text: string): void {
    this.#addLeaf("instruction", this.#nameOf({ namespace: "", local: target, prefix: "" }), text);
  }

  close(): void {
    const element = this.#open;
    const { nodes } = this.#tree;
    if (nodes.length === element.index + element.attributeCount + 1) element.text = this.#text;
    this.#endText();
    element.end = nodes.length;
    this.#previous = element;
    this.#open = element.parent!;
  }

  /** Gives the document node, once the root has closed. */
  finish(): TreeNode {
    this.#endText();
    this.#open.end = this.#tree.nodes.length;
    return this.#open;
  }

  #addAttribute(tag: StartTag, index: number): void {
    const name = this.#nameOf(tag.attributeNames[index]!);
    const attribute = this.#addLeaf("attribute", name, tag.attributeValues[index]!);
    (name.attributes ??= memo(this.#tree.attributes, name.key, () => [])).push(attribute);
    const type = tag.attributeTypes?.get(name.lexical);
    if (type !== undefined) this.#tree.attributeTypes.set(attribute, type);
  }

  #addLeaf(kind: NodeKind, name: NodeName, text: string): TreeNode {
    this.#endText();
    return new TreeNode(this.#tree, kind, name, this.#open, text);
  }

  /** Half of a document's texts are a few kinds of indentation. Keeping one of each spares the garbage collector. */
  #shared(text: string): string {
    const earlier = this.#indents[text.length];
    return earlier === text ? earlier : (this.#indents[text.length] = text);
  }

  #endText(): void {
    if (this.#text === "") return;
    this.#tree.nodes.push(this.#text);
    this.#text = "";
  }

  #nameOf({ namespace, local, prefix }: Pick<NodeName, "namespace" | "local" | "prefix">): IndexedName {
    let namesakes = this.#names.get(local);
    if (!namesakes) this.#names.set(local, (namesakes = []));
    for (const name of namesakes) if (name.prefix === prefix && name.namespace === namespace) return name;
    const key = intern(expandedName({ namespace, local }));
    const lexical = qualify(prefix, local);
    const name = {
      namespace,
      local,
      prefix,
      lexical,
      key,
      bit: bitOf(key),
      elements: undefined,
      attributes: undefined,
    };
    // A document may use one local name in any number of namespaces, which must not make this search long.
    if (namesakes.unshift(name) > 8) namesakes.pop();
    return name;
  }
}

/** The document node of a text. @throws XmlError */
export function parseTree(xml: string): TreeNode {
  const builder = new TreeBuilder();
  new XmlParser(builder).end(xml);
  return builder.finish();
}
