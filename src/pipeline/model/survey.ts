/** Finds every type of a schema, the anonymous ones with what they are named after, and how they are related. */
import { descendants, groupBy, groupByEach } from "../../runtime/base/index.js";
import { operandsOf } from "../../runtime/table/index.js";
import { anyType } from "../schema/builtins.js";
import type {
  AttributeDeclaration,
  ComplexType,
  ElementDeclaration,
  ModelGroup,
  Particle,
  Schema,
  SimpleType,
  Type,
  TypeAlternative,
} from "../schema/components.js";
import { headsOf } from "../schema/elements.js";
import { isGroup } from "../schema/particles.js";

/** Where an anonymous type stands. */
export interface Home {
  /** The element or attribute that it is the type of; missing for a part of a named simple type. */
  readonly declaration: ElementDeclaration | AttributeDeclaration | undefined;
  /** The type or named group around that; missing for a global declaration. */
  readonly parent: Type | ModelGroup | undefined;
}

export interface Survey {
  /** Named types first; an anonymous type comes after the one that it stands in. */
  readonly types: readonly Type[];
  readonly homes: ReadonlyMap<Type, Home>;
  /** The types that derive from a type, at any remove. */
  subtypes(type: Type): Type[];
  /** The elements that a reference to this one admits: itself unless it is abstract, then its substitutes. */
  substitutes(head: ElementDeclaration): readonly ElementDeclaration[];
  /** The types of the elements that have alternatives. */
  readonly selectable: ReadonlySet<Type>;
  /** The namespaces whose types have children in no namespace. */
  readonly unqualified: ReadonlySet<string>;
}

export function survey(schema: Schema): Survey {
  const types = new Set<Type>(schema.types);
  const homes = new Map<Type, Home>();
  const groups = new Set<ModelGroup>();
  const unqualified = new Set<string>();
  const selectable = new Set<Type>();

  const found = (type: Type, home: Home): void => {
    if (type.kind === "builtin" || type === anyType || types.has(type)) return;
    types.add(type);
    if (type.name === undefined) homes.set(type, home);
  };
  const foundAlternatives = (element: ElementDeclaration, parent: Home["parent"]): void => {
    for (const alternative of element.alternatives ?? []) {
      selectable.add(element.type).add(alternative.type);
      // The element would give all their types one name, so each stands in a namesake that says which it is.
      const name = [element.name, ...distinctionOf(alternative)].join("_");
      found(alternative.type, {
        declaration: { ...element, name, documentation: alternative.documentation },
        parent,
      });
    }
  };
  const visitParticle = ({ term }: Particle, parent: Type | ModelGroup): void => {
    if (term.kind === "element") {
      if (term.namespace === "") unqualified.add(parent.namespace);
      found(term.type, { declaration: term, parent });
      foundAlternatives(term, parent);
    } else if (isGroup(term) && !groups.has(term)) {
      groups.add(term);
      for (const particle of term.particles) visitParticle(particle, term.name === undefined ? parent : term);
    }
  };

  // A member of a substitution group may borrow its head's anonymous type, which the head is to name.
  for (const declaration of [...schema.elements, ...schema.attributes]) {
    const isBorrowed = "kind" in declaration && declaration.substitutionGroup?.type === declaration.type;
    if (!isBorrowed) found(declaration.type, { declaration, parent: undefined });
  }
  for (const element of schema.elements) foundAlternatives(element, undefined);
  for (const type of types) {
    for (const part of partsOf(type)) found(part, { declaration: undefined, parent: type });
    if (type.kind !== "complex") continue;
    if (type.particle) visitParticle(type.particle, type);
    for (const { declaration } of type.attributes) found(declaration.type, { declaration, parent: type });
  }

  const byBase = groupBy(types, (type) => ("base" in type ? type.base : undefined));
  const byHead = groupByEach(schema.elements, headsOf);
  const substitutes = new Map<ElementDeclaration, ElementDeclaration[]>();
  return {
    types: [...types],
    homes,
    unqualified,
    selectable,
    subtypes: (type) => descendants<Type>(byBase, type),
    substitutes(head) {
      let members = substitutes.get(head);
      if (!members) {
        const others = head.block.includes("substitution")
          ? []
          : descendants<ElementDeclaration>(byHead, head);
        substitutes.set(head, (members = [head, ...others].filter((element) => !element.abstract)));
      }
      return members;
    },
  };
}

/** A word that tells an alternative from the others: the first string in its test, or else the attribute. */
function distinctionOf({ test }: TypeAlternative): string[] {
  const operands = test ? operandsOf(test) : [];
  const strings = operands.flatMap((each) => ("string" in each ? each.string : []));
  const attributes = operands.flatMap((each) => ("attribute" in each ? each.attribute.local : []));
  return [...strings, ...attributes]
    .filter((word) => /^[\p{L}\p{N}][-.\p{L}\p{N}_ ]{0,40}$/u.test(word))
    .slice(0, 1);
}

/** The types that a type is made from. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "builtin":
      return [];
    case "restriction":
      return [type.base];
    case "list":
      return [type.item];
    case "union":
      return type.members;
    case "complex":
      return [type.base, type.simpleContent].filter((part) => part !== undefined);
  }
}

export function isComplex(type: Type): type is ComplexType {
  return type.kind === "complex";
}

/** The type whose class a type's class would extend. */
export function complexBase({ base }: ComplexType): ComplexType | undefined {
  return base?.kind === "complex" && base !== anyType ? base : undefined;
}

/** Nearest first. */
export function ancestorsOf(type: ComplexType): ComplexType[] {
  const base = complexBase(type);
  return base ? [base, ...ancestorsOf(base)] : [];
}

/** What a simple type restricts in the end: a built-in type, a list or a union. */
export function rootOf(type: SimpleType): Exclude<SimpleType, { kind: "restriction" }> {
  return type.kind === "restriction" ? rootOf(type.base) : type;
}

export function derivesFrom(type: Type, ancestor: Type): boolean {
  return type === ancestor || ("base" in type && type.base !== undefined && derivesFrom(type.base, ancestor));
}
