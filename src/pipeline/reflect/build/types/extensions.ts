import type { AttributeUse, ComplexType, Type } from "../../../schema/components.js";
import { complexType, type Context, type Origin } from "../context.js";
import { withName } from "../names.js";

/** A type with the content of `value`, which is complete, and more attributes. */
export function withAttributes(
  context: Context,
  value: Type,
  added: readonly AttributeUse[],
  site: Origin,
): ComplexType {
  const extension = (): Partial<ComplexType> => ({
    base: withName(context, value, site),
    derivation: "extension",
  });
  const type = complexType(site.namespace);
  if (value.kind !== "complex") return { ...type, ...extension(), simpleContent: value, attributes: added };
  const { mixed, simpleContent, attributeWildcard, particle } = value;
  return {
    ...type,
    mixed,
    simpleContent,
    attributeWildcard,
    attributes: [...value.attributes, ...added],
    // What has no name cannot be extended, so its content is said again.
    ...(value.name !== undefined || simpleContent ? extension() : { particle }),
  };
}
