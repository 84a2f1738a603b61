/** Where a node stands in a document that has no schema. */
import { groupBy, type Place } from "../runtime/base/index.js";
import type { TreeNode } from "./xpath/index.js";

/** The element that a node is, or belongs to. There is none for the document and what stands beside its root. */
export function elementOf(node: TreeNode): TreeNode | undefined {
  const element = node.kind === "element" ? node : node.parent;
  return element?.kind === "element" ? element : undefined;
}

export class Places {
  /** Each element's step in a path. Siblings are numbered together, so that many faults take linear time. */
  readonly #steps = new Map<TreeNode, string>();

  of(node: TreeNode): Place {
    const element = elementOf(node);
    if (!element) return { path: "/" };
    let path = node.kind === "attribute" ? `/@${node.name.local}` : "";
    for (let at = element; at.parent; at = at.parent) {
      if (!this.#steps.has(at)) this.#numberChildren(at.parent);
      path = this.#steps.get(at)! + path;
    }
    return { path, line: element.line, column: element.column };
  }

  /** Only an element that has namesakes gets a number. */
  #numberChildren(parent: TreeNode): void {
    const children: TreeNode[] = [];
    for (let child = parent.firstElement; child; child = child.nextElement) children.push(child);
    for (const namesakes of groupBy(children, ({ name }) => name.key).values()) {
      namesakes.forEach((child, index) => {
        this.#steps.set(child, `/${child.name.local}${namesakes.length > 1 ? `[${index + 1}]` : ""}`);
      });
    }
  }
}
