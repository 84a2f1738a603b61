/** Follows the schema down a tree of nodes. */
import { memo } from "../../runtime/base/index.js";
import type { QName, XmlNode } from "../../runtime/core.js";
import { ComplexType, type Element, type Linker, sameName } from "../../runtime/embedding.js";
import { instanceTypeOf } from "../nodes.js";

/** The type that a node is read by, if that is complex: the one it names, if it may, or else the declared one. */
export function complexTypeOf(linker: Linker, element: Element, node: XmlNode): ComplexType | undefined {
  const named = instanceTypeOf(node);
  const key = named && linker.findType(named);
  const type = key !== undefined && element.admits(key) === "yes" ? linker.type(key) : element.type;
  return type instanceof ComplexType ? type : undefined;
}

const membersByType = new WeakMap<ComplexType, Element[]>();

export function membersOf(type: ComplexType): readonly Element[] {
  return memo(membersByType, type, () => type.model.leaves.flatMap((leaf) => [...leaf.elements.values()]));
}

/** The declaration of a child. An array's items may have any name, and senders disagree on an accessor's namespace. */
export function declarationOf(type: ComplexType, child: QName): Element | undefined {
  const members = membersOf(type);
  if (type.soapArray) return members[0];
  return (
    members.find(({ name }) => sameName(name, child)) ??
    members.find(({ name }) => name.local === child.local)
  );
}
