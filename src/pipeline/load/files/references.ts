import { XS } from "../../../runtime/xml/index.js";
import { childrenNamed, describeNamespace, type Tag, token } from "../tree.js";
import { CATALOG } from "./catalog-entries.js";

export const WSDL_1 = "http://schemas.xmlsoap.org/wsdl/";
const WSDL_2 = "http://www.w3.org/ns/wsdl";

/** Files that are taken for schemas, by the namespace of their root. */
const OTHER_KINDS: ReadonlyMap<string, string> = new Map([
  [CATALOG, "a catalog: name it with --catalog"],
  ["http://relaxng.org/ns/structure/1.0", "RELAX NG"],
  ["http://purl.oclc.org/dsdl/schematron", "Schematron"],
  ["urn:schemas-microsoft-com:xml-data", "XDR"],
]);

/** A pointer from one file to another. `wsdl` is a WSDL's own import or include. */
export interface Reference {
  readonly kind: "include" | "redefine" | "override" | "import" | "wsdl";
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

/** Why a tag that `schemasIn` gave is not a schema. A file that the user named may be a sample. */
export function describeNonSchema({ namespace, local }: Tag, isInput: boolean = false): string {
  const kind = OTHER_KINDS.get(namespace);
  if (kind) return `this is not an XML Schema, but ${kind}`;
  if (local === "schema") return `<schema> is in ${describeNamespace(namespace)}, but XSD's is "${XS}"`;
  if (local.toLowerCase() === "html") return "this is an HTML page, not a schema";
  if (local === "definitions")
    return `<definitions> is in ${describeNamespace(namespace)}, but WSDL's is "${WSDL_1}"`;
  const hint = isInput ? '; "xsdgen infer" makes a schema from a document' : "";
  return `this is not a schema or a WSDL: its root is <${local}>${hint}`;
}

/** The references of an `xs:schema` that supplies `namespace`, or those of a WSDL outside its schemas. */
export function referencesOf(root: Tag, namespace: string = targetOf(root)): Reference[] {
  const tags = [root, ...childrenNamed(root, "types")].flatMap((parent) =>
    childrenNamed(parent, "include", "redefine", "override", "import"),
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
