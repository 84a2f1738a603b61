import type { Model } from "../pipeline/model/model.js";
import { assertions } from "../rules/index.js";
import * as runtime from "../runtime/core.js";

/** What the generated index would make of a table, with empty classes of the same names and no code of the user's. */
export function standInFor(
  { table }: Model,
  converters: Readonly<Record<string, runtime.Converter>> = {},
): runtime.Schema {
  const names = Object.values(table.bindings).flatMap((binding) => binding.class ?? []);
  const classNamed = (name: string): object => Object.defineProperty(function () {}, "name", { value: name });
  const classes = Object.fromEntries(names.map((name) => [name, classNamed(name)]));
  // That feature takes every class for one that a user wrote.
  const { ownClasses: _, ...features } = runtime;
  return runtime.defineSchema(table, { classes, converters, features: { ...features, assertions } });
}
