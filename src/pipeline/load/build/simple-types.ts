import type { SimpleType } from "../../schema/components.js";
import { childNamed, childrenNamed, type Tag, tokens } from "../tree.js";
import { buildAssertions } from "./assertions.js";
import { type Context, identityOf, MAX_EXPANSION, reportLack } from "./context.js";
import { documentationOf } from "./documentation.js";
import { buildFacets } from "./facets.js";
import { anonymousSimpleType, namedSimpleType, simpleTypeOf } from "./types.js";

/** Part 1, section 3.14.2. */
export function buildSimpleType(context: Context, tag: Tag): SimpleType | undefined {
  const body = childNamed(tag, "restriction", "list", "union");
  if (!body) return reportLack(context, tag, "an xs:restriction, xs:list or xs:union");
  const identity = {
    ...identityOf(context, tag),
    documentation: documentationOf(tag, body),
    assertions: body.local === "restriction" ? buildAssertions(context, body) : undefined,
  };
  const part = (attribute: string): SimpleType | undefined =>
    simpleTypeOf(context, body, attribute, () =>
      reportLack(context, body, `"${attribute}" or an xs:simpleType`),
    );

  if (body.local === "restriction") {
    const base = part("base");
    const facets = base && buildFacets(context, body, base);
    return facets && measured(context, tag, { kind: "restriction", ...identity, base, ...facets }, [base]);
  }
  if (body.local === "list") {
    const item = part("itemType");
    if (item && context.build.datatypeOf(item).variety === "list") {
      return context.build.problems.error(body, "the items of a list cannot be lists themselves");
    }
    return item && measured(context, tag, { kind: "list", ...identity, item }, [item]);
  }
  const members = [
    ...(tokens(body, "memberTypes") ?? []).map((text) => namedSimpleType(context, body, text)),
    ...childrenNamed(body, "simpleType").map((child) => anonymousSimpleType(context, child)),
  ];
  if (members.length === 0) return reportLack(context, body, '"memberTypes" or an xs:simpleType');
  if (!members.every((member) => member !== undefined)) return undefined;
  return measured(context, tag, { kind: "union", ...identity, members }, members);
}

/** Unions of unions can double at each step, and a value is tried against every member. */
function measured(
  { build }: Context,
  tag: Tag,
  type: SimpleType,
  parts: SimpleType[],
): SimpleType | undefined {
  const size = parts.reduce((sum, part) => sum + (build.sizes.get(part) ?? 1), 0);
  if (size > MAX_EXPANSION) {
    return build.problems.error(
      tag,
      `this union expands to more than ${MAX_EXPANSION} members, which is the limit`,
    );
  }
  build.sizes.set(type, size);
  return type;
}
