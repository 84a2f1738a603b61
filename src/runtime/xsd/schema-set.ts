import { memo } from "../base/records.js";
import { Names } from "../linked/names.js";
import type { Definitions } from "../table/definitions.js";
import { DistinctNames } from "./distinct.js";
import { SchemaFile } from "./schema-file.js";

/** The members of a definition that refer to a type. */
const TYPE_MEMBERS: ReadonlySet<string> = new Set(["type", "restricts", "extends", "list", "union", "text"]);

/** The files of a schema while they are being printed, and what they have in common. */
export class SchemaSet {
  readonly definitions: Definitions;
  readonly names: Names;
  /** By target namespace. */
  readonly files = new Map<string, SchemaFile>();
  /** The keys of anonymous types that several places use, and that XSD can therefore only express by a name. */
  readonly shared: ReadonlySet<string>;
  /** The anonymous types that were given a name, by key. It grows while they are being printed. */
  readonly christened = new Map<string, { readonly file: SchemaFile; readonly local: string }>();
  /** The identity constraints that have been printed, by key. Under XSD 1.1 a further element refers to one. */
  readonly constraints = new Set<string>();
  readonly #locals = new DistinctNames();
  readonly #replacedNames = new Map<string, string>();
  readonly #prefixes = new DistinctNames();
  readonly #addedPrefixes = new Map<string, string>();

  constructor(definitions: Definitions) {
    this.definitions = definitions;
    this.names = new Names(definitions.namespaces);
    this.shared = sharedTypes(definitions);
    for (const prefix of Object.keys(definitions.namespaces)) this.#prefixes.reserve(prefix);
    for (const key of Object.keys({ ...definitions.types, ...definitions.groups })) {
      this.#locals.reserve(this.names.of(key).local);
    }
  }

  fileOf(namespace: string): SchemaFile {
    return memo(this.files, namespace, () => new SchemaFile(this, namespace));
  }

  /** A value may name a namespace that no component does. */
  prefixOf(namespace: string, wanted = "ns"): string {
    return (
      this.names.prefixOf(namespace) ??
      memo(this.#addedPrefixes, namespace, () => this.#prefixes.claim(wanted))
    );
  }

  /** What `xs:redefine` replaced lives on beside its replacement, under a name of its own. */
  localOf(key: string): string {
    const { local } = this.names.of(key);
    if (!local.includes("~")) return local;
    return memo(this.#replacedNames, key, () => this.newName(local.replace(/~.*/, "Original")));
  }

  /** A name that no type or group has. */
  newName(wanted: string): string {
    return this.#locals.claim(wanted);
  }
}

function sharedTypes({ elements, attributes = {}, types, groups = {} }: Definitions): Set<string> {
  const used = new Set<string>();
  const shared = new Set<string>();
  const defs = new Set<object>(
    [elements, attributes, types, groups].flatMap((all) => Object.values<object>(all)),
  );
  for (const def of defs) {
    for (const [member, values] of Object.entries<unknown>({ ...def })) {
      for (const value of [values].flat()) {
        if (typeof value === "object" && value) defs.add(value);
        else if (typeof value === "string" && value.startsWith("#") && TYPE_MEMBERS.has(member)) {
          (used.has(value) ? shared : used).add(value);
        }
      }
    }
  }
  return shared;
}
