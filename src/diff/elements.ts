/** Compares two declarations of an element: nil, its text, and the types that it may have. */
import type { QName } from "../runtime/core.js";
import { ComplexType, type Element } from "../runtime/linked/index.js";
import { compareAssertions } from "./assertions.js";
import { AS_IT_IS, both, type Finding, type Pair, type Site, suspect } from "./change.js";
import type { Comparison } from "./comparison.js";
import { compareAlternatives, compareIdentity, variantsOf } from "./constraints.js";
import { compareDerived } from "./derived.js";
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
  return [{ path: site.path, message, namesMember: true, origin: old.def, documents, readers: now.nillable }];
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
      namesMember: true,
      origin: types.old,
      documents,
      readers: isAbstract.old,
      code: isAbstract.new,
    });
  }
  if (!isAbstract.old && !isAbstract.new)
    findings.push(...compareInside(comparison, as(types.old), elements, types));

  const blocks = both((side) => elements[side].def.block?.join() ?? "");
  const ofDerived = (): Finding[] =>
    compareDerived(comparison, elements, as, (at, pair) => compareInside(comparison, at, elements, pair));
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

/** For an element of the old version that documents can no longer have. */
export function isNowAbstract({ linkers, namespaces }: Comparison, name: QName): boolean {
  return linkers.new.findElement(namespaces.element("old", name))?.abstract ?? false;
}
