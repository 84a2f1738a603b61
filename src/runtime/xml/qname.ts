import type { QName } from "./node.js";

export function sameName(a: QName, b: QName): boolean {
  return a.local === b.local && a.namespace === b.namespace;
}

/** `{uri}local`, which needs no prefix to be understood; `local` alone in no namespace. */
export function expandedName({ namespace, local }: QName): string {
  return namespace ? `{${namespace}}${local}` : local;
}

export function parseExpandedName(text: string): QName {
  const end = text.startsWith("{") ? text.lastIndexOf("}") : -1;
  return { namespace: end < 0 ? "" : text.slice(1, end), local: text.slice(end + 1) };
}

export function describeNamespace(namespace: string): string {
  return namespace ? `the namespace ${JSON.stringify(namespace)}` : "no namespace";
}
