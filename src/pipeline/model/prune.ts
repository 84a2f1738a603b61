/** The `root` option: what some global elements reach. */
import { descendants } from "../../runtime/base/index.js";
import { InputError } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/suggest.js";
import type { Component, ElementDeclaration, Particle, Schema, Type } from "../schema/components.js";
import { headsOf, typesOf } from "../schema/elements.js";
import { isGroup } from "../schema/particles.js";
import { wildcardAllows } from "./content/ambiguity.js";
import { partsOf, type Survey } from "./survey.js";

const MAX_LISTED = 8;

export interface RootOptions {
  readonly roots: readonly string[];
  readonly rootsOnly?: boolean;
  /** The table keeps the documentation of what is left. */
  readonly docs?: boolean | undefined;
}

export interface Pruned {
  readonly schema: Schema;
  readonly isKept: (component: Component) => boolean;
  /** Missing where a document may start with any global element. */
  readonly documents?: ReadonlySet<ElementDeclaration> | undefined;
}

export function prune(schema: Schema, survey: Survey, options: RootOptions): Pruned {
  const { roots } = options;
  if (roots.length === 0) return { schema, isKept: () => true };
  const kept = new Set<Component>();
  /** The elements that can occur, as opposed to heads that are only named; and the same for types. */
  const occurring = new Set<ElementDeclaration>();
  const declared = new Set<Type>();
  const needed = new Set<Type>();

  const occur = (element: ElementDeclaration): void => {
    if (occurring.has(element)) return;
    occurring.add(element);
    for (const each of [element, ...descendants({ get: headsOf }, element)]) {
      kept.add(each);
      for (const type of typesOf(each)) needed.add(type);
    }
    typesOf(element).forEach(declare);
  };
  const declare = (type: Type): void => {
    if (declared.has(type)) return;
    declared.add(type);
    // Every type derives from the built-in ones, so those bring none along.
    if (!schemaTypes.has(type)) return;
    for (const subtype of survey.subtypes(type)) if (subtype.name !== undefined) needed.add(subtype);
  };
  const visit = ({ term }: Particle): void => {
    if (term.kind === "element") {
      for (const element of [term, ...survey.substitutes(term)]) occur(element);
    } else if (!isGroup(term)) {
      if (term.process === "strict")
        schema.elements.filter((e) => wildcardAllows(term, e.namespace)).forEach(occur);
    } else if (!kept.has(term)) {
      kept.add(term);
      term.particles.forEach(visit);
    }
  };

  const schemaTypes = new Set(schema.types);
  for (const root of roots) findElements(schema, root).forEach(occur);
  const documents = onlyRoots(schema, survey, options);
  documents?.forEach(occur);
  for (const type of needed) {
    kept.add(type);
    for (const part of partsOf(type)) needed.add(part);
    if (type.kind !== "complex") continue;
    if (type.particle) visit(type.particle);
    if (type.openContent) visit({ min: 0, max: Infinity, term: type.openContent.wildcard });
    const wildcard = type.attributeWildcard?.process === "strict" ? type.attributeWildcard : undefined;
    const admitted = wildcard ? schema.attributes.filter((a) => wildcardAllows(wildcard, a.namespace)) : [];
    for (const attribute of [...type.attributes.map((use) => use.declaration), ...admitted]) {
      kept.add(attribute);
      needed.add(attribute.type);
    }
  }

  const isKept = (component: Component): boolean => kept.has(component);
  const { elements, attributes, types } = schema;
  return {
    schema: {
      ...schema,
      elements: elements.filter(isKept),
      attributes: attributes.filter(isKept),
      types: types.filter(isKept),
    },
    isKept,
    documents,
  };
}

/** No document starts with an abstract element, so that stands for its substitutes. */
function onlyRoots(
  schema: Schema,
  survey: Survey,
  { roots, rootsOnly }: RootOptions,
): ReadonlySet<ElementDeclaration> | undefined {
  if (!rootsOnly) return undefined;
  const named = roots.flatMap((root) => findElements(schema, root));
  return new Set(named.flatMap((element) => (element.abstract ? survey.substitutes(element) : element)));
}

export function findElements(schema: Schema, root: string): ElementDeclaration[] {
  const found = schema.elements.filter((element) => spellingsOf(element, schema).includes(root));
  if (found.length > 0) return found;
  const names = [...new Set(schema.elements.map(({ name }) => name))];
  const rest = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : "";
  const hint =
    didYouMean(root, names) || `; it has ${names.slice(0, MAX_LISTED).join(", ") || "none"}${rest}`;
  throw new InputError(`root: the schema has no global element "${root}"${hint}`);
}

/** The ways in which an option may name a global component: `name`, `{uri}name` and `prefix:name`. */
export function spellingsOf(
  { name = "", namespace }: Component & { name?: string | undefined },
  schema: Schema,
): string[] {
  return [name, `{${namespace}}${name}`, `${schema.prefixes.get(namespace)}:${name}`];
}
