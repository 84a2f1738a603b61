import { XML, XSI } from "../../../runtime/xml/index.js";
import { builtin } from "../../schema/builtins.js";
import type {
  AttributeDeclaration,
  AttributeUse,
  ComplexType,
  Type,
  Wildcard,
} from "../../schema/components.js";
import { resolveName } from "../names.js";
import type { Definition } from "../symbols.js";
import { expandedName, flag, type Tag, token } from "../tree.js";
import { type Build, type Context, contextOf, namespaceOf } from "./context.js";
import { documentationOf } from "./documentation.js";
import { lookUp } from "./lookup.js";
import { simpleTypeOf } from "./types.js";
import { valueConstraintOf } from "./values.js";
import { admits, buildWildcard, intersect, unite } from "./wildcards.js";

/** What a type or an attribute group declares itself. Names are expanded. */
export interface AttributeSet {
  readonly uses: ReadonlyMap<string, AttributeUse>;
  /** Only those prohibited directly: a prohibition in a group has no effect (part 1, section 3.4.2). */
  readonly prohibited: ReadonlySet<string>;
  readonly wildcard: Wildcard | undefined;
  readonly requiredXsi?: readonly string[];
}

export function globalAttribute(build: Build, definition: Definition): AttributeDeclaration | undefined {
  if (!build.attributes.has(definition)) {
    build.attributes.set(definition, buildDeclaration(contextOf(build, definition), definition.tag));
  }
  return build.attributes.get(definition);
}

export function globalAttributeGroup(
  build: Build,
  definition: Definition,
  from: Tag,
): AttributeSet | undefined {
  return build.attributeGroups.resolve(definition, from, () =>
    buildAttributeSet(contextOf(build, definition), definition.tag),
  );
}

/** The group that the schema's `defaultAttributes` adds to a complex type (XSD 1.1 part 1, section 3.4.2.4). */
export function defaultAttributesOf(context: Context, type: Tag): AttributeSet | undefined {
  const { root } = context.document;
  const ref = token(root, "defaultAttributes");
  const applies = context.build.version === "1.1" && flag(type, "defaultAttributesApply") !== false;
  return applies && ref !== undefined ? referencedGroup(context, root, ref) : undefined;
}

function referencedGroup(context: Context, tag: Tag, ref: string): AttributeSet | undefined {
  const definition = lookUp(context, "attributeGroup", tag, ref);
  return definition && globalAttributeGroup(context.build, definition, tag);
}

export function buildAttributeSet(context: Context, parent: Tag, defaults?: AttributeSet): AttributeSet {
  const uses = new Map<string, AttributeUse>();
  const prohibited = new Set<string>();
  const wildcards: Wildcard[] = [];
  const requiredXsi: string[] = [];
  const addGroup = (tag: Tag, group: AttributeSet | undefined): void => {
    for (const use of group?.uses.values() ?? []) addUse(context, tag, uses, use);
    if (group?.wildcard) wildcards.push(group.wildcard);
    requiredXsi.push(...(group?.requiredXsi ?? []));
  };
  for (const tag of parent.children) {
    const xsi = instanceAttributeOf(context, tag);
    if (xsi !== undefined) {
      if (context.build.version === "1.1" && token(tag, "use") === "required") requiredXsi.push(xsi);
    } else if (tag.local === "attribute") {
      const use = buildUse(context, tag);
      if (use && token(tag, "use") === "prohibited") prohibited.add(keyOf(use));
      else if (use) addUse(context, tag, uses, use);
    } else if (tag.local === "attributeGroup") {
      addGroup(tag, referencedGroup(context, tag, token(tag, "ref")!));
    } else if (tag.local === "anyAttribute") {
      wildcards.unshift(buildAttributeWildcard(context, tag));
    }
  }
  addGroup(parent, defaults);
  const wildcard = wildcards.length > 0 ? wildcards.reduce(intersect) : undefined;
  return { uses, prohibited, wildcard, requiredXsi };
}

