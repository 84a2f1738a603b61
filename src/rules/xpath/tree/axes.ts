/** Finds the nodes along an axis. A search for one name uses the indexes. */
import { groupBy } from "../../../runtime/base/index.js";
import type { Axis } from "../expression.js";
import type { Sequence } from "../values/items.js";
import { bitOf, type NodeKind, type TreeNode } from "./node.js";

/** The last is what `//@a` searches: the attributes of a node and of all below it. */
export type Direction = Axis | "descendant-attribute";

export interface Search<Context> {
  readonly direction: Direction;
  /** The name of the elements or attributes that are wanted, if they all have one. */
  readonly key: string | undefined;
  /** Whether only elements are wanted. */
  readonly isForElements: boolean;
  /** Asked of each node that has the name, or else of each node. */
  readonly accepts: ((node: TreeNode, context: Context) => boolean) | undefined;
  /** How many are wanted at most. */
  readonly limit: number;
}

/** Gives nodes in the order of their axis, which for some is backwards. */
export type Finder<Context> = (origin: TreeNode, context: Context) => Sequence<TreeNode>;

/** Gives the node that comes after `node` on the way from `origin`. */
type Move = (node: TreeNode, origin: TreeNode) => TreeNode | undefined;
type Route = readonly [first: Move, next: Move];

/** With more child elements than this, grouping them by name costs less than passing them at each step. */
const MANY_CHILDREN = 12;

const stay: Move = (node) => node;
const stop: Move = () => undefined;
const up: Move = (node) => node.parent;
const nextElement: Move = (node) => node.nextElement;
const nextBelow: Move = (node, origin) => at(node, node.index + node.attributeCount + 1, origin.end);
const nextAnywhere: Move = (node) => at(node, node.index + node.attributeCount + 1, Infinity);
const nextAttribute: Move = (node, origin) =>
  at(node, node.index + 1, origin.index + origin.attributeCount + 1);
const nextSibling: Move = (node) => (isChild(node) ? at(node, node.end, node.parent?.end ?? 0) : undefined);

const elementBelow = below("element");
const attributeBelow = below("attribute");

const ROUTES: Record<Direction, Route> = {
  self: [stay, stop],
  parent: [up, stop],
  ancestor: [up, up],
  "ancestor-or-self": [stay, up],
  attribute: [nextAttribute, nextAttribute],
  child: [nextBelow, nextSibling],
  descendant: [nextBelow, nextBelow],
  "descendant-or-self": [stay, nextBelow],
  "descendant-attribute": [attributeBelow, attributeBelow],
  "following-sibling": [nextSibling, nextSibling],
  "preceding-sibling": [previousSibling, previousSibling],
  following: [firstFollowing, nextAnywhere],
  preceding: [previousAnywhere, previousAnywhere],
};

/** The ways that pass over all but elements. */
const ELEMENT_ROUTES: Partial<Record<Direction, Route>> = {
  child: [(node) => node.firstElement, nextElement],
  descendant: [elementBelow, elementBelow],
  "following-sibling": [siblingElement, nextElement],
};

export function isReverse(direction: Direction): boolean {
  return /^(?:ancestor|preceding)/.test(direction);
}

export function finder<Context>(search: Search<Context>): Finder<Context> {
  const { direction, key, isForElements } = search;
  if (key !== undefined && direction === "child") return childFinder(search, key);
  if (key !== undefined && /^(?:descendant(?:-attribute)?|following|preceding)$/.test(direction)) {
    return indexFinder(search, key);
  }
  return routeFinder(search, (isForElements && ELEMENT_ROUTES[direction]) || ROUTES[direction]);
}

function routeFinder<Context>(
  { direction, key, accepts, limit }: Search<Context>,
  [first, next]: Route,
): Finder<Context> {
  const kind = direction === "attribute" ? direction : "element";
  return (origin, context) => {
    let found: TreeNode | TreeNode[] | undefined;
    let count = 0;
    for (let node = first(origin, origin); node; node = next(node, origin)) {
      if (key !== undefined && (node.name.key !== key || node.kind !== kind)) continue;
      if (accepts && !accepts(node, context)) continue;
      found = gather(found, node);
      if (++count === limit) break;
    }
    return found;
  };
}

