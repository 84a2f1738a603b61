/** The JSON of what a schema gives no class. */
import type { WildcardDef } from "../table/definitions.js";
import type { Definitions } from "./definitions.js";
import { allOf, anyOf, arrayOf, type JsonSchema, objectOf, STRING } from "./keywords.js";
import { simpleValue } from "./simple.js";

/** Any object may carry what its element said beyond its members. Only `fromJson` needs to know its shape. */
export const KEPT = ["$kept", { type: "object" }] as const;

/** An array that carries such data becomes an object. */
export function carrying(items: JsonSchema): JsonSchema {
  return objectOf([["$items", items], KEPT], ["$items", "$kept"]);
}

export function nodeValue(definitions: Definitions, wildcard?: WildcardDef): JsonSchema {
  const node = definitions.refer("XmlNode", "XmlNode", () => {
    const properties = {
      namespace: STRING,
      local: localName(definitions),
      attributes: attributeList(definitions),
      children: arrayOf(anyOf([STRING, nodeValue(definitions)])),
      prefixes: { type: "object", additionalProperties: STRING },
    };
    return objectOf([...Object.entries(properties), KEPT], Object.keys(properties));
  });
  return allOf([node, inNamespaces(definitions, wildcard)]);
}

export function attributeList(definitions: Definitions, wildcard?: WildcardDef): JsonSchema {
  const properties = { namespace: STRING, local: localName(definitions), value: STRING };
  const attribute = definitions.refer("XmlNodeAttribute", "XmlNodeAttribute", () =>
    objectOf(Object.entries(properties), Object.keys(properties)),
  );
  return arrayOf(allOf([attribute, inNamespaces(definitions, wildcard)]));
}

function localName(definitions: Definitions): JsonSchema {
  return simpleValue(definitions, definitions.linker.simpleType("xs:NCName"));
}

function inNamespaces({ dialect }: Definitions, { only, not }: Partial<WildcardDef> = {}): JsonSchema {
  const namespace = only
    ? dialect.oneOfValues(only)
    : not?.length
      ? { not: dialect.oneOfValues(not) }
      : undefined;
  return namespace ? { type: "object", properties: { namespace } } : {};
}
