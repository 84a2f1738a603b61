/** What a wildcard takes is checked by the global declarations, so it can break though the wildcard is the same. */
import { listed } from "../../runtime/base/index.js";
import type { QName } from "../../runtime/core.js";
import type { ComplexType, Element, Linker, Particle } from "../../runtime/linked/index.js";
import { ANY_TYPE, derivationChain, lineage } from "../../runtime/table/index.js";
import { type Edit, type Finding, type Pair, type Site, suspect } from "../change.js";
import type { Comparison } from "../comparison.js";
import { tag } from "../wording.js";

/** An example is looked for with so many of the elements. */
const MOST_TRIED = 5;

export function compareGlobalsTaken(comparison: Comparison, site: Site, types: Pair<ComplexType>): Finding[] {
  if (!types.old.model.leaves.some(isChecking) || !types.new.model.leaves.some(isChecking)) return [];
  return [...ofNewlyDeclared(comparison, site, types), ...ofNamesakes(comparison, site, types)];
}

/** A lax wildcard took these with any content. Wildcards that take the same ones are one change. */
function ofNewlyDeclared(
  { linkers, namespaces, isWhole }: Comparison,
  site: Site,
  types: Pair<ComplexType>,
): Finding[] {
  if (!isWhole) return [];
  const names = Object.keys(linkers.new.table.elements).flatMap((key) => {
    const element = linkers.new.element(key);
    const name = namespaces.element("new", element.name);
    const isNewlyChecked =
      !linkers.old.findElement(name) &&
      !takesAnything(element) &&
      checkingLeaf(linkers.old, types.old, name)?.wildcard?.process === "lax" &&
      checkingLeaf(linkers.new, types.new, element.name);
    return isNewlyChecked ? [name] : [];
  });
  if (names.length === 0) return [];
  const edits = names
    .slice(0, MOST_TRIED)
    .flatMap((name): Edit[] => [
      (draft, editor) => editor.children(draft).addUndeclared(name).finish(),
      (draft, editor) => editor.children(draft).addUndeclared(name).finish() && editor.spoil(draft, name),
    ]);
  const spelled = listed(
    names.map(({ local }) => tag(local)),
    "and",
  );
  const message = `a lax wildcard took ${spelled} with any content, which a new global declaration now checks`;
  return [{ path: site.path, message, origin: linkers.new, members: [], documents: suspect(site, ...edits) }];
}

/** In XSD 1.1, what a wildcard takes must have the type of its namesake in the content model, or a derived one. */
function ofNamesakes({ linkers, namespaces }: Comparison, site: Site, types: Pair<ComplexType>): Finding[] {
  return [...namesakesRefused(linkers.new, types.new)].flatMap((newName): Finding[] => {
    const name = namespaces.element("new", newName);
    const [leaf, global] = [checkingLeaf(linkers.old, types.old, name), linkers.old.findElement(name)];
    if (!leaf || !global || namesakesRefused(linkers.old, types.old).has(global.name)) return [];
    const edit: Edit = (draft, editor) =>
      editor
        .children(draft)
        .add((each) => each === leaf, global)
        .finish();
    const message = `the wildcard no longer takes the global ${tag(name.local)}, whose type does not derive from that of the local one`;
    return [{ path: site.path, message, origin: types.old, members: [], documents: suspect(site, edit) }];
  });
}

function namesakesRefused(linker: Linker, type: ComplexType): Set<QName> {
  const { table } = linker;
  const leaves = table.xsdVersion
    ? lineage(table, type.key).flatMap(([key]) => linker.complexType(key).model.leaves)
    : [];
  const refused = leaves
    .flatMap(({ elements }) => [...elements.values()])
    .filter(({ name, typeRef }) => {
      const global = linker.findElement(name);
      return global && checkingLeaf(linker, type, name) && !derivationChain(table, global.typeRef, typeRef);
    });
  return new Set(refused.map(({ name }) => name));
}

function isChecking({ wildcard }: Particle): boolean {
  return wildcard !== undefined && wildcard.process !== "skip";
}

function checkingLeaf({ names }: Linker, { model }: ComplexType, name: QName): Particle | undefined {
  return model.leaves.find((leaf) => isChecking(leaf) && leaf.accepts(names.find(name), name.namespace));
}

function takesAnything({ typeRef, abstract, fixed }: Element): boolean {
  return typeRef === ANY_TYPE && !abstract && fixed === undefined;
}
