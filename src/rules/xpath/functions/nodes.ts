/** Functions and Operators, sections 2, 14 and 15.5, with XPath 3's `path()` and XSLT's `generate-id()`. */
import { groupByEach, memo } from "../../../runtime/base/index.js";
import { collapse } from "../../../runtime/datatypes/index.js";
import { XML } from "../../../runtime/xml/index.js";
import { unlessRaised } from "../error.js";
import { finder } from "../tree/axes.js";
import { TreeNode } from "../tree/node.js";
import { itemsOf, QualifiedName } from "../values/items.js";
import { inDocumentOrder } from "../values/nodes.js";
import type { Definitions } from "./builtin.js";
import { resolveUri, uriOf } from "./names.js";

const FN = "Q{http://www.w3.org/2005/xpath-functions}";

export const NODE_FUNCTIONS: Definitions = {
  name: ["node? -> string", (node?: TreeNode) => node?.name.lexical ?? ""],
  "local-name": ["node? -> string", (node?: TreeNode) => node?.name.local ?? ""],
  "namespace-uri": ["node? -> item", (node?: TreeNode) => uriOf(node?.name.namespace ?? "")],
  "node-name": [
    "node? -> item",
    (node?: TreeNode) =>
      node?.name.local
        ? new QualifiedName(node.name.namespace, node.name.prefix, node.name.local)
        : undefined,
  ],
  root: ["node? -> item", (node?: TreeNode) => node?.root],
  "has-children": [
    "node? -> boolean",
    (node?: TreeNode) => !!node && node.end > node.index + node.attributeCount + 1,
  ],
  nilled: [
    "node? -> item",
    (node?: TreeNode) => (node?.kind === "element" ? node.annotation?.isNil === true : undefined),
  ],
  "base-uri": ["node? -> item", (node?: TreeNode) => uriOf(baseOf(node))],
  lang: ["string? node -> boolean", isInLanguage],
  "generate-id": [
    "node? -> string",
    (node?: TreeNode) => (node ? `d${node.tree.serial}n${node.index}`.replace(".", "p") : ""),
  ],
  path: ["node? -> item", (node?: TreeNode) => node && (pathOf(node) || "/")],
  id: ["string* node -> items", identified],
  "element-with-id": ["string* node -> items", identified],
  idref: [
    "string* node -> items",
    (ids: string[], { root }: TreeNode) =>
      inDocumentOrder(ids.flatMap((id) => holdersOf(root, "IDREF").get(id) ?? [])),
  ],
  // The parser turns a step along the namespace axis into this call. No author can write its name.
  "axis:namespace": ["node -> items", namespacesOf],
};

const namespaceNodes = new WeakMap<TreeNode, TreeNode[]>();

function namespacesOf(element: TreeNode): TreeNode[] {
  if (element.kind !== "element") return [];
  return memo(namespaceNodes, element, () =>
    [...element.namespaces].map(([local, uri], at, { length }) => {
      const name = { namespace: "", local, prefix: "", lexical: local, key: local };
      return new TreeNode(
        element.tree,
        "namespace",
        name,
        element,
        uri,
        element.index + (at + 1) / (length + 1),
      );
    }),
  );
}

function xmlAttribute({ attributes }: TreeNode, local: string): string | undefined {
  return attributes.find(({ name }) => name.local === local && name.namespace === XML)?.text;
}

function isInLanguage(wanted: string = "", start: TreeNode): boolean {
  for (let node: TreeNode | undefined = start; node; node = node.parent) {
    const language = xmlAttribute(node, "lang");
    if (language !== undefined) return `${language}-`.toLowerCase().startsWith(`${wanted}-`.toLowerCase());
  }
  return false;
}

function baseOf(node: TreeNode | undefined): string | undefined {
  if (!node) return undefined;
  const [outer, own] = [baseOf(node.parent), xmlAttribute(node, "base")];
  return own === undefined ? outer : (unlessRaised(() => resolveUri(own, outer)) ?? own);
}

function pathOf(node: TreeNode): string {
  const { parent, kind, name } = node;
  if (!parent) return kind === "document" ? "" : `${FN}root()`;
  const expanded = `Q{${name.namespace}}${name.local}`;
  if (kind === "attribute") return `${pathOf(parent)}/@${name.namespace ? expanded : name.local}`;
  if (kind === "namespace") return `${pathOf(parent)}/namespace::${name.local || `*[${FN}local-name()=""]`}`;
  const accepts = (other: TreeNode): boolean => other.kind === kind && other.name.key === name.key;
  const findEarlier = finder({
    direction: "preceding-sibling",
    key: undefined,
    isForElements: false,
    accepts,
    limit: Infinity,
  });
  const test =
    kind === "element" ? expanded : `${kind === "instruction" ? "processing-" : ""}${kind}(${name.local})`;
  return `${pathOf(parent)}/${test}[${itemsOf(findEarlier(node, undefined)).length + 1}]`;
}

function identified(values: string[], { root }: TreeNode): readonly TreeNode[] {
  return inDocumentOrder(
    values.flatMap(wordsOf).flatMap((id) => holdersOf(root, "ID").get(id)?.[0]?.parent ?? []),
  );
}

function wordsOf(text: string): string[] {
  return collapse(text).split(" ");
}

const holders = {
  ID: new WeakMap<TreeNode, Map<string, TreeNode[]>>(),
  IDREF: new WeakMap<TreeNode, Map<string, TreeNode[]>>(),
};

/** The nodes that hold each ID, or each reference to one. */
function holdersOf(root: TreeNode, type: keyof typeof holders): Map<string, TreeNode[]> {
  const typeOf = (node: TreeNode): string | undefined =>
    node.kind === "attribute" && node.name.key === `{${XML}}id`
      ? "ID"
      : (node.annotation?.type ?? node.tree.attributeTypes.get(node));
  const holds = (node: TreeNode): boolean => typeOf(node)?.replace(/S$/, "") === type;
  return memo(holders[type], root, () =>
    groupByEach(
      root.tree.nodes
        .slice(root.index, root.end)
        .filter((node) => typeof node !== "string")
        .filter(holds),
      (node) => wordsOf(node.stringValue),
    ),
  );
}
