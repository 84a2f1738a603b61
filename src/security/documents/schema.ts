/** What reading a signed document asks of the generated code. */
import { assertions } from "../../rules/index.js";
import { memo } from "../../runtime/base/index.js";
import * as runtime from "../../runtime/core.js";
import type { ElementHandle, QName, Schema } from "../../runtime/core.js";
import { declaresElement, elementOf, Linker, linkerOf, linkSchema } from "../../runtime/embedding.js";
import { lineage } from "../../runtime/table/index.js";
import { XS } from "../../runtime/xml/index.js";

const FEATURES: Readonly<Record<string, unknown>> = { ...runtime, assertions };

const relinked = new WeakMap<Schema, Schema>();

/**
 * Code with an inline runtime has its own copy of the runtime's classes, which our reader would not recognise.
 * So its table is linked again here. The values are still instances of the generated classes.
 */
export function inThisRuntime<T>(element: ElementHandle<T>): ElementHandle<T> {
  const linker = linkerOf(element.schema);
  const { table, imports } = linker;
  if (linker instanceof Linker) return element;
  const schema = memo(relinked, element.schema, () => {
    const features = Object.keys(imports.features ?? {}).map((name) => [name, FEATURES[name]] as const);
    return linkSchema(table, { ...imports, features: Object.fromEntries(features) });
  });
  return { ...element, schema };
}

/** Whether the element's type declares a child of this name, and no global element has that name. */
export function hasLocalChild(element: ElementHandle<unknown>, name: QName): boolean {
  const linker = linkerOf(element.schema);
  const { table, names } = linker;
  const { typeRef } = elementOf(element);
  if (typeof typeRef !== "string" || linker.findElement(name)) return false;
  return lineage(table, typeRef).some(([, { content }]) =>
    declaresElement(table, content, names.keyOf(name)),
  );
}

/** The namespaces in which the schema has a type of this local name. */
export function namespacesWithType(schema: Schema, local: string): string[] {
  const namespaces = new Set(["", XS, ...Object.values(schema.namespaces)]);
  return [...namespaces].filter((namespace) => linkerOf(schema).findType({ namespace, local }));
}
