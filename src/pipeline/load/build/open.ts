/** `unresolved: "any"`: stand-ins for what nothing defines. They admit whatever a definition could. */
import { memo } from "../../../runtime/base/index.js";
import { type QName, XS } from "../../../runtime/xml/index.js";
import { anyType, builtin } from "../../schema/builtins.js";
import type {
  ComplexType,
  ElementDeclaration,
  Particle,
  SimpleType,
  Wildcard,
} from "../../schema/components.js";
import { builtInDocument } from "../known-schemas.js";
import { resolveName } from "../names.js";
import type { Problems } from "../problems.js";
import type { Definition, Space } from "../symbols.js";
import { childNamed, expandedName, type Tag, token } from "../tree.js";
import type { AttributeSet } from "./attributes.js";
import type { Build, Context, Mutable } from "./context.js";
import { plainElement } from "./elements.js";
import { builtinNamed } from "./types.js";
import { admits } from "./wildcards.js";

/** Stands for a simple type. */
export const OPEN_TEXT: SimpleType = {
  kind: "restriction",
  namespace: XS,
  base: builtin("string"),
  facets: {},
};

const ANYTHING: Wildcard = { kind: "wildcard", namespaces: [], negated: true, process: "skip", open: true };
const ANY_CHILDREN: Particle = { min: 0, max: Infinity, term: ANYTHING };

export function isOpen({ symbols, problems }: Build, space: Space, name: QName): boolean {
  if (symbols.get(space, name) || (space === "type" && builtinNamed(name, "1.1"))) return false;
  return isMissing(problems, name) || problems.isTolerant;
}

/** Whether a name is of a schema that was not found or of a definition that was skipped. Each has a warning of its own. */
export function isMissing(problems: Problems, name: QName): boolean {
  return problems.wasSkipped(name) || (name.namespace !== XS && problems.leavesOpen(name.namespace));
}

/** The name of a type. No document shows it, so one with an undeclared prefix can be left open as it is spelled. */
export function typeName({ document }: Context, tag: Tag, text: string): QName {
  return resolveName(text, tag, document) ?? { namespace: "", local: text };
}

/** Whether an attribute of `tag` names a type that is left open. */
export function namesOpenType(context: Context, tag: Tag, attribute: string): boolean {
  const text = token(tag, attribute);
  return text !== undefined && isOpen(context.build, "type", typeName(context, tag, text));
}

/** What a facet means depends on the built-in type under it, which for these is not known. */
export function isOpenText(type: SimpleType): boolean {
  return type === OPEN_TEXT || (type.kind === "restriction" && isOpenText(type.base));
}

/** Marks an element whose type is not known. Its node keeps `xsi:nil` and `xsi:type` like any other attribute. */
export function leaveElementOpen(context: Context, tag: Tag, element: Mutable<ElementDeclaration>): void {
  if (element.type !== anyType) return;
  if (element.substitutionGroup?.open || namesOpenType(context, tag, "type")) {
    Object.assign(element, { open: true, nillable: false, default: undefined, fixed: undefined });
  }
}

/** Whether a strict wildcard would ask for declarations that cannot be had. */
export function admitsOpen({ problems }: Build, wildcard: Wildcard): boolean {
  return problems
    .missing()
    .some((namespace) => admits(wildcard, namespace) && problems.leavesOpen(namespace));
}

/** The content of a type whose base is left open. `wrapper` is its `xs:simpleContent` or `xs:complexContent`. */
export function openDerivation(
  { document: { namespace } }: Context,
  wrapper: Tag,
  own: { mixed: boolean; particle: Particle | undefined; attributes: AttributeSet },
): Omit<ComplexType, "kind" | "namespace" | "abstract" | "block"> {
  const attributes = { attributes: [...own.attributes.uses.values()], attributeWildcard: ANYTHING };
  if (wrapper.local === "simpleContent") {
    return {
      base: OPEN_TEXT,
      derivation: "extension",
      mixed: false,
      simpleContent: OPEN_TEXT,
      ...attributes,
    };
  }
  // A restriction repeats the children that it keeps; an extension's follow those of its base.
  const particles = [ANY_CHILDREN, ...(own.particle ? [own.particle] : [])];
  const extended: Particle = { min: 1, max: 1, term: { kind: "sequence", namespace, particles } };
  const isWhole = childNamed(wrapper, "restriction") || own.particle?.term.kind === "all";
  const particle = isWhole ? own.particle : extended;
  return { base: anyType, derivation: "restriction", mixed: own.mixed, particle, ...attributes };
}

/** A definition whose component is built already. A type's is `xs:anyType`. */
export function standIn(build: Build, space: Space, { namespace, local }: QName, from: Tag): Definition {
  return memo(build.standIns, `${space} ${expandedName(namespace, local)}`, () => {
    const tag = { ...from, at: undefined };
    const definition: Definition = {
      space,
      namespace,
      local,
      tag,
      document: builtInDocument(tag, namespace),
      generation: 1,
    };
    if (space === "element") {
      build.elements.set(definition, { ...plainElement(namespace, local, tag), global: true, open: true });
      build.substitutions.resolve(definition, from, () => anyType);
      build.used.add(definition);
    } else if (space === "attribute") {
      build.attributes.set(definition, { namespace, name: local, global: true, type: builtin("string") });
      build.used.add(definition);
    } else if (space === "group") {
      build.groups.resolve(definition, from, () => ({
        kind: "sequence",
        namespace,
        particles: [ANY_CHILDREN],
      }));
    } else if (space === "attributeGroup") {
      const attributes: AttributeSet = { uses: new Map(), prohibited: new Set(), wildcard: ANYTHING };
      build.attributeGroups.resolve(definition, from, () => attributes);
    } else {
      build.complexTypes.resolve(definition, from, () => anyType);
    }
    return definition;
  });
}
