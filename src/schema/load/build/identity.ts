import type { IdentityConstraint } from "../../components.js";
import { childNamed, childrenNamed, type Tag, token } from "../tree.js";
import { type Context, type Mutable, reportLack } from "./context.js";
import { documentationOf } from "./documentation.js";
import { nameOf } from "./lookup.js";

/** A name, with the colon that makes it a prefix. Two colons follow an axis. */
const STEP_NAME = /([^\s/|@:]+)(::?)?/g;

/** Part 1, section 3.11.2. Its paths are respelled once the schema's prefixes are settled. */
export function buildIdentityConstraint(context: Context, tag: Tag): IdentityConstraint | undefined {
  const { prefixes, problems } = context.build;
  const selector = childNamed(tag, "selector");
  const fields = childrenNamed(tag, "field");
  if (!selector || fields.length === 0) return reportLack(context, tag, "an xs:selector and an xs:field");

  const respell = (path: Tag, prefixFor: (namespace: string) => string | undefined): string =>
    token(path, "xpath")!.replaceAll(STEP_NAME, (step: string, prefix: string, colons?: string) => {
      if (colons !== ":") return step;
      const namespace = path.scope.resolve(prefix);
      if (!namespace) problems.error(path, `the prefix "${prefix}" in this path is not declared`);
      return `${(namespace && prefixFor(namespace)) ?? prefix}:`;
    });
  const mention = (namespace: string): undefined => void prefixes.mention(namespace);

  const refer = token(tag, "refer");
  const constraint: Mutable<IdentityConstraint> = {
    kind: tag.local as IdentityConstraint["kind"],
    namespace: context.document.namespace,
    name: token(tag, "name")!,
    selector: respell(selector, mention),
    fields: fields.map((field) => respell(field, mention)),
    refer: refer === undefined ? undefined : nameOf(context, tag, refer),
    documentation: documentationOf(tag),
    at: tag.at,
  };
  if (constraint.refer) prefixes.mention(constraint.refer.namespace);
  prefixes.whenSettled((settled) => {
    const prefixFor = (namespace: string): string | undefined => settled.get(namespace);
    constraint.selector = respell(selector, prefixFor);
    constraint.fields = fields.map((field) => respell(field, prefixFor));
  });
  return constraint;
}
