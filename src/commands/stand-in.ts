import type { Model } from "../pipeline/model/model.js";
import { assertions } from "../rules/index.js";
import * as runtime from "../runtime/core.js";

/** What the generated index would make of a table, with empty classes of the same names and no code of the user's. */
export function standInFor(
  { table }: Pick<Model, "table">,
  converters: Readonly<Record<string, runtime.Converter>> = {},
  { isOwn = false }: { readonly isOwn?: boolean } = {},
): runtime.Schema {
  const names = Object.values(table.bindings).flatMap((binding) => binding.class ?? []);
  const classNamed = (name: string): object => Object.defineProperty(function () {}, "name", { value: name });
  const classes = Object.fromEntries(names.map((name) => [name, classNamed(name)]));
  // That feature takes every class for one that a user wrote.
  const { ownClasses, ...features } = runtime;
  return runtime.defineSchema(table, {
    classes,
    converters,
    features: { ...features, assertions, ...(isOwn && { ownClasses }) },
  });
}
