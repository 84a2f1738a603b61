import type { Tag } from "./tree.js";

/** One `xs:schema` in one namespace. A chameleon has none of its own, and is a document in each includer's. */
export interface SchemaDocument {
  readonly root: Tag;
  readonly namespace: string;
  readonly chameleon: boolean;
  /** Whether it stands in a file that the user named. */
  readonly input: boolean;
  /** The namespaces that it imports. */
  readonly imports: ReadonlySet<string>;
  /** What each of its `xs:include`, `xs:redefine` and `xs:override` tags led to. */
  readonly parts: ReadonlyMap<Tag, SchemaDocument>;
}

/** A document, and all that it includes, redefines or overrides at any remove. */
export function partsOf(document: SchemaDocument | undefined): Set<SchemaDocument> {
  const reached = new Set(document ? [document] : []);
  for (const { parts } of reached) for (const part of parts.values()) reached.add(part);
  return reached;
}
