import { anyType } from "./builtins.js";
import type { ComplexType, ElementDeclaration, IdentityConstraint, Schema, Type } from "./components.js";
import { leavesOf } from "./particles.js";

/**
 * Whether no reference could ever satisfy a keyref, since its key is declared neither on its element nor on
 * anything that can occur inside that (cvc-identity-constraint 4.3). In doubt, it could.
 */
export function isOutOfScope(
  { refer }: IdentityConstraint,
  element: ElementDeclaration,
  schema: Schema,
): boolean {
  if (!refer) return false;
  const elements = new Set([element]);
  const types = new Set<Type>();
  const addContent = ({ particle }: ComplexType): boolean =>
    (particle ? leavesOf(particle) : []).every((leaf) => leaf.kind === "element" && elements.add(leaf));

  for (const each of elements) {
    if (
      each.identityConstraints.some((key) => key.name === refer.local && key.namespace === refer.namespace)
    ) {
      return false;
    }
    for (const member of schema.elements) if (member.substitutionGroup === each) elements.add(member);
    if (types.has(each.type)) continue;
    types.add(each.type);
    const hasSubtypes = schema.types.some((type) => type.kind === "complex" && type.base === each.type);
    if (each.type === anyType || hasSubtypes) return false;
    for (
      let type: Type | undefined = each.type;
      type?.kind === "complex" && type !== anyType;
      type = type.base
    ) {
      if (!addContent(type)) return false;
    }
  }
  return true;
}
