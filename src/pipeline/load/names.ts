import { type QName, splitName } from "../../runtime/xml/index.js";
import type { SchemaDocument } from "./document.js";
import type { Tag } from "./tree.js";

/** What a reference names, or `undefined` if its prefix is not declared. */
export function resolveName(text: string, tag: Tag, document: SchemaDocument): QName | undefined {
  const [prefix, local] = splitName(text);
  const namespace = tag.scope.resolve(prefix);
  if (namespace === undefined) return undefined;
  // References to no namespace follow a chameleon into its includer's (src-include 3.2).
  return { namespace: namespace || (document.chameleon ? document.namespace : ""), local };
}