/** The `xsi:` attribute that a tag refers to. Those are allowed everywhere, and the runtime looks after them. */
function instanceAttributeOf({ document }: Context, tag: Tag): string | undefined {
  const ref = tag.local === "attribute" ? token(tag, "ref") : undefined;
  const name = ref === undefined ? undefined : resolveName(ref, tag, document);
  return name?.namespace === XSI ? name.local : undefined;
}

/** A type's own attributes together with its base's (part 1, section 3.4.2). */
export function inheritAttributes(
  context: Context,
  tag: Tag,
  own: AttributeSet,
  base: Type,
  derivation: ComplexType["derivation"],
): Pick<ComplexType, "attributes" | "attributeWildcard" | "requiredXsi"> {
  const inherited = base.kind === "complex" ? base : undefined;
  const uses = new Map(inherited?.attributes.map((use) => [keyOf(use), use]));
  let attributeWildcard = own.wildcard;
  if (derivation === "restriction") {
    for (const key of own.prohibited) uses.delete(key);
    for (const [key, use] of own.uses) uses.set(key, use);
  } else {
    for (const use of own.uses.values()) addUse(context, tag, uses, use);
    const wildcard = inherited?.attributeWildcard;
    if (wildcard) attributeWildcard = own.wildcard ? unite(own.wildcard, wildcard) : wildcard;
  }
  const requiredXsi = [...new Set([...(inherited?.requiredXsi ?? []), ...(own.requiredXsi ?? [])])];
  return {
    attributes: [...uses.values()],
    attributeWildcard,
    ...(requiredXsi.length > 0 && { requiredXsi }),
  };
}

function keyOf({ declaration }: AttributeUse): string {
  return expandedName(declaration.namespace, declaration.name);
}

/** An attribute that comes twice, saying the same, does no harm. */
function addUse({ build }: Context, tag: Tag, uses: Map<string, AttributeUse>, use: AttributeUse): void {
  const first = uses.get(keyOf(use));
  if (!first) uses.set(keyOf(use), use);
  else if (
    first.declaration.type !== use.declaration.type ||
    first.required !== use.required ||
    first.default !== use.default ||
    first.fixed !== use.fixed
  ) {
    build.problems.error(tag, `attribute "${use.declaration.name}" is declared twice, differently`);
  }
}

function buildUse(context: Context, tag: Tag): AttributeUse | undefined {
  const ref = token(tag, "ref");
  const required = token(tag, "use") === "required";
  if (ref === undefined) {
    const declaration = buildDeclaration(context, tag);
    if (!declaration) return undefined;
    const { default: preset, fixed, inheritable } = declaration;
    return { declaration, required, default: preset, fixed, inheritable };
  }
  const definition = lookUp(context, "attribute", tag, ref);
  const declaration = definition && globalAttribute(context.build, definition);
  if (!declaration) return undefined;
  const own = valueConstraintOf(context, tag, declaration.type);
  const value = own && (own.fixed !== undefined || declaration.fixed === undefined) ? own : declaration;
  const documentation = documentationOf(tag);
  const inheritable = flag(tag, "inheritable") ?? declaration.inheritable;
  return { declaration, required, default: value.default, fixed: value.fixed, inheritable, documentation };
}

function buildDeclaration(context: Context, tag: Tag): AttributeDeclaration | undefined {
  const type = simpleTypeOf(context, tag, "type", () => builtin("anySimpleType"));
  if (!type) return undefined;
  return {
    namespace: namespaceOf(context, tag),
    name: token(tag, "name")!,
    global: tag === context.owner.tag,
    type,
    ...valueConstraintOf(context, tag, type),
    inheritable: flag(tag, "inheritable"),
    documentation: documentationOf(tag),
    at: tag.at,
  };
}

/** A strict wildcard needs declarations, so in a schema that imports the `xml:` attributes it puts them to use. */
function buildAttributeWildcard(context: Context, tag: Tag): Wildcard {
  const { build, document } = context;
  const wildcard = buildWildcard(context, tag);
  if (wildcard.process === "strict" && admits(wildcard, XML) && document.imports.has(XML)) {
    for (const local of ["base", "id", "lang", "space"]) {
      build.used.add(build.symbols.get("attribute", { namespace: XML, local })!);
    }
  }
  return wildcard;
}
