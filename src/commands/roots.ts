import type { Model, Root } from "../pipeline/model/model.js";
import { findElements } from "../pipeline/model/prune.js";
import type { Schema } from "../pipeline/schema/components.js";
import { listed, own } from "../runtime/base/index.js";
import { allowsNamespace } from "../runtime/linked/index.js";
import type { WildcardDef } from "../runtime/table/index.js";
import { splitName } from "../runtime/xml/index.js";
import { InputError } from "../support/diagnostics.js";
import { gather } from "../support/gather.js";

/** The root that `name` names: as for `generate --root`, or by the `X` of its `readX`. */
export function chooseRoot(schema: Schema, model: Model, name: string | undefined): Root {
  const roots = name === undefined ? likelyRoots(schema, model) : namedRoots(schema, model, name);
  const [root, other] = roots;
  if (root && !other) return root;
  if (root) throw new InputError(`name the root with --root: ${listed(roots.map((each) => each.name))}`);
  throw new InputError(
    name === undefined
      ? "the schema has no global element that a document can start with"
      : `root: "${name}" is abstract, so no document can start with it`,
  );
}

export function namedRoots(schema: Schema, { roots }: Model, name: string): Root[] {
  const exact = roots.filter((root) => root.name === name);
  if (exact.length > 0) return exact;
  const keys = findElements(schema, name).map((element) => keyOf(schema, element));
  return roots.filter(({ key }) => keys.includes(key));
}

/** Those in the namespaces of the inputs, and of these the ones that no other element contains. */
export function likelyRoots(schema: Schema, { roots, table }: Model): readonly Root[] {
  const inputs = schema.elements.filter(({ namespace }) => schema.inputNamespaces.includes(namespace));
  const ownKeys = new Set(inputs.map((element) => keyOf(schema, element)));
  const contained = new Set(gather([table.types, table.groups], "ref"));
  const isTop = (key: string | undefined): boolean =>
    key === undefined || (!contained.has(key) && isTop(table.elements[key]?.substitutionGroup));
  const preferring = (all: readonly Root[], test: (key: string) => boolean): readonly Root[] =>
    all.some(({ key }) => test(key)) ? all.filter(({ key }) => test(key)) : all;
  return preferring(
    preferring(roots, (key) => ownKeys.has(key)),
    isTop,
  );
}

function keyOf({ prefixes }: Schema, { namespace, name }: { namespace: string; name: string }): string {
  return namespace ? `${prefixes.get(namespace)}:${name}` : name;
}

/** The global elements that the strict wildcards of a model's types admit. */
export function wildcardRoots({ roots, table }: Model): Root[] {
  const wildcards = [...gather([table.types, table.groups], "any")] as Partial<WildcardDef>[];
  const strict = wildcards.filter((each): each is WildcardDef => each.process === "strict");
  const namespaceOf = (key: string): string => own(table.namespaces, splitName(key)[0]) ?? "";
  return roots.filter(({ key }) => strict.some((wildcard) => allowsNamespace(wildcard, namespaceOf(key))));
}
