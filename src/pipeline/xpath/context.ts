import type { Name } from "../../rules/xpath/index.js";
import type { QName } from "../../runtime/xml/index.js";

/** What an expression may refer to: XPath's static context. */
export interface StaticContext {
  /** The library's namespaces. Parsing adds those that names need. */
  readonly namespaces: string[];
  /** The namespace of a prefix. `xml` is always known, and so are `xs`, `xsd` and `fn` unless this binds them. */
  resolve(prefix: string): string | undefined;
  /** The namespace of element and type names that have no prefix; none by default. */
  readonly defaultNamespace?: string | undefined;
  /** Whether the conversions of XPath 1.0 apply. They become part of the parsed expression. */
  readonly compatible?: boolean | undefined;
  /** The variables in scope, besides those that the expression binds itself. */
  readonly variables?: Iterable<Name> | undefined;
  readonly functions?:
    readonly { readonly name: Name; readonly parameters: readonly unknown[] }[] | undefined;
  /** The names that `key()` may be given. */
  readonly keys?: readonly string[] | undefined;
}

/** A fault in an expression's text. */
export class XPathSyntaxError extends Error {
  /** Where it stands in that text, from 0. */
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** A name as it is stored. Either part may be `*`. */
export function storeName({ namespace, local }: QName, namespaces: string[]): Name {
  if (namespace === "*") return local === "*" ? local : `*:${local}`;
  if (namespace === "") return local;
  if (!namespaces.includes(namespace)) namespaces.push(namespace);
  return `${namespaces.indexOf(namespace)}:${local}`;
}
