import type { AssertionDef } from "../table/definitions.js";
import { XML, XS } from "../xml/namespaces.js";
import { annotation, type Attributes, type Tag, xs } from "./tag.js";

/** The test stands as it was written, so the tag declares the prefixes that it had then. */
export function printAssertion({ test, facet, message, prefixes = {} }: AssertionDef): Tag {
  const local = facet ? "assertion" : "assert";
  const attributes: Attributes = { test };
  for (const [prefix, uri] of Object.entries(prefixes)) {
    if (prefix === "") attributes["xpathDefaultNamespace"] = uri;
    else if (uri !== (prefix === "xs" ? XS : XML)) attributes[`xmlns:${prefix}`] = uri;
  }
  const takesOurPrefix = "xmlns:xs" in attributes;
  return takesOurPrefix
    ? { name: local, attributes: { xmlns: XS, ...attributes }, content: [] }
    : xs(local, attributes, [annotation(message)]);
}
