import { quote } from "../../../runtime/base/index.js";
import type { IdentityConstraint } from "../../schema/components.js";
import { isAssertion } from "../grammar.js";
import { childNamed, childrenNamed, expandedName, type Tag, token } from "../tree.js";
import { type Context, type Mutable, reportLack } from "./context.js";
import { documentationOf } from "./documentation.js";
import { nameOf } from "./lookup.js";

/** A name test with its prefix, after the attribute axis if it has that. Two colons follow any other axis. */
const NAME_TEST = /(@\s*|attribute\s*::\s*)?(?:([^\s/|@:]+):(?!:))?([^\s/|@:]+)(\s*::)?/g;

/** The constraints of an element. Those that only refer to another join the list once all are built. */
export function buildIdentityConstraints(context: Context, element: Tag): IdentityConstraint[] {
  const constraints: IdentityConstraint[] = [];
  const add = (constraint: IdentityConstraint | undefined): void => {
    if (constraint) constraints.push(constraint);
  };
  for (const tag of childrenNamed(element, "key", "keyref", "unique")) {
    const ref = token(tag, "ref");
    if (ref === undefined) add(buildConstraint(context, tag));
    else context.build.finishing.push(() => add(referencedConstraint(context, tag, ref)));
  }
  return constraints;
}

function referencedConstraint(context: Context, tag: Tag, ref: string): IdentityConstraint | undefined {
  const { identityConstraints, problems } = context.build;
  const name = nameOf(context, tag, ref);
  if (!name) return undefined;
  const found = identityConstraints.get(expandedName(name.namespace, name.local));
  if (!found) return problems.error(tag, `unknown ${tag.local} ${quote(ref)}`);
  return found.kind === tag.local
    ? found
    : problems.error(tag, `${quote(ref)} is an xs:${found.kind}, not an xs:${tag.local}`);
}

/** Part 1, section 3.11.2. Its paths are filled in once the schema's prefixes are settled. */
function buildConstraint(context: Context, tag: Tag): IdentityConstraint | undefined {
  const { prefixes, identityConstraints } = context.build;
  const selector = childNamed(tag, "selector");
  const fields = childrenNamed(tag, "field");
  if (!selector || fields.length === 0) return reportLack(context, tag, "an xs:selector and an xs:field");

  const spellSelector = pathOf(context, selector);
  const spellFields = fields.map((field) => pathOf(context, field));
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
    constraint.selector = spellSelector(settled);
    constraint.fields = spellFields.map((spell) => spell(settled));
  });
  identityConstraints.set(expandedName(constraint.namespace, constraint.name), constraint);
  return constraint;
}

/** Checks a path's prefixes, and gives the way to spell it with those of the whole schema. */
function pathOf(context: Context, path: Tag): (prefixes: ReadonlyMap<string, string>) => string {
  const { prefixes, problems } = context.build;
  const xpath = token(path, "xpath")!;
  const unprefixed = xpathDefaultNamespace(context, path);
  prefixes.mention(unprefixed);
  for (const [, , prefix] of xpath.matchAll(NAME_TEST)) {
    if (prefix === undefined) continue;
    const namespace = path.scope.resolve(prefix);
    if (namespace) prefixes.mention(namespace);
    else problems.error(path, `the prefix "${prefix}" in this path is not declared`);
  }
  return (settled) =>
    xpath.replaceAll(
      NAME_TEST,
      (step, attribute: string = "", prefix: string | undefined, local: string, axis?: string) => {
        const isElement = !attribute && !axis && local !== "." && local !== "*";
        const namespace = prefix === undefined ? isElement && unprefixed : path.scope.resolve(prefix);
        return namespace ? `${attribute}${settled.get(namespace)}:${local}` : step;
      },
    );
}

/** The namespace of the element and type names without a prefix in a tag's XPath (XSD 1.1 part 1, section 3.13.2). */
export function xpathDefaultNamespace({ build, document }: Context, tag: Tag): string {
  const value = token(tag, "xpathDefaultNamespace") ?? token(document.root, "xpathDefaultNamespace");
  // An assertion is taken under either version.
  if ((build.version === "1.0" && !isAssertion(tag)) || value === undefined || value === "##local") return "";
  if (value === "##defaultNamespace") return tag.scope.resolve("") ?? "";
  return value === "##targetNamespace" ? document.namespace : value;
}
