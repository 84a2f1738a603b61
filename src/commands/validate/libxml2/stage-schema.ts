import { partsOf, type SchemaDocument } from "../../../pipeline/load/document.js";
import type { SchemaSources } from "../../../pipeline/load/index.js";
import { knownSchema } from "../../../pipeline/load/known-schemas.js";
import { resolveName } from "../../../pipeline/load/names.js";
import { type Definition, definitionsIn } from "../../../pipeline/load/symbols.js";
import { type Scope, type Tag, token } from "../../../pipeline/load/tree.js";
import { escapeAttribute, XML, XS, XSI } from "../../../runtime/xml/index.js";
import type { Position } from "../../../support/diagnostics.js";

/** A line of a staged file, and the place in the user's files that it came from. */
interface Line {
  readonly text: string;
  readonly at?: Position | undefined;
}

/** Files by name, of which `MAIN_FILE` leads to all the others. */
export type StagedSchema = ReadonlyMap<string, readonly Line[]>;

export const MAIN_FILE = "main.xsd";

/**
 * The user's schema documents as libxml2 needs them: in UTF-8, out of their WSDLs, and with locations that lead
 * where the loader went. libxml2 reads only the first import of a namespace, so each has a file that includes
 * all its documents. Declarations stay as they were written, which keeps the verdict libxml2's own.
 */
export function stageSchema({ schema, documents: loaded, definitions }: SchemaSources): StagedSchema {
  const imported = loaded.flatMap(({ imports }) => [...imports]);
  // The built-in XLink refers to xml:lang. As for the loader, a built-in schema supplies what the user's copy lacks.
  const wanted = new Set([...schema.prefixes.keys(), ...imported, XML]);
  const known = [...wanted].flatMap((uri) => knownSchema(uri) ?? []);
  const defined = new Set(definitions.map(keyOf));
  const lacking = known
    .flatMap((each) => definitionsIn(each.root, each))
    .filter((each) => !defined.has(keyOf(each)));
  const documents = [...loaded, ...known];
  const namespaces = new Set(documents.map(({ namespace }) => namespace));
  const hubs = new Map([...namespaces].map((namespace, index) => [namespace, `namespace-${index}.xsd`]));
  const stage: Stage = {
    namespaces,
    names: new Map(documents.map((document, index) => [document, `document-${index}.xsd`])),
    kept: new Set([...definitions, ...lacking].map(({ tag }) => tag)),
  };

  const files = new Map<string, readonly Line[]>();
  const imports = [...hubs].map(([namespace, name]) =>
    importOf(namespace, attribute("schemaLocation", name)),
  );
  files.set(MAIN_FILE, plainSchema("urn:xsdgen:validate", imports));
  for (const [namespace, name] of hubs) {
    const includes = outermost(documents.filter((document) => document.namespace === namespace)).map(
      (document) => ({ text: `<include schemaLocation="${stage.names.get(document)}"/>` }),
    );
    files.set(name, plainSchema(namespace, includes));
  }
  for (const [document, name] of stage.names) files.set(name, documentLines(stage, document));
  return files;
}

function keyOf({ space, namespace, local }: Definition): string {
  return `${space} ${local} ${namespace}`;
}

interface Stage {
  readonly namespaces: ReadonlySet<string>;
  readonly names: ReadonlyMap<SchemaDocument, string>;
  /** The global definitions that are not copies of others. */
  readonly kept: ReadonlySet<Tag>;
}

/** Enough documents to reach the rest. libxml2 refuses one that is both included and redefined. */
function outermost(documents: readonly SchemaDocument[]): SchemaDocument[] {
  const chosen = new Set<SchemaDocument>();
  const reached = new Set<SchemaDocument>();
  for (const document of documents) {
    if (reached.has(document)) continue;
    for (const part of partsOf(document)) {
      reached.add(part);
      chosen.delete(part);
    }
    chosen.add(document);
  }
  return [...chosen];
}

