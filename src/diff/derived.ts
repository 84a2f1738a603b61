/** Compares the types that `xsi:type` can give an element. A document names them, so they go together by name. */
import { listed, memo } from "../runtime/base/index.js";
import { ComplexType, type Element, type Linker } from "../runtime/linked/index.js";
import { ANY_TYPE, isNamed, type Table } from "../runtime/table/index.js";
import { gather } from "../support/gather.js";
import { AS_IT_IS, both, type Finding, other, type Pair, type Side, type Site, suspect } from "./change.js";
import type { Comparison } from "./comparison.js";

type Type = Element["type"];

/** `as` gives the element's site with one of the types, and `compareInside` compares a type with its namesake. */
export function compareDerived(
  comparison: Comparison,
  elements: Pair<Element>,
  as: (type: Type, standIn: string) => Site,
  compareInside: (site: Site, types: Pair<Type>) => Finding[],
): Finding[] {
  const { linkers, namespaces } = comparison;
  const counterpart = (side: Side, key: string): string | undefined => {
    const { namespace, local } = linkers[side].names.of(key);
    const found = linkers[other(side)].findType({ namespace: namespaces.across(side, namespace), local });
    return found !== undefined && canName(linkers[other(side)], elements[other(side)], found)
      ? found
      : undefined;
  };
  const siteOf = (side: Side, key: string): Site => as(linkers[side].type(key), key);

  function ofLone(side: Side, keys: readonly string[]): Finding[] {
    const [first] = keys;
    if (first === undefined) return [];
    const names = listed(keys.map((key) => linkers[side].names.of(key).local));
    const about = {
      path: siteOf(side, first).path,
      message: `xsi:type can ${side === "old" ? "no longer" : "now"} be ${names}`,
      origin: linkers[side].type(first),
    };
    return side === "old"
      ? keys.map((key) => ({ ...about, documents: suspect(siteOf(side, key), AS_IT_IS) }))
      : [{ ...about, readers: true }];
  }

  function ofKept(key: string): Finding[] {
    const newKey = counterpart("old", key);
    if (newKey === undefined) return [];
    const [site, keys] = [siteOf("old", key), { old: key, new: newKey }];
    const names = both((side) => linkers[side].names.of(keys[side]));
    return [
      ...comparison.namespaceChange(site.path, names, suspect(site, AS_IT_IS)),
      ...compareInside(
        site,
        both((side) => linkers[side].type(keys[side])),
      ),
    ];
  }

  const lone = (side: Side, keys: readonly string[]): string[] =>
    keys.filter((key) => !counterpart(side, key));
  // There may be as many of these as the schema has types, so those that come or go are told together.
  if (comparison.isWhole && (elements.old.typeRef === ANY_TYPE) === (elements.new.typeRef === ANY_TYPE))
    comparison.postponed.push(() => {
      const keys = both((side) => standInsOfOpenType(linkers[side], elements[side]));
      return [
        ...ofLone("old", lone("old", keys.old)),
        ...keys.old.flatMap(ofKept),
        ...ofLone("new", lone("new", keys.new)),
      ];
    });

  const keys = both((side) => subtypesOfClass(linkers[side], elements[side]));
  return [
    ...keys.old.flatMap((key) => [...ofLone("old", lone("old", [key])), ...ofKept(key)]),
    ...lone("new", keys.new).flatMap((key) => ofLone("new", [key])),
  ];
}

function canName(linker: Linker, element: Element, key: string): boolean {
  const type = linker.type(key);
  return !(type instanceof ComplexType && type.abstract) && element.admits(key) === "yes";
}

function subtypesOfClass(linker: Linker, element: Element): string[] {
  const { type } = element;
  if (!(type instanceof ComplexType) || type.key === ANY_TYPE) return [];
  return linker.concreteSubtypes(type.key).filter((key) => canName(linker, element, key));
}

/**
 * For `xs:anyType`, all named types. For one of the schema's simple types, only those derived types that nothing
 * refers to: they are there for `xsi:type`, while the others are there for other elements, and versions rename them.
 */
function standInsOfOpenType(linker: Linker, element: Element): string[] {
  const { table } = linker;
  const { type, typeRef } = element;
  const isOwnSimple = typeof typeRef === "string" && typeRef in table.types && !(type instanceof ComplexType);
  const keys = isOwnSimple
    ? linker.subtypes(typeRef).filter((key) => !referredTo(table).has(key))
    : typeRef === ANY_TYPE
      ? Object.keys(table.types)
      : [];
  return keys.filter((key) => isNamed(key) && canName(linker, element, key));
}

const references = new WeakMap<Table, Set<unknown>>();

function referredTo(table: Table): Set<unknown> {
  const definitions = [table.elements, table.attributes, table.types, table.groups];
  const under = (key: string): unknown[] => [...gather(definitions, key)].flat();
  return memo(
    references,
    table,
    () => new Set(["type", "restricts", "extends", "list", "union"].flatMap(under)),
  );
}
