import { quote } from "../../../runtime/base/index.js";
import { type Facets, ValueError } from "../../../runtime/datatypes/index.js";
import { WCF_SERIALIZATION } from "../../../runtime/xml/index.js";
import type { LiteralAnnotation, RestrictionType, SimpleType } from "../../schema/components.js";
import { facetProblems } from "../../schema/facet-problems.js";
import { FACET_NAMES } from "../grammar.js";
import { childrenNamed, type Tag } from "../tree.js";
import type { Context, Mutable } from "./context.js";
import { annotationsOf, documentationOf, textOf } from "./documentation.js";
import { isOpenText } from "./open.js";
import { literalOf } from "./values.js";

/** The facets that an `xs:restriction` puts on `base`. */
export function buildFacets(
  context: Context,
  restriction: Tag,
  base: SimpleType,
): Pick<RestrictionType, "facets" | "literals"> | undefined {
  if (isOpenText(base)) return { facets: {} };
  const { problems, datatypeOf } = context.build;
  const errorsBefore = problems.errorCount;
  const facets: Mutable<Facets> = {};
  const literals = new Map<string, LiteralAnnotation>();
  const enumeration: string[] = [];
  const pattern: string[] = [];
  const tags: Partial<Record<keyof Facets, Tag[]>> = {};

  for (const tag of childrenNamed(restriction, ...FACET_NAMES)) {
    const name = tag.local as keyof Facets;
    (tags[name] ??= []).push(tag);
    const text = tag.attributes.get("value")!;
    const value = text.trim();
    switch (name) {
      case "pattern":
        (facets.pattern = pattern).push(text);
        break;
      case "enumeration": {
        // What is wrong with a member is for `facetProblems` to say, which knows whether it does harm.
        const found = literalOf(context, tag, base, text);
        const literal = found instanceof ValueError ? text : found;
        (facets.enumeration = enumeration).push(literal);
        const annotation = annotationOf(context, tag);
        if (annotation && !literals.has(literal)) literals.set(literal, annotation);
        break;
      }
      case "whiteSpace":
        if (value === "preserve" || value === "replace" || value === "collapse") facets.whiteSpace = value;
        else
          problems.error(tag, `whiteSpace cannot be ${quote(text)}: expected preserve, replace or collapse`);
        break;
      case "explicitTimezone":
        if (value === "required" || value === "prohibited" || value === "optional") facets[name] = value;
        else
          problems.error(tag, `${name} cannot be ${quote(text)}: expected required, prohibited or optional`);
        break;
      case "minInclusive":
      case "minExclusive":
      case "maxInclusive":
      case "maxExclusive":
        facets[name] = value;
        break;
      default:
        if (/^(?:\+?\d+|-0+)$/.test(value))
          facets[name] = Math.min(Math.abs(+value), Number.MAX_SAFE_INTEGER);
        else problems.error(tag, `${name} cannot be ${quote(text)}: expected a whole number, 0 or more`);
    }
  }

  for (const { facet, index = 0, message, harmless } of facetProblems(datatypeOf(base), facets)) {
    const tag = tags[facet]?.[index] ?? restriction;
    if (harmless) problems.warn(tag, message);
    else problems.refuseValue(tag, message);
  }
  if (problems.errorCount > errorsBefore) return undefined;
  return { facets, literals: literals.size > 0 ? literals : undefined };
}

function annotationOf({ build }: Context, enumeration: Tag): LiteralAnnotation | undefined {
  const documentation = documentationOf(enumeration);
  const numbered = annotationsOf(enumeration, "appinfo")
    .flatMap((appinfo) => childrenNamed(appinfo, "EnumerationValue"))
    .find(({ namespace }) => namespace === WCF_SERIALIZATION);
  if (numbered) {
    const text = textOf(numbered).trim();
    if (/^[+-]?\d+$/.test(text)) return { documentation, number: BigInt(text) };
    build.problems.error(numbered, `EnumerationValue cannot be ${quote(text)}: expected a whole number`);
  }
  return documentation === undefined ? undefined : { documentation };
}
