/** The door to this floor: the JSON form of an element's values, as a JSON Schema. */
import { describeValue, listed } from "../base/wording.js";
import { type ElementHandle, elementOf, linkerOf } from "../linked/schema.js";
import { Definitions } from "./definitions.js";
import { elementValue } from "./elements.js";
import { type JsonSchema, type Target, TARGETS } from "./keywords.js";

export type { JsonSchema, Target as JsonSchemaTarget };

export interface JsonSchemaOptions {
  /** The dialect. Default: `draft-2020-12`, which OpenAPI 3.1 uses too. */
  target?: Target | undefined;
}

/** Describes what `toJson` gives for the valid values of an element. The result is the caller's to change. */
export function toJsonSchema(
  element: ElementHandle<unknown>,
  { target = "draft-2020-12" }: JsonSchemaOptions = {},
): JsonSchema {
  if (!TARGETS.includes(target))
    throw new TypeError(
      `target cannot be ${describeValue(target)}: use ${listed(TARGETS.map((each) => `"${each}"`))}`,
    );
  const root = elementOf(element);
  const definitions = new Definitions(linkerOf(element.schema), target);
  const schema = definitions.around(elementValue(definitions, root, false), root.name.local, root.def.doc);
  // Its parts share objects, with each other and with other schemas.
  return JSON.parse(JSON.stringify(schema)) as JsonSchema;
}
