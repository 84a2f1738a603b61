/** Sorts declarations into modules: one a namespace, but one for all that inherit from each other in a circle. */
import { groupBy } from "../../runtime/base/index.js";
import { compareText } from "../../support/order.js";
import { lookUp } from "./collections.js";
import type { Declaration, Module } from "./model.js";
import { fileStem, NameScope } from "./names/spelling.js";

/** The output's other files, and the names that Windows gives to devices. */
const RESERVED = /^(index|table|runtime|con|prn|aux|nul|com\d|lpt\d)$/;

export function sortIntoModules(
  declarations: readonly Declaration[],
  prefixes: ReadonlyMap<string, string>,
): Module[] {
  const byName = new Map(declarations.map((declaration) => [declaration.name, declaration]));
  const baseOf = (declaration: Declaration): Declaration | undefined =>
    declaration.kind === "class" && declaration.base !== undefined
      ? lookUp(byName, declaration.base)
      : undefined;

  const byNamespace = groupBy(declarations, ({ namespace }) => namespace);
  const namespaces = [...byNamespace.keys()].sort(compareText);
  const needs = new Map(
    [...byNamespace].map(([uri, own]) => [
      uri,
      new Set(own.flatMap((each) => baseOf(each)?.namespace ?? [])),
    ]),
  );
  const reach = new Map(namespaces.map((uri) => [uri, reachable(needs, uri)]));
  const circles = groupBy(namespaces, (uri) => {
    return [...lookUp(reach, uri)].filter((other) => lookUp(reach, other).has(uri)).sort(compareText)[0];
  });

  const files = new NameScope();
  return [...circles.values()].map((circle) => {
    const stem = fileStem(circle.map((uri) => prefixes.get(uri) ?? "").join("-")) || "types";
    const ordered = new Set<Declaration>();
    const add = (declaration: Declaration | undefined): void => {
      if (!declaration || ordered.has(declaration) || !circle.includes(declaration.namespace)) return;
      add(baseOf(declaration));
      ordered.add(declaration);
    };
    const own = circle.flatMap((uri) => lookUp(byNamespace, uri));
    for (const declaration of own.sort((a, b) => compareText(a.name, b.name))) add(declaration);
    return {
      name: files.claim(RESERVED.test(stem) ? `${stem}-types` : stem),
      namespaces: circle,
      declarations: [...ordered],
    };
  });
}

function reachable(edges: ReadonlyMap<string, ReadonlySet<string>>, start: string): Set<string> {
  const found = new Set([start]);
  for (const node of found) for (const next of edges.get(node) ?? []) found.add(next);
  return found;
}
