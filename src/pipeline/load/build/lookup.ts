import { quote } from "../../../runtime/base/index.js";
import { BUILTIN_NAMES, isBuiltinName } from "../../../runtime/datatypes/index.js";
import { type QName, splitName, XS } from "../../../runtime/xml/index.js";
import { didYouMean } from "../../../support/suggest.js";
import { resolveName } from "../names.js";
import type { Definition, Space } from "../symbols.js";
import { describeNamespace, type Tag } from "../tree.js";
import type { Context } from "./context.js";
import { isMissing, standIn, typeName } from "./open.js";

/** Each hint searches every name, so a flood of faults goes without. */
const MAX_HINTS = 200;

/** The name that a reference on `tag` spells. */
export function nameOf(context: Context, tag: Tag, text: string): QName | undefined {
  const { build, document } = context;
  const name = resolveName(text, tag, document);
  if (!name) return build.problems.error(tag, describeUndeclared(context, tag, text));
  build.prefixes.countUse(splitName(text)[0], name.namespace);
  return name;
}

function describeUndeclared(context: Context, tag: Tag, text: string): string {
  const hint = context.build.problems.count < MAX_HINTS ? prefixHint(context, tag, ...splitName(text)) : "";
  return `the prefix of ${quote(text)} is not declared${hint}`;
}

/** Where the name is defined says more than which prefix looks alike: `ns` is no slip for `xs`. */
function prefixHint({ build }: Context, tag: Tag, prefix: string, local: string): string {
  const bindings = [...tag.scope.bindings()].filter(([other]) => other !== "");
  const home = isBuiltinName(local)
    ? XS
    : build.symbols.all().find((each) => each.local === local)?.namespace;
  if (!home) return didYouMean(prefix, new Map(bindings).keys());
  const bound = bindings.find(([, uri]) => uri === home);
  return bound ? `; did you mean "${bound[0]}"?` : `; add xmlns:${prefix}="${home}"`;
}

/** The definition that a reference on `tag` means. */
export function lookUp(context: Context, space: Space, tag: Tag, text: string): Definition | undefined {
  const { build, owner } = context;
  const leaveOpen = (name: QName, fault: string): Definition | undefined =>
    build.problems.tolerates(tag, fault, "leaves it untyped", "left untyped")
      ? standIn(build, space, name, tag)
      : undefined;
  if (space === "type" && !resolveName(text, tag, context.document))
    return leaveOpen(typeName(context, tag, text), describeUndeclared(context, tag, text));
  const name = nameOf(context, tag, text);
  if (!name) return undefined;
  if (owner.redefines && isSelfReference(owner, space, name, tag)) return owner.redefines;
  const definition = build.symbols.get(space, name);
  if (definition) {
    build.used.add(definition);
    return definition;
  }
  if (isMissing(build.problems, name)) return standIn(build, space, name, tag);
  if (name.namespace !== XS && build.problems.explains(name.namespace, name.local)) return undefined;
  const hint = build.problems.count < MAX_HINTS ? hintFor(context, space, tag, text, name) : "";
  return leaveOpen(name, `unknown ${space} ${quote(text)}${hint}`);
}

/** A redefinition means its former self as its own base or group, but not inside its elements (src-redefine). */
function isSelfReference(owner: Definition, space: Space, name: QName, reference: Tag): boolean {
  if (space !== owner.space || name.namespace !== owner.namespace || name.local !== owner.local) return false;
  if (space === "type" && !reference.attributes.has("base")) return false;
  const holds = (tag: Tag): boolean =>
    tag === reference || (tag.local !== "element" && tag.children.some(holds));
  return holds(owner.tag);
}

function hintFor({ build }: Context, space: Space, tag: Tag, text: string, name: QName): string {
  const all = build.symbols.all();
  const namesakes = all.filter(({ local }) => local === name.local);
  const isBuiltin = space === "type" && (isBuiltinName(name.local) || name.local === "anyType");
  const elsewhere =
    namesakes.find((other) => other.space === space)?.namespace ?? (isBuiltin ? XS : undefined);
  if (elsewhere !== undefined) {
    const prefix = [...tag.scope.bindings()].find(([, uri]) => uri === elsewhere)?.[0];
    const remedy = prefix === undefined ? "" : `; did you mean "${prefix && `${prefix}:`}${name.local}"?`;
    return ` in ${describeNamespace(name.namespace)}: there is one in ${describeNamespace(elsewhere)}${remedy}`;
  }
  const neighbours = all.filter(({ namespace }) => namespace === name.namespace);
  const locals =
    space === "type" && name.namespace === XS
      ? [...BUILTIN_NAMES, "anyType"]
      : neighbours.filter((other) => other.space === space).map(({ local }) => local);
  const prefix = text.slice(0, text.length - name.local.length);
  const suggestion = didYouMean(name.local, locals).replace('"', () => `"${prefix}`);
  if (suggestion) return suggestion;
  const otherKind = namesakes.find(({ namespace }) => namespace === name.namespace);
  if (otherKind) return `: that is the name of an xs:${otherKind.tag.local}`;
  if (neighbours.length > 0 && neighbours.every(({ tag: { at } }) => !at)) {
    return `: the built-in schema for ${describeNamespace(name.namespace)} lacks it; add your copy to the inputs`;
  }
  if (neighbours.length > 0 || name.namespace === XS) return "";
  return `: no schema for ${describeNamespace(name.namespace)} is imported or among the inputs`;
}