function plainSchema(namespace: string, lines: readonly Line[]): Line[] {
  const target = namespace && attribute("targetNamespace", namespace);
  return [{ text: `<schema xmlns="${XS}"${target}>` }, ...lines, { text: "</schema>" }];
}

/** Only the main file gives locations, as a long chain of imports would overflow libxml2's stack. */
function importOf(namespace: string, location: string = ""): Line {
  return { text: `<import xmlns="${XS}"${namespace && attribute("namespace", namespace)}${location}/>` };
}

function documentLines(stage: Stage, document: SchemaDocument): Line[] {
  const lines: Line[] = [];
  // Whatever a document could name is imported, as the loader allows a reference without an import.
  const inScope = new Set(document.chameleon ? [XML] : [XML, ""]);
  const prefix = unusedPrefix(document.root);

  function write(tag: Tag, outer?: Scope): void {
    const bindings = [...tag.scope.bindings(outer)].filter(([name]) => name !== "xml");
    for (const [, uri] of bindings) if (uri) inScope.add(uri);
    if (!outer) bindings.push([prefix, XS]);
    const declarations = bindings.map(([name, uri]) => attribute(name ? `xmlns:${name}` : "xmlns", uri));
    const attributes = new Map(
      [...tag.attributes].filter(([name]) => !name.startsWith("{") && name !== "id"),
    );
    const part = document.parts.get(tag);
    if (part) attributes.set("schemaLocation", stage.names.get(part)!);
    if (attributes.get("targetNamespace") === "") attributes.delete("targetNamespace");
    const spelled = [...attributes].map(([name, value]) => attribute(name, value));
    lines.push({ text: `<${prefix}:${tag.local}${declarations.join("")}${spelled.join("")}>`, at: tag.at });
    for (const child of childrenToKeep(stage, document, tag)) write(child, tag.scope);
    lines.push({ text: `</${prefix}:${tag.local}>`, at: tag.at });
  }

  write(document.root);
  const imports = [...inScope].filter((uri) => uri !== document.namespace && stage.namespaces.has(uri));
  return [lines[0]!, ...imports.map((uri) => importOf(uri)), ...lines.slice(1)];
}

function childrenToKeep(stage: Stage, document: SchemaDocument, parent: Tag): Tag[] {
  const children = parent.children.filter(({ local }) => local !== "annotation" && local !== "import");
  if (parent.local === "schema" || parent.local === "redefine") {
    const parts = children.filter((tag) => (document.parts.get(tag) ?? document) !== document);
    return [...parts, ...children.filter((tag) => stage.kept.has(tag))];
  }
  const refersTo = (tag: Tag, namespace: string): boolean => {
    const ref = token(tag, "ref");
    return ref !== undefined && resolveName(ref, tag, document)?.namespace === namespace;
  };
  // Nothing declares the xsi: attributes, nor a DataSet's inline schema and the content that it describes.
  if (stage.namespaces.has(XS) || !children.some((tag) => refersTo(tag, XS))) {
    return children.filter((tag) => !refersTo(tag, XSI));
  }
  return children.map((tag) => {
    if (tag.local !== "any" && !refersTo(tag, XS)) return tag;
    const attributes = new Map([...tag.attributes, ["processContents", "lax"]]);
    if (attributes.delete("ref")) attributes.set("namespace", XS);
    return { ...tag, local: "any", attributes };
  });
}

/** A prefix for XSD's own tags that the document binds to nothing else. */
function unusedPrefix(root: Tag): string {
  const isTaken = (tag: Tag, prefix: string): boolean =>
    tag.scope.resolve(prefix) !== undefined || tag.children.some((child) => isTaken(child, prefix));
  let prefix = "_";
  while (isTaken(root, prefix)) prefix += "_";
  return prefix;
}

function attribute(name: string, value: string): string {
  return ` ${name}="${escapeAttribute(value)}"`;
}
