import { readAttribute, wildcardAttributes } from "./attributes.js";
import { openWildcard, writeAny, writeAnyType } from "./elements.js";

/** How to read and write what the schema leaves open. */
export const wildcards = {
  open: openWildcard,
  readAttribute,
  write: writeAny,
  writeAnyType,
  attributesOf: wildcardAttributes,
} as const;

export type Wildcards = typeof wildcards;
