/** Compares the elements that documents can start with, and through them the whole schemas. */
import type { Root } from "../pipeline/model/model.js";
import type { Element } from "../runtime/linked/index.js";
import { AS_IT_IS, both, type Finding, type Pair, type Side, type Site, suspect } from "./change.js";
import type { Comparison } from "./comparison.js";
import { compareElements, isNowAbstract } from "./elements.js";
import { matchUp, type Named } from "./renames.js";
import { describeRenaming, tag } from "./wording.js";

interface Global extends Named {
  readonly root: Root;
  readonly element: Element;
  readonly site: Site;
  readonly isMain: boolean;
}

export function compareRoots(comparison: Comparison): Finding[] {
  const { pairs, removed, added } = matchUp(both((side) => globalsOf(comparison, side)));

  function kept(pair: Pair<Global>): Finding[] {
    const { old, new: now } = pair;
    const { path } = old.site;
    const findings = compareElements(comparison, old.site, { old: old.element, new: now.element });
    const ofCode = comparison.code.compareRoots(path, { old: old.root, new: now.root }, findings);
    if (old.id === now.id || comparison.isMentioned(old.element)) return ofCode;
    const message = describeRenaming({ old: old.name, new: now.name }, tag);
    return [
      {
        path,
        message,
        namesMember: true,
        isAboutNamespaces: old.name.local === now.name.local,
        documents: suspect(old.site, AS_IT_IS),
        readers: true,
        code: old.root.name !== now.root.name,
      },
      ...ofCode,
    ];
  }

  const inTurn = [true, false].flatMap((isMain) => [
    ...pairs.filter(({ old }) => old.isMain === isMain).flatMap(kept),
    ...comparison.drain(),
  ]);
  return [
    ...inTurn,
    ...comparison.finish(),
    ...removed.map(({ site, name, root }) => ({
      path: site.path,
      namesMember: true,
      message: `the global element ${tag(name.local)} ${isNowAbstract(comparison, name) ? "is now abstract, without" : "is gone, and with it"} read${root.name} and write${root.name}`,
      documents: suspect(site, AS_IT_IS),
      code: true,
    })),
    ...added
      .filter(({ element }) => !comparison.isMentioned(element))
      .map(({ site, name }) => ({
        path: site.path,
        namesMember: true,
        message: `the global element ${tag(name.local)} is new`,
        readers: true,
      })),
  ];
}

function globalsOf({ versions, linkers, namespaces }: Comparison, side: Side): Global[] {
  const { mainRoots, otherRoots } = versions[side];
  return [...mainRoots, ...otherRoots].map((root, at) => {
    const element = linkers[side].element(root.key);
    const { name, type } = element;
    const site = { path: `/${name.local}`, element };
    const isRequired = mainRoots.length === 1 && at === 0;
    return {
      id: namespaces.idOf(side, name),
      name,
      type,
      isRequired,
      root,
      element,
      site,
      isMain: at < mainRoots.length,
    };
  });
}
