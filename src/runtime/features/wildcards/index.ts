import type { WildcardReader } from "../../read/features.js";
import type { WildcardWriter } from "../../write/features.js";
import { readAttribute, wildcardAttributes } from "./attributes.js";
import { openWildcard, writeAny, writeAnyType } from "./elements.js";

/** How to read and write what the schema leaves open. */
export const wildcards: WildcardReader & WildcardWriter = {
  open: openWildcard,
  readAttribute,
  write: writeAny,
  writeAnyType,
  attributesOf: wildcardAttributes,
};
