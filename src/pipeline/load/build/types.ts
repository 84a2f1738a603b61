import { quote } from "../../../runtime/base/index.js";
import { isBuiltinName, type XsdVersion } from "../../../runtime/datatypes/index.js";
import { type QName, XS } from "../../../runtime/xml/index.js";
import { anyType, builtin } from "../../schema/builtins.js";
import type { SimpleType, Type } from "../../schema/components.js";
import { resolveName } from "../names.js";
import type { Definition } from "../symbols.js";
import { childNamed, type Tag, token } from "../tree.js";
import { buildComplexType } from "./complex-types.js";
import { type Build, type Context, contextOf } from "./context.js";
import { lookUp } from "./lookup.js";
import { isOpen, OPEN_TEXT } from "./open.js";
import { buildSimpleType } from "./simple-types.js";

export function builtinNamed({ namespace, local }: QName, version: XsdVersion): Type | undefined {
  if (namespace !== XS) return undefined;
  return isBuiltinName(local, version) ? builtin(local) : local === "anyType" ? anyType : undefined;
}

export function globalType(
  build: Build,
  definition: Definition,
  from: Tag = definition.tag,
): Type | undefined {
  const context = contextOf(build, definition);
  const { tag } = definition;
  return tag.local === "simpleType"
    ? build.simpleTypes.resolve(definition, from, () => buildSimpleType(context, tag))
    : build.complexTypes.resolve(definition, from, () => buildComplexType(context, tag));
}

/** The type that a reference on `tag` names. */
export function namedType(context: Context, tag: Tag, text: string): Type | undefined {
  const found = findType(context, tag, text);
  return found && "space" in found ? globalType(context.build, found, tag) : found;
}

export function namedSimpleType(context: Context, tag: Tag, text: string): SimpleType | undefined {
  const found = findType(context, tag, text);
  if (!found) return undefined;
  if ("space" in found && isOpen(context.build, "type", found)) return OPEN_TEXT;
  if ("space" in found ? found.tag.local === "complexType" : found.kind === "complex") {
    return context.build.problems.error(
      tag,
      `${quote(text)} is a complex type, but a simple one is needed here`,
    );
  }
  return ("space" in found ? globalType(context.build, found, tag) : found) as SimpleType | undefined;
}

export function anonymousSimpleType(context: Context, tag: Tag): SimpleType | undefined {
  return context.build.simpleTypes.resolve(undefined, tag, () => buildSimpleType(context, tag));
}

/** The simple type that a tag names in `attribute` or holds as a child, or else what `otherwise` gives. */
export function simpleTypeOf(
  context: Context,
  tag: Tag,
  attribute: string,
  otherwise: () => SimpleType | undefined,
): SimpleType | undefined {
  const text = token(tag, attribute);
  const inline = childNamed(tag, "simpleType");
  if (inline && text !== undefined) return reportTwoTypes(context, tag, attribute);
  if (inline) return anonymousSimpleType(context, inline);
  return text === undefined ? otherwise() : namedSimpleType(context, tag, text);
}

/** The type that a tag names in `type` or holds as a child, or else what `otherwise` gives. */
export function typeOf(context: Context, tag: Tag, otherwise: () => Type | undefined): Type | undefined {
  const text = token(tag, "type");
  const inline = childNamed(tag, "simpleType", "complexType");
  if (!inline) return text === undefined ? otherwise() : namedType(context, tag, text);
  if (text !== undefined) return reportTwoTypes(context, tag, "type");
  if (inline.local === "simpleType") return anonymousSimpleType(context, inline);
  return context.build.complexTypes.resolve(undefined, inline, () => buildComplexType(context, inline));
}

function reportTwoTypes({ build }: Context, tag: Tag, attribute: string): undefined {
  return build.problems.error(tag, `xs:${tag.local} has both "${attribute}" and a type of its own: keep one`);
}

function findType(context: Context, tag: Tag, text: string): Type | Definition | undefined {
  const { version, symbols, problems } = context.build;
  const name = resolveName(text, tag, context.document);
  const found = name && builtinNamed(name, version);
  if (found) return found;
  const isTooNew = name && builtinNamed(name, "1.1") && !symbols.get("type", name);
  return isTooNew ? problems.needXsd11(tag, `the type xs:${name.local}`) : lookUp(context, "type", tag, text);
}
