import { XS } from "../../../runtime/xml/index.js";
import { childrenNamed, describeNamespace, type Tag, token } from "../tree.js";

export const WSDL_1 = "http://schemas.xmlsoap.org/wsdl/";
const WSDL_2 = "http://www.w3.org/ns/wsdl";

/** A pointer from one file to another. `wsdl` is a WSDL's own import or include. */
export interface Reference {
  readonly kind: "include" | "redefine" | "import" | "wsdl";
  readonly tag: Tag;
  /** The namespace that the other file is to supply. */
  readonly namespace: string;
  readonly location: string | undefined;
}

export function isSchema({ namespace, local }: Tag): boolean {
  return namespace === XS && local === "schema";
}

export function isWsdl({ namespace, local }: Tag): boolean {
  return (
    (namespace === WSDL_1 && local === "definitions") || (namespace === WSDL_2 && local === "description")
  );
}

export function targetOf(root: Tag): string {
  return token(root, "targetNamespace") ?? "";
}

/** What claims to be a schema in a file: its root, or those among a WSDL's types. */
export function schemasIn(root: Tag): Tag[] {
  if (!isWsdl(root)) return [root];
  return childrenNamed(root, "types").flatMap((types) => childrenNamed(types, "schema"));
}

/** Why a tag that `schemasIn` gave is not a schema. */
export function describeNonSchema({ namespace, local }: Tag): string {
  if (local === "schema") return `<schema> is in ${describeNamespace(namespace)}, but XSD's is "${XS}"`;
  if (local.toLowerCase() === "html") return "this is an HTML page, not a schema";
  return `this is not a schema or a WSDL: its root is <${local}>; "xsdgen infer" makes a schema from a document`;
}

/** The references of an `xs:schema` that supplies `namespace`, or those of a WSDL outside its schemas. */
export function referencesOf(root: Tag, namespace: string = targetOf(root)): Reference[] {
  const tags = [root, ...childrenNamed(root, "types")].flatMap((parent) =>
    childrenNamed(parent, "include", "redefine", "import"),
  );
  return tags.map((tag) => {
    const location = token(tag, tag.namespace === XS ? "schemaLocation" : "location");
    return {
      kind: tag.namespace === XS ? (tag.local as Reference["kind"]) : "wsdl",
      tag,
      namespace: tag.local === "import" ? (token(tag, "namespace") ?? "") : namespace,
      // A bare fragment points to a schema in the same WSDL.
      location: location?.replace(/^#.*/s, "") || undefined,
    };
  });
}
