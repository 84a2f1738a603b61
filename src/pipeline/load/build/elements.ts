import { XS } from "../../../runtime/xml/index.js";
import { anyType } from "../../schema/builtins.js";
import type { ElementDeclaration, Type } from "../../schema/components.js";
import { needsXsd11, RULES } from "../grammar.js";
import { resolveName } from "../names.js";
import type { Definition } from "../symbols.js";
import { childNamed, childrenNamed, flag, type Tag, token, tokens } from "../tree.js";
import { buildComplexType } from "./complex-types.js";
import { blockOf, type Build, type Context, contextOf, type Mutable, namespaceOf } from "./context.js";
import { documentationOf } from "./documentation.js";
import { buildIdentityConstraint } from "./identity.js";
import { lookUp } from "./lookup.js";
import { anonymousSimpleType, namedType, reportTwoTypes } from "./types.js";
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
  element.identityConstraints = childrenNamed(tag, "key", "keyref", "unique").flatMap(
    (child) => buildIdentityConstraint(context, child) ?? [],
  );
  build.pending.push(() => {
    const type = element.global ? globalElementType(build, owner, tag) : typeOf(context, tag, anyType);
    if (type) Object.assign(element, { type }, valueConstraintOf(context, tag, type));
  });
  return element;
}

/** Links an element to the head of its substitution group, whose type it has unless it names another. */
function globalElementType(build: Build, definition: Definition, from: Tag): Type | undefined {
  return build.substitutions.resolve(definition, from, () => {
    const context = contextOf(build, definition);
    const { tag } = definition;
    const [text, second] = tokens(tag, "substitutionGroup") ?? [];
    if (text === undefined) return typeOf(context, tag, anyType);
    if (second) build.problems.error(tag, needsXsd11("more than one substitution group"));
    const head = lookUp(context, "element", tag, text);
    const element: Mutable<ElementDeclaration> = globalElement(build, definition);
    element.substitutionGroup = head && globalElement(build, head);
    return typeOf(context, tag, head && globalElementType(build, head, tag));
  });
}

function typeOf(context: Context, tag: Tag, otherwise: Type | undefined): Type | undefined {
  const text = token(tag, "type");
  const inline = childNamed(tag, "simpleType", "complexType");
  if (!inline) return text === undefined ? otherwise : namedType(context, tag, text);
  if (text !== undefined) return reportTwoTypes(context, tag, "type");
  if (inline.local === "simpleType") return anonymousSimpleType(context, inline);
  return context.build.complexTypes.resolve(undefined, inline, () => buildComplexType(context, inline));
}
