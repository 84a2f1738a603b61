import type { IdentityConstraint } from "../../schema/components.js";
import { childNamed, childrenNamed, type Tag, token } from "../tree.js";
import { type Context, type Mutable, reportLack } from "./context.js";
import { documentationOf } from "./documentation.js";
import { nameOf } from "./lookup.js";

/** A name, with the colon that makes it a prefix. Two colons follow an axis. */
const STEP_NAME = /([^\s/|@:]+)(::?)?/g;

/** Part 1, section 3.11.2. Its paths are filled in once the schema's prefixes are settled. */
export function buildIdentityConstraint(context: Context, tag: Tag): IdentityConstraint | undefined {
  const { prefixes, problems } = context.build;
  const selector = childNamed(tag, "selector");
  const fields = childrenNamed(tag, "field");
  if (!selector || fields.length === 0) return reportLack(context, tag, "an xs:selector and an xs:field");

  for (const path of [selector, ...fields]) {
    for (const [, prefix = "", colons] of token(path, "xpath")!.matchAll(STEP_NAME)) {
      if (colons !== ":") continue;
      const namespace = path.scope.resolve(prefix);
      if (namespace) prefixes.mention(namespace);
      else problems.error(path, `the prefix "${prefix}" in this path is not declared`);
    }
  }

  const refer = token(tag, "refer");
  const constraint: Mutable<IdentityConstraint> = {
    kind: tag.local as IdentityConstraint["kind"],
    namespace: context.document.namespace,
    name: token(tag, "name")!,
    selector: "",
    fields: [],
    refer: refer === undefined ? undefined : nameOf(context, tag, refer),
    documentation: documentationOf(tag),
    at: tag.at,
  };
  if (constraint.refer) prefixes.mention(constraint.refer.namespace);
  prefixes.whenSettled((settled) => {
    constraint.selector = respell(selector, settled);
    constraint.fields = fields.map((field) => respell(field, settled));
  });
  return constraint;
}

function respell(path: Tag, prefixes: ReadonlyMap<string, string>): string {
  return token(path, "xpath")!.replaceAll(STEP_NAME, (step: string, prefix: string, colons?: string) =>
    colons === ":" ? `${prefixes.get(path.scope.resolve(prefix) ?? "") ?? prefix}:` : step,
  );
}
