import { memo } from "../base/records.js";
import { XML, XS } from "../xml/namespaces.js";
import type { SchemaSet } from "./schema-set.js";
import { type Attributes, type Tag, xs } from "./tag.js";

const VERSIONING = "http://www.w3.org/2007/XMLSchema-versioning";

/**
 * The schema document of one namespace. It declares no default namespace, so that a name without a prefix is in
 * no namespace wherever it stands: in a reference, a value or an XPath.
 */
export class SchemaFile {
  readonly set: SchemaSet;
  readonly namespace: string;
  readonly components: Tag[] = [];
  /** The namespaces whose components this file refers to. */
  readonly imports = new Set<string>();
  readonly #declared = new Map([["xs", XS]]);
  readonly #localElements: Tag[] = [];
  readonly #guests = new Map<string, string>();

  constructor(set: SchemaSet, namespace: string) {
    this.set = set;
    this.namespace = namespace;
  }

  /** A name as it is spelled in this file. `wanted` is the prefix for a namespace that the table has none for. */
  qualify(namespace: string, local: string, wanted?: string): string {
    if (namespace === "") return local;
    const prefix = this.set.prefixOf(namespace, wanted);
    if (namespace !== XML) this.#declared.set(prefix, namespace);
    return `${prefix}:${local}`;
  }

  /** The same for a key that is a mere name, so that its namespace needs no import. */
  spell(key: string): string {
    const { namespace, local } = this.set.names.of(key);
    return this.qualify(namespace, local);
  }

  /** The name of a component, whose namespace this file then has to import (src-resolve 4). */
  referTo(namespace: string, local: string): string {
    if (namespace !== this.namespace) this.imports.add(namespace);
    return this.qualify(namespace, local);
  }

  reference(key: string): string {
    return this.referTo(this.set.names.of(key).namespace, this.set.localOf(key));
  }

  /** Notes a local element, whose `form` is dropped if it turns out to be the file's default. */
  withForm(element: Tag): Tag {
    this.#localElements.push(element);
    return element;
  }

  /**
   * Only a namespace's own file can declare a qualified local name or say `##other` of it. Other files get these
   * from a group here, whose name is returned. `content` is asked for once for each `identity`.
   */
  host(kind: "group" | "attributeGroup", wanted: string, identity: unknown, content: () => Tag): string {
    return memo(this.#guests, JSON.stringify([kind, identity]), () => {
      const name = this.set.newName(wanted);
      this.components.push(xs(kind, { name }, [content()]));
      return name;
    });
  }

  /** An import has no location where `fileNames` has none for its namespace. */
  toTag(fileNames: ReadonlyMap<string, string>): Tag {
    const attributes: Attributes = {};
    for (const [prefix, uri] of this.#declared) attributes[`xmlns:${prefix}`] = uri;
    const { definitions } = this.set;
    const xsdVersion = definitions.hasAssertions ? "1.1" : definitions.xsdVersion;
    const vc = xsdVersion && this.set.prefixOf(VERSIONING, "vc");
    if (vc) Object.assign(attributes, { [`xmlns:${vc}`]: VERSIONING, [`${vc}:minVersion`]: xsdVersion });
    if (this.namespace) attributes["targetNamespace"] = this.namespace;
    if (this.#settleForms() === "qualified") attributes["elementFormDefault"] = "qualified";

    const imports = [...this.imports].sort().flatMap((namespace) => {
      const name = fileNames.get(namespace);
      if (name === undefined && namespace === XS) return [];
      return [xs("import", { namespace: namespace || undefined, schemaLocation: name })];
    });
    return xs("schema", attributes, [...imports, ...this.components]);
  }

  #settleForms(): string {
    const qualified = this.#localElements.filter((element) => element.attributes["form"] === "qualified");
    const mostly = this.namespace !== "" && 2 * qualified.length >= this.#localElements.length;
    const usual = mostly ? "qualified" : "unqualified";
    for (const { attributes } of this.#localElements)
      if (attributes["form"] === usual) attributes["form"] = undefined;
    return usual;
  }
}
