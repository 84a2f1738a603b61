/** Versions often have a namespace each. This tells which name of one version is which of the other. */
import { groupBy, memo } from "../runtime/base/index.js";
import type { QName, XmlNode } from "../runtime/core.js";
import type { Linker } from "../runtime/linked/index.js";
import { expandedName, splitName, XSI } from "../runtime/xml/index.js";
import { gather } from "../support/gather.js";
import { both, other, type Pair, type Side } from "./change.js";

/** Gives a literal of one version the namespaces of the other. */
export type Move = (literal: string) => string;

export class Namespaces {
  readonly #linkers: Pair<Linker>;
  /** By the side that a namespace is on, what the other side has in its place. */
  readonly #counterparts = both(() => new Map<string, string>());
  readonly #declared = new Map<Side, Set<string>>();

  constructor(linkers: Pair<Linker>) {
    this.#linkers = linkers;
    for (const [old, now] of pairUp(both((side) => globalNames(linkers[side])))) {
      this.#counterparts.old.set(old, now);
      this.#counterparts.new.set(now, old);
    }
  }

  get haveChanged(): boolean {
    return this.#counterparts.old.size > 0;
  }

  /** Whether a version has an element of this local name, in any namespace. */
  declares(side: Side, local: string): boolean {
    return [...this.#keysOfElements(side)].some((key) => splitName(key)[1] === local);
  }

  /** The namespace that the other version has for one of `from`. */
  across(from: Side, namespace: string): string {
    return this.#counterparts[from].get(namespace) ?? namespace;
  }

  element(from: Side, { namespace, local }: QName): QName {
    // No namespace may be that of a whole schema, and also that of its unqualified elements, which stay in none.
    const stays =
      namespace === "" && this.#counterparts[from].has("") && this.#keysOfElements(other(from)).has(local);
    return { namespace: stays ? "" : this.across(from, namespace), local };
  }

  attribute(from: Side, { namespace, local }: QName): QName {
    return { namespace: namespace && this.across(from, namespace), local };
  }

  /** Text that the names of an element in both versions share. */
  idOf(side: Side, name: QName): string {
    return expandedName(side === "old" ? this.element(side, name) : name);
  }

  /** A literal in which QNames are spelled `{uri}local`. */
  literal(from: Side, literal: string): string {
    return literal.replace(/\{([^}]*)\}/g, (_, uri: string) => `{${this.across(from, uri)}}`);
  }

  /** An old URI that may start with a namespace, as SOAP actions do. */
  prefixed(uri: string): string {
    const moved = [...this.#counterparts.old].find(([old]) => old !== "" && uri.startsWith(old));
    return moved ? moved[1] + uri.slice(moved[0].length) : uri;
  }

  /** An old document as it would be after nothing but a change of its namespaces. */
  moveToNew(node: XmlNode): XmlNode {
    const prefixes = Object.entries(node.prefixes).map(
      ([prefix, uri]) => [prefix, this.across("old", uri)] as const,
    );
    const isTyped = node.attributes.some(({ namespace, local }) => namespace === XSI && local === "type");
    const unprefixed = isTyped ? [["", this.across("old", "")] as const] : [];
    return {
      ...this.element("old", node),
      attributes: node.attributes.map((each) => ({ ...each, ...this.attribute("old", each) })),
      children: node.children.map((child) => (typeof child === "string" ? child : this.moveToNew(child))),
      prefixes: Object.fromEntries([...unprefixed, ...prefixes]),
    };
  }

  /** Of the global and the local elements. That of an element in no namespace is its local name. */
  #keysOfElements(side: Side): Set<string> {
    const { table } = this.#linkers[side];
    return memo(
      this.#declared,
      side,
      () =>
        new Set([
          ...Object.keys(table.elements),
          ...[...gather(table, "element")].filter((key) => typeof key === "string"),
        ]),
    );
  }
}

/** The local names of the global elements and types, by namespace. */
function globalNames({ table, names }: Linker): Map<string, Set<string>> {
  const keys = [table.elements, table.types, table.attributes ?? {}].flatMap(Object.keys);
  const named = keys.filter((key) => !key.startsWith("#")).map((key) => names.of(key));
  const groups = [...groupBy(named, ({ namespace }) => namespace)];
  return new Map(groups.map(([namespace, all]) => [namespace, new Set(all.map(({ local }) => local))]));
}

/** Of the namespaces that only one version has, those that share most names go together. */
function pairUp(names: Pair<Map<string, Set<string>>>): [string, string][] {
  const lone = both((side) => [...names[side]].filter(([namespace]) => !names[other(side)].has(namespace)));
  const candidates = lone.old.flatMap(([old, oldNames]) =>
    lone.new.map(([now, newNames]) => ({
      old,
      now,
      shared: [...oldNames].filter((n) => newNames.has(n)).length,
    })),
  );
  const pairs: [string, string][] = [];
  for (const { old, now, shared } of candidates.sort((a, b) => b.shared - a.shared)) {
    const isFree = pairs.every((pair) => pair[0] !== old && pair[1] !== now);
    if (isFree && (shared > 0 || candidates.length === 1)) pairs.push([old, now]);
  }
  return pairs;
}
