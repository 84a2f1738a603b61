/** `xs:unique` for fields with `where`: XSD cannot give each its own element, but can keep one from occurring twice. */
import type {
  ComplexType,
  ElementDeclaration,
  IdentityConstraint,
  Schema,
  Type,
} from "../../schema/components.js";
import { elementsOf } from "./context.js";

/** In an element of the type `owner`, no two children of this name agree in all of these attributes. */
export interface Distinction {
  readonly owner: ComplexType;
  readonly child: ElementDeclaration;
  readonly attributes: readonly string[];
}

/** A constraint stands on an element, so each one of such a type gets its own. */
export function addUniques(
  { elements, types, prefixes }: Schema,
  distinctions: readonly Distinction[],
): void {
  const declaredIn = (type: Type): ElementDeclaration[] =>
    type.kind === "complex" && type.particle ? elementsOf(type.particle) : [];
  const declarations = new Set([...elements, ...types.flatMap(declaredIn)]);
  let count = 0;
  // The loop also meets the declarations that it adds.
  for (const declaration of declarations) {
    const { type, namespace } = declaration;
    for (const each of declaredIn(type)) declarations.add(each);
    const identityConstraints = distinctions
      .filter(({ owner }) => derives(type, owner))
      .map(({ child, attributes }): IdentityConstraint => ({
        kind: "unique",
        namespace,
        name: `${child.name}Once${++count}`,
        selector: child.namespace ? `${prefixes.get(child.namespace)}:${child.name}` : child.name,
        fields: attributes.map((name) => `@${name}`),
      }));
    Object.assign(declaration, { identityConstraints });
  }
}

function derives(type: Type | undefined, ancestor: ComplexType): boolean {
  return type === ancestor || (type?.kind === "complex" && derives(type.base, ancestor));
}
