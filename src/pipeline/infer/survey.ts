import { memo } from "../../runtime/base/index.js";
import { expandedName, type QName, XS } from "../../runtime/xml/index.js";
import { Prefixes } from "../load/build/prefixes.js";
import { type ExpandedName, Shape } from "./shape.js";
import { Values } from "./values.js";

/** What the samples show, with a shape for each path from a global element. */
export class Survey {
  /** Parents stand before their children. */
  readonly shapes: Shape[] = [];
  /** The roots, and the elements that stand inside one of another namespace. */
  readonly globals = new Map<ExpandedName, Shape>();
  /** The attributes that have a namespace, which are declared once for all elements. */
  readonly globalAttributes = new Map<ExpandedName, Values>();
  readonly rootNamespaces = new Set<string>();
  readonly namespaces = new Set<string>();
  readonly prefixes = new Prefixes();

  noteName({ namespace, prefix }: { readonly namespace: string; readonly prefix: string }): void {
    this.namespaces.add(namespace);
    this.prefixes.countUse(prefix, namespace);
  }

  shapeOf(element: QName, parent: Shape | undefined): Shape {
    const name = expandedName(element);
    const namespace = element.namespace || (parent?.namespace ?? "");
    const create = (): Shape => {
      const shape = new Shape(name, namespace, parent);
      this.shapes.push(shape);
      return shape;
    };
    if (!parent) {
      this.rootNamespaces.add(namespace);
      return memo(this.globals, name, create);
    }
    const isLocal = namespace === parent.namespace || namespace === XS;
    return memo(parent.children, name, isLocal ? create : () => memo(this.globals, name, create));
  }

  valuesOf(attribute: QName, owner: Shape): Values {
    const name = expandedName(attribute);
    return memo(owner.attributes, name, () =>
      attribute.namespace ? memo(this.globalAttributes, name, () => new Values()) : new Values(),
    );
  }
}
