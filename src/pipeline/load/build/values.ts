import { toLiteral, ValueError } from "../../../runtime/datatypes/index.js";
import type { SimpleType, Type, ValueConstraint } from "../../schema/components.js";
import type { Tag } from "../tree.js";
import type { Context } from "./context.js";

/** A value that stands on `tag` as a schema literal, or what is wrong with it. */
export function literalOf({ build }: Context, tag: Tag, type: SimpleType, text: string): string | ValueError {
  const resolve = (prefix: string): string | undefined => {
    const namespace = tag.scope.resolve(prefix);
    if (namespace) build.prefixes.mention(namespace);
    return namespace;
  };
  try {
    return toLiteral(build.datatypeOf(type), text, { resolve });
  } catch (error) {
    if (error instanceof ValueError) return error;
    throw error;
  }
}

/** The `default` or `fixed` of an element or attribute (cos-valid-default). */
export function valueConstraintOf(context: Context, tag: Tag, type: Type): ValueConstraint | undefined {
  const { problems } = context.build;
  const kind = tag.attributes.has("fixed") ? "fixed" : "default";
  const text = tag.attributes.get(kind);
  if (text === undefined) return undefined;
  if (kind === "fixed" && (tag.attributes.get("default") ?? text) !== text) {
    return problems.error(tag, `xs:${tag.local} has both "default" and "fixed": keep one`);
  }
  const simple = type.kind === "complex" ? type.simpleContent : type;
  if (!simple) {
    if (type.kind === "complex" && type.mixed) return { [kind]: text };
    return problems.error(tag, `an element whose type allows no text cannot have a ${kind} value`);
  }
  const literal = literalOf(context, tag, simple, text);
  if (literal instanceof ValueError)
    return problems.refuseValue(tag, `invalid ${kind} value: ${literal.message}`);
  return { [kind]: literal };
}