/** Most steps are of this kind. */
function childFinder<Context>(search: Search<Context>, key: string): Finder<Context> {
  const { accepts, limit } = search;
  const bit = bitOf(key);
  return (origin, context) => {
    if ((origin.elementBits & bit) === 0) return undefined;
    if (origin.elementCount > MANY_CHILDREN) {
      const named = (origin.elementsByKey ??= groupChildren(origin)).get(key);
      return named && pick(search, named, 0, named.length, context);
    }
    let found: TreeNode | TreeNode[] | undefined;
    let count = 0;
    for (let node = origin.firstElement; node; node = node.nextElement) {
      if (node.name.key !== key || (accepts && !accepts(node, context))) continue;
      found = gather(found, node);
      if (++count === limit) break;
    }
    return found;
  };
}

function groupChildren(parent: TreeNode): Map<string, TreeNode[]> {
  const children: TreeNode[] = [];
  for (let node = parent.firstElement; node; node = node.nextElement) children.push(node);
  return groupBy(children, (node) => node.name.key);
}

function indexFinder<Context>(search: Search<Context>, key: string): Finder<Context> {
  const { direction } = search;
  return (origin, context) => {
    const named = (direction === "descendant-attribute" ? origin.tree.attributes : origin.tree.elements).get(
      key,
    );
    if (!named) return undefined;
    if (direction === "following")
      return pick(search, named, countBefore(named, origin.end), named.length, context);
    if (direction !== "preceding") {
      return pick(
        search,
        named,
        countBefore(named, origin.index + 1),
        countBefore(named, origin.end),
        context,
      );
    }
    const earlier = named
      .slice(countBefore(named, origin.root.index), countBefore(named, origin.index))
      .filter((node) => node.end <= origin.index);
    return pick(search, earlier.reverse(), 0, earlier.length, context);
  };
}

function pick<Context>(
  { accepts, limit }: Search<Context>,
  nodes: readonly TreeNode[],
  start: number,
  end: number,
  context: Context,
): Sequence<TreeNode> {
  if (!accepts && end - start === nodes.length && nodes.length > 1 && limit >= nodes.length) return nodes;
  let found: TreeNode | TreeNode[] | undefined;
  for (let index = start, count = 0; index < end && count < limit; index++) {
    if (accepts && !accepts(nodes[index]!, context)) continue;
    found = gather(found, nodes[index]!);
    count++;
  }
  return found;
}

/** Makes no array until there is a second node. */
function gather(found: TreeNode | TreeNode[] | undefined, node: TreeNode): TreeNode | TreeNode[] {
  if (found === undefined) return node;
  if (!Array.isArray(found)) return [found, node];
  found.push(node);
  return found;
}

function countBefore(nodes: readonly TreeNode[], index: number): number {
  let low = 0;
  for (let high = nodes.length; low < high;) {
    const middle = (low + high) >> 1;
    if (nodes[middle]!.index < index) low = middle + 1;
    else high = middle;
  }
  return low;
}

function at({ tree }: TreeNode, index: number, end: number): TreeNode | undefined {
  return index < end && index < tree.nodes.length ? tree.at(index) : undefined;
}

function below(kind: NodeKind): Move {
  return ({ tree: { nodes }, index }, { end }) => {
    for (let later = index + 1; later < end; later++) {
      const node = nodes[later]!;
      if (typeof node !== "string" && node.kind === kind) return node;
    }
    return undefined;
  };
}

function isChild({ kind }: TreeNode): boolean {
  return kind !== "attribute" && kind !== "namespace";
}

function siblingElement(start: TreeNode): TreeNode | undefined {
  if (start.kind === "element") return start.nextElement;
  let node = nextSibling(start, start);
  while (node && node.kind !== "element") node = nextSibling(node, start);
  return node;
}

function firstFollowing(node: TreeNode): TreeNode | undefined {
  return node.parent && !isChild(node) ? nextAnywhere(node.parent, node) : at(node, node.end, Infinity);
}

function previousSibling(start: TreeNode): TreeNode | undefined {
  const { tree, index, parent } = start;
  if (!parent || !isChild(start) || index === parent.index + parent.attributeCount + 1) return undefined;
  let node = tree.at(index - 1);
  while (node.parent !== parent) node = node.parent!;
  return node;
}

function previousAnywhere({ tree, index }: TreeNode, origin: TreeNode): TreeNode | undefined {
  for (let before = Math.ceil(index) - 1; before > origin.root.index; before--) {
    const node = tree.at(before);
    if (node.kind !== "attribute" && node.end <= origin.index) return node;
  }
  return undefined;
}
