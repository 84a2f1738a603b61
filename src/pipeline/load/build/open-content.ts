import type { ComplexType, OpenContent } from "../../schema/components.js";
import { childNamed, flag, type Tag, token } from "../tree.js";
import { type Context, reportLack } from "./context.js";
import { buildWildcard, unite } from "./wildcards.js";

/**
 * The open content of a type with complex content (XSD 1.1 part 1, section 3.4.2.3.3). `body` holds its particle,
 * and `extended` is the type that it extends, if any.
 */
export function openContentOf(
  context: Context,
  body: Tag,
  isEmpty: boolean,
  extended: ComplexType | undefined,
): OpenContent | undefined {
  if (context.build.version === "1.0") return undefined;
  const inherited = extended?.openContent;
  const fallback = childNamed(context.document.root, "defaultOpenContent");
  const applies = fallback && (!isEmpty || flag(fallback, "appliesToEmpty"));
  const tag = childNamed(body, "openContent") ?? (applies ? fallback : undefined);
  const mode = (tag && token(tag, "mode")) ?? "interleave";
  if (!tag || (mode !== "interleave" && mode !== "suffix")) return inherited;
  const any = childNamed(tag, "any");
  if (!any) return reportLack(context, tag, "an xs:any");
  const wildcard = buildWildcard(context, any);
  return { mode, wildcard: inherited ? unite(wildcard, inherited.wildcard) : wildcard };
}
