/** Compares the children of two types: first name by name, then as wholes. */
import type { ComplexType, Element } from "../../runtime/linked/index.js";
import {
  both,
  type Edit,
  type Finding,
  ofMember,
  type Pair,
  type Side,
  type Site,
  suspect,
} from "../change.js";
import type { Comparison } from "../comparison.js";
import { compareElements } from "../elements.js";
import { matchUp, newHome } from "../renames.js";
import { describeCounts, describeRenaming, tag } from "../wording.js";
import { type Child, childrenOf } from "./children.js";

import { compareModels } from "./models.js";

export function compareContent(comparison: Comparison, site: Site, types: Pair<ComplexType>): Finding[] {
  const { namespaces, linkers } = comparison;
  const models = both((side) => types[side].model);
  const matched = matchUp(
    both((side) => childrenOf(models[side], ({ name }) => namespaces.idOf(side, name))),
  );
  /** The children whose own change breaks something, by the version whose content the other refuses. */
  const breaking = both(() => new Set<Child>());

  const about = (side: Side, child: Child): Pick<Finding, "path" | "origin" | "members"> => ({
    path: `${site.path}/${child.name.local}`,
    origin:
      child.head ??
      (isLocal(comparison, side, child.element)
        ? child.element.def
        : comparison.declarer(side, types[side], (base) => base.model.leaves.some(child.takes))),
    members: child.members,
  });
  /** Whether a wildcard of the other version may take a child of this one. Then only the automata can tell. */
  const isAbsorbed = (side: Side, { name }: Child): boolean => {
    const to = side === "old" ? "new" : "old";
    const moved = namespaces.element(side, name);
    return models[to].leaves.some(
      (leaf) =>
        leaf.wildcard &&
        leaf.accepts(linkers[to].names.find(moved), moved.namespace) &&
        (leaf.wildcard.process !== "strict" || linkers[to].findElement(moved)),
    );
  };
  const withChild =
    (child: Child, times = 1): Edit =>
    (draft, editor) =>
      editor.children(draft).add(child.takes, child.element, times).finish();
  const withFewest =
    (child?: Child): Edit =>
    (draft, editor) =>
      editor.children(draft, child?.takes).finish();

  function removed(child: Child): Finding {
    const isRefused = !isAbsorbed("old", child);
    if (isRefused) breaking.old.add(child);
    if (child.isRequired) breaking.new.add(child);
    comparison.mention(child.element);
    const [home] = matched.added.flatMap(({ name, type }) => {
      const below = newHome(child, type);
      return below ? `: it probably moved to ${name.local}/${below.local}` : [];
    });
    return {
      ...about("old", child),
      message: child.head
        ? `${tag(child.name.local)} can no longer stand for ${tag(child.head.local)}`
        : `${tag(child.name.local)} is gone${home ?? ""}`,
      documents: isRefused ? suspect(site, withChild(child)) : undefined,
      readers: child.isRequired,
    };
  }

  function added(child: Child): Finding {
    const wasAdmitted = isAbsorbed("new", child);
    if (!wasAdmitted) breaking.new.add(child);
    if (child.isRequired) breaking.old.add(child);
    comparison.mention(child.element);
    const name = namespaces.element("new", child.name);
    // What a wildcard took could hold anything, unless the schema declared it.
    const wasFree = wasAdmitted && !linkers.old.findElement(name) && child.element.typeRef !== "xs:anyType";
    const asWildcard: Edit = (draft, editor) =>
      editor.children(draft).addUndeclared(name).finish() && editor.spoil(draft, name);
    const edits = [...(child.isRequired ? [withFewest()] : []), ...(wasFree ? [asWildcard] : [])];
    const what = child.head
      ? `can now stand for ${tag(child.head.local)}`
      : child.isRequired
        ? "is new and required"
        : child.leaf.isBranch
          ? "is a new choice"
          : "is new and optional";
    return {
      ...about("new", child),
      message: `${tag(child.name.local)} ${what}${wasFree ? ", where a wildcard took it with any content" : ""}`,
      documents: edits.length > 0 ? suspect(site, ...edits) : undefined,
      readers: !wasAdmitted,
    };
  }

  function kept({ old, new: now }: Pair<Child>): Finding[] {
    const members = [...old.members, ...now.members];
    // A new name is all that a renamed member does to code.
    const shared = { ...about("old", old), members: old.name.local === now.name.local ? members : [] };
    const findings: Finding[] = [];
    if (old.id !== now.id) {
      comparison.mention(old.element, now.element);
      const message = describeRenaming({ old: old.name, new: now.name }, tag);
      findings.push({ ...shared, members, message, documents: suspect(site, withChild(old)), readers: true });
    }
    // Substitutes share a count, which is told once.
    const [first] = old.leaf.elements.values();
    const isComparable =
      first === old.element &&
      (old.hasOwnLeaves === now.hasOwnLeaves || old.leaf.name?.local === now.leaf.name?.local);
    const counts = isComparable ? describeCounts(old.count, now.count) : "";
    if (counts) {
      const isPlain = !isAbsorbed("old", old) && !isAbsorbed("new", now);
      const needsMore = now.count.min > old.count.min;
      const takesFewer = isPlain && now.count.max < old.count.max;
      const readers = now.count.min < old.count.min || (isPlain && now.count.max > old.count.max);
      const edits = [
        ...(needsMore ? [withFewest(old)] : []),
        ...(takesFewer ? [withChild(old, now.count.max + 1)] : []),
      ];
      if (edits.length > 0) breaking.old.add(old).add(now);
      if (readers) breaking.new.add(old).add(now);
      const message = `${tag((now.head ?? now.name).local)} ${counts}`;
      const origin = old.head ? types.old : shared.origin;
      findings.push({
        ...shared,
        origin,
        message,
        documents: edits.length > 0 ? suspect(site, ...edits) : undefined,
        readers,
      });
    }
    // Declarations of one name have one type, but each has its own default and may be nillable or not.
    for (const [at, leaf] of old.leaves.entries()) {
      const elements = {
        old: leaf.elements.get(old.name) as Element,
        new: (now.leaves[at] ?? now.leaf).elements.get(now.name) as Element,
      };
      const ofElement = compareElements(
        comparison,
        { path: shared.path, element: elements.old, within: { site, leaf } },
        elements,
      );
      findings.push(...ofElement.map((each) => ofMember(each, shared.members, counts !== "")));
    }
    return findings;
  }

  return [
    ...matched.pairs.flatMap(kept),
    ...matched.removed.map(removed),
    ...matched.added.map(added),
    ...compareModels(comparison, site, types, { matched, breaking }),
  ];
}

function isLocal({ linkers }: Comparison, side: Side, element: Element): boolean {
  return linkers[side].findElement(element.name) !== element;
}
