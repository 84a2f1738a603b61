/** The functions of QNames and URIs (Functions and Operators, sections 8 and 11). */
import { quote } from "../../../runtime/base/index.js";
import { isNCName, splitName } from "../../../runtime/xml/index.js";
import { raise } from "../error.js";
import type { TreeNode } from "../tree/node.js";
import { Derived, QualifiedName } from "../values/items.js";
import type { Definitions } from "./builtin.js";

export const NAME_FUNCTIONS: Definitions = {
  QName: [
    "string? string -> item",
    (namespace: string = "", lexical: string) => nameOf(lexical, () => namespace),
  ],
  "resolve-QName": [
    "string? element -> item",
    (lexical: string | undefined, element: TreeNode) =>
      lexical === undefined ? lexical : nameOf(lexical, (prefix) => element.namespaces.get(prefix) ?? ""),
  ],
  "prefix-from-QName": [
    "QName? -> item",
    (name?: QualifiedName) => (name?.prefix ? new Derived("NCName", name.prefix) : undefined),
  ],
  "local-name-from-QName": [
    "QName? -> item",
    (name?: QualifiedName) => name && new Derived("NCName", name.local),
  ],
  "namespace-uri-from-QName": ["QName? -> item", (name?: QualifiedName) => uriOf(name?.namespace)],
  "namespace-uri-for-prefix": [
    "string? element -> item",
    (prefix: string = "", element: TreeNode) => uriOf(element.namespaces.get(prefix)),
  ],
  "in-scope-prefixes": ["element -> items", (element: TreeNode) => [...element.namespaces.keys()]],
  "resolve-uri": [
    "string? [string] -> item",
    (relative?: string, base?: string) =>
      relative === undefined ? relative : uriOf(resolveUri(relative, base)),
  ],
};

export function uriOf(text: string | undefined): Derived | undefined {
  return text === undefined ? undefined : new Derived("anyURI", text);
}

export function resolveUri(relative: string, base: string | undefined): string {
  if (/^[a-z][a-z\d+.-]*:/i.test(relative)) return relative;
  try {
    return new URL(relative, base).href;
  } catch {
    return raise("FORG0002", `${quote(relative)} cannot be resolved against ${quote(base ?? "")}`);
  }
}

function nameOf(lexical: string, namespaceOf: (prefix: string) => string): QualifiedName {
  const [prefix, local] = splitName(lexical);
  const namespace = namespaceOf(prefix);
  const isName = isNCName(local) && (local === lexical || (isNCName(prefix) && namespace !== ""));
  return isName
    ? new QualifiedName(namespace, prefix, local)
    : raise("FOCA0002", `${quote(lexical)} is not a QName here`);
}
