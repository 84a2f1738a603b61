/** Compares two declarations of an element: nil, its text, and the types that it may have. */
import { ComplexType, type Element, type Linker } from "../runtime/linked/index.js";
import { ANY_TYPE } from "../runtime/table/index.js";
import { compareAssertions } from "./assertions.js";
import { AS_IT_IS, both, type Finding, other, type Pair, type Side, type Site, suspect } from "./change.js";
import type { Comparison } from "./comparison.js";
import { compareAlternatives, compareIdentity, variantsOf } from "./constraints.js";
import { compareKinds, compareText } from "./text.js";
import { tag } from "./wording.js";

/** The pairs of complex types that it meets are left to the comparison, for later. */
export function compareElements(comparison: Comparison, site: Site, elements: Pair<Element>): Finding[] {
  const { old, new: now } = elements;
  const names = both((side) => elements[side].name);
  const isSameName =
    comparison.namespaces.idOf("old", old.name) === comparison.namespaces.idOf("new", now.name);
  return comparison.once(old.def, now.def, () => [
    ...(isSameName ? comparison.namespaceChange(site.path, names, suspect(site, AS_IT_IS)) : []),
    ...compareNil(site, elements),
    ...compareIdentity(comparison, site, elements),
    ...compareAlternatives(comparison, site, elements),
    ...variantsOf(comparison, elements).flatMap((variants) => compareTypes(comparison, site, variants)),
  ]);
}

function compareNil(site: Site, elements: Pair<Element>): Finding[] {
  const { old, new: now } = elements;
  if (old.nillable === now.nillable) return [];
  const documents = old.nillable
    ? suspect(site, (draft, editor) => editor.setNil(draft, old.fixed === undefined))
    : undefined;
  const message = `${tag(now.name.local)} may ${now.nillable ? "now" : "no longer"} be nil`;
  return [{ path: site.path, message, origin: old.def, documents, readers: now.nillable }];
}

function compareTypes(comparison: Comparison, site: Site, elements: Pair<Element>): Finding[] {
  const { old, new: now } = elements;
  const as = (type: Element["type"], standIn?: string): Site => ({
    ...site,
    form: { element: old, type, standIn, ...(old !== site.element && { variantOf: site.element }) },
  });
  const types = both((side) => elements[side].type);
  const isAbstract = both((side) => types[side] instanceof ComplexType && types[side].abstract);
  const findings: Finding[] = [];
  if (isAbstract.old !== isAbstract.new) {
    const message = `the type of ${tag(now.name.local)} is ${isAbstract.new ? "now abstract, so it needs an xsi:type" : "no longer abstract"}`;
    const documents = isAbstract.new ? suspect(as(types.old), AS_IT_IS) : undefined;
    findings.push({
      path: site.path,
      message,
      origin: types.old,
      documents,
      readers: isAbstract.old,
      code: isAbstract.new,
    });
  }
  if (!isAbstract.old && !isAbstract.new)
    findings.push(...compareInside(comparison, as(types.old), elements, types));

  const blocks = both((side) => elements[side].def.block?.join() ?? "");
  const ofDerived = (): Finding[] => compareDerived(comparison, elements, as);
  return [
    ...findings,
    ...(blocks.old + blocks.new === "" ? comparison.once(types.old, types.new, ofDerived) : ofDerived()),
  ];
}

function compareInside(
  comparison: Comparison,
  site: Site,
  elements: Pair<Element>,
  types: Pair<Element["type"]>,
): Finding[] {
  const ofKind = compareKinds(site, types);
  if (ofKind) return [ofKind];
  comparison.enqueue(site, types);
  return [
    ...compareText(comparison, site, elements, types),
    ...compareAssertions(comparison, site, site.path, types),
  ];
}

/** A document names a derived type, so these go together by name. */
function compareDerived(
  comparison: Comparison,
  elements: Pair<Element>,
  as: (type: ComplexType, standIn: string) => Site,
): Finding[] {
  const { linkers, namespaces } = comparison;
  const counterpart = (side: Side, key: string): string | undefined => {
    const { namespace, local } = linkers[side].names.of(key);
    const found = linkers[other(side)].findType({ namespace: namespaces.across(side, namespace), local });
    const type = found === undefined ? undefined : linkers[other(side)].type(found);
    return type instanceof ComplexType && !type.abstract && elements[other(side)].admits(type.key) === "yes"
      ? found
      : undefined;
  };
  const derived = both((side) => derivedTypes(linkers[side], elements[side]));
  const ofOld = derived.old.flatMap((key): Finding[] => {
    const old = linkers.old.complexType(key);
    const site = as(old, key);
    const newKey = counterpart("old", key);
    if (newKey === undefined) {
      const message = `xsi:type can no longer be ${linkers.old.names.of(key).local}`;
      return [{ path: site.path, message, origin: old, documents: suspect(site, AS_IT_IS) }];
    }
    const types = { old, new: linkers.new.complexType(newKey) };
    const names = both((side) => linkers[side].names.of(types[side].key));
    return [
      ...comparison.namespaceChange(site.path, names, suspect(site, AS_IT_IS)),
      ...compareInside(comparison, site, elements, types),
    ];
  });
  const ofNew = derived.new.flatMap((key): Finding[] => {
    const type = linkers.new.complexType(key);
    const message = `xsi:type can now be ${linkers.new.names.of(key).local}`;
    return counterpart("new", key)
      ? []
      : [{ path: as(type, key).path, message, origin: type, readers: true }];
  });
  return [...ofOld, ...ofNew];
}

/** Every type derives from a simple one or from `xs:anyType`. Versions rename those freely, so they do not count. */
function derivedTypes(linker: Linker, element: Element): string[] {
  const { type } = element;
  if (!(type instanceof ComplexType) || type.key === ANY_TYPE) return [];
  return linker.concreteSubtypes(type.key).filter((key) => element.admits(key) === "yes");
}
