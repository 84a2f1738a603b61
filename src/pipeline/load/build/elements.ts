import { XS } from "../../../runtime/xml/index.js";
import { anyType } from "../../schema/builtins.js";
import type { ElementDeclaration, Type } from "../../schema/components.js";
import { RULES } from "../grammar.js";
import { resolveName } from "../names.js";
import type { Definition } from "../symbols.js";
import { flag, type Tag, token, tokens } from "../tree.js";
import { buildAlternatives } from "./alternatives.js";
import {
  allowsXsd11,
  blockOf,
  type Build,
  type Context,
  contextOf,
  type Mutable,
  namespaceOf,
} from "./context.js";
import { documentationOf } from "./documentation.js";
import { buildIdentityConstraints } from "./identity.js";
import { lookUp } from "./lookup.js";
import { leaveElementOpen } from "./open.js";
import { typeOf } from "./types.js";
import { valueConstraintOf } from "./values.js";

export function globalElement(build: Build, definition: Definition): ElementDeclaration {
  let element = build.elements.get(definition);
  if (!element) {
    element = buildElement(contextOf(build, definition), definition.tag);
    build.elements.set(definition, element);
  }
  return element;
}

export function referencedElement(context: Context, tag: Tag, ref: string): ElementDeclaration | undefined {
  const name = resolveName(ref, tag, context.document);
  // A DataSet holds its own schema, by a reference to `xs:schema` that nothing declares.
  const isXsdTag = name?.namespace === XS && (RULES.has(name.local) || name.local === "annotation");
  if (isXsdTag && !context.build.symbols.get("element", name)) return plainElement(XS, name.local, tag);
  const definition = lookUp(context, "element", tag, ref);
  return definition && globalElement(context.build, definition);
}

/** A local element of `xs:anyType`. */
export function plainElement(namespace: string, name: string, { at }: Tag): Mutable<ElementDeclaration> {
  return {
    kind: "element",
    namespace,
    name,
    global: false,
    type: anyType,
    nillable: false,
    abstract: false,
    block: [],
    identityConstraints: [],
    documentation: undefined,
    at,
  };
}

/** Part 1, section 3.3.2. The type, and what depends on it, is filled in when its turn comes. */
export function buildElement(context: Context, tag: Tag): ElementDeclaration {
  const { build, owner } = context;
  const element = plainElement(namespaceOf(context, tag), token(tag, "name")!, tag);
  element.global = tag === owner.tag;
  element.nillable = flag(tag, "nillable") ?? false;
  element.abstract = element.global && (flag(tag, "abstract") ?? false);
  element.block = blockOf(context, tag, ["extension", "restriction", "substitution"]);
  element.documentation = documentationOf(tag);
  element.identityConstraints = buildIdentityConstraints(context, tag);
  build.pending.push(() => {
    const type = element.global ? globalElementType(build, owner, tag) : typeOf(context, tag, () => anyType);
    if (type) Object.assign(element, { type }, valueConstraintOf(context, tag, type));
    leaveElementOpen(context, tag, element);
    const alternatives = buildAlternatives(context, tag);
    if (alternatives.length > 0) element.alternatives = alternatives;
  });
  return element;
}

/** Links an element to the heads of its substitution groups. It has the first one's type unless it names another. */
function globalElementType(build: Build, definition: Definition, from: Tag): Type | undefined {
  return build.substitutions.resolve(definition, from, () => {
    const context = contextOf(build, definition);
    const { tag } = definition;
    const names = tokens(tag, "substitutionGroup") ?? [];
    if (names.length === 0) return typeOf(context, tag, () => anyType);
    if (names.length > 1) allowsXsd11(context, tag, "more than one substitution group");
    const heads = names.flatMap((text) => lookUp(context, "element", tag, text) ?? []);
    const [first, ...further] = heads.map((head) => globalElement(build, head));
    const element: Mutable<ElementDeclaration> = globalElement(build, definition);
    element.substitutionGroup = first;
    if (further.length > 0) element.furtherHeads = further;
    // Every head is resolved, so that a circle through any of them is found.
    const [inherited] = heads.map((head) => globalElementType(build, head, tag));
    return typeOf(context, tag, () => inherited);
  });
}
