import { memo, own } from "../base/records.js";
import { qualify, splitName } from "../xml/names.js";
import { XML, XS } from "../xml/namespaces.js";
import type { QName, XmlNodeAttribute } from "../xml/node.js";

const NO_MARKS: readonly XmlNodeAttribute[] = [];

/** What stands before the value of a tag's first attribute, and of a later one, which ends the value before it. */
type AttributeOpenings = readonly [first: string, later: string];

export function attributeOpenings(name: string): AttributeOpenings {
  return [[" ", name, '="'].join(""), ['" ', name, '="'].join("")];
}

/** An element or attribute name of a schema. There is one object a name, so names compare by identity. */
export class Name implements QName {
  readonly namespace: string;
  readonly local: string;
  /** The prefix in the table; `""` in no namespace. */
  readonly tablePrefix: string;
  /** The attributes that go with the name: those of a `where`, or the key of a map's entry. No type need declare them. */
  marks: readonly XmlNodeAttribute[] = NO_MARKS;

  /** The writer's cache: this name's tags under the prefix that it had in the scope numbered `stamp`. */
  stamp = 0;
  prefix: string | undefined;
  /** `<p:name`, `<p:name>` and `</p:name>`. */
  opening = "";
  startTag = "";
  endTag = "";
  #attributeOpenings: AttributeOpenings | undefined;

  constructor(namespace: string, local: string, tablePrefix = "") {
    this.namespace = namespace;
    this.local = local;
    this.tablePrefix = tablePrefix;
  }

  /** For an attribute that has no prefix. */
  get attributeOpenings(): AttributeOpenings {
    return (this.#attributeOpenings ??= attributeOpenings(this.local));
  }

  /** Spells the tags for this prefix. */
  usePrefix(prefix: string): this {
    if (prefix === this.prefix) return this;
    const tag = qualify(prefix, this.local);
    this.prefix = prefix;
    // Joining gives flat strings, which are quicker to copy out again than concatenations.
    this.opening = ["<", tag].join("");
    this.startTag = ["<", tag, ">"].join("");
    this.endTag = ["</", tag, ">"].join("");
    return this;
  }

  /** The `name` in `{ name, value }`, in a union where the local names `qualified` occur twice. */
  label(qualified: readonly string[] | undefined): string {
    return qualify(qualified?.includes(this.local) ? this.tablePrefix : "", this.local);
  }
}

/** Translates between a table's `prefix:local` keys and names. */
export class Names {
  readonly #uris: Readonly<Record<string, string>>;
  readonly #prefixes: ReadonlyMap<string, string>;
  readonly #byKey = new Map<string, Name>();

  constructor(namespaces: Readonly<Record<string, string>>) {
    this.#uris = { ...namespaces, xs: XS, xml: XML };
    this.#prefixes = new Map(Object.entries(this.#uris).map(([prefix, uri]) => [uri, prefix]));
  }

  of(key: string): Name {
    return memo(this.#byKey, key, () => {
      const [prefix, local] = splitName(key);
      return new Name(own(this.#uris, prefix) ?? "", local, prefix);
    });
  }

  /** A name from a document, if a type that is linked by now uses it. Documents never add to the table. */
  find(name: QName): Name | undefined {
    return this.#byKey.get(this.keyOf(name));
  }

  /** `""`, which is no key, for a namespace that the table does not know. */
  keyOf({ namespace, local }: QName): string {
    if (namespace === "") return local;
    const prefix = this.#prefixes.get(namespace);
    return prefix === undefined ? "" : `${prefix}:${local}`;
  }

  prefixOf(namespace: string): string | undefined {
    return this.#prefixes.get(namespace);
  }
}
