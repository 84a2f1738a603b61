/** Compares the attributes of two types, and their attribute wildcards. */
import type { QName } from "../runtime/core.js";
import { type AttributeField, type ComplexType, describeWildcard } from "../runtime/linked/index.js";
import { expandedName } from "../runtime/xml/index.js";
import { compareAssertions } from "./assertions.js";
import {
  both,
  type Edit,
  type Finding,
  ofMember,
  other,
  type Pair,
  type Side,
  type Site,
  suspect,
} from "./change.js";
import type { Comparison } from "./comparison.js";
import { addedStrictness, madeUpNames, moveWildcard } from "./content/wildcards.js";
import { matchUp, type Named } from "./renames.js";
import type { Holder, Value } from "./values/index.js";
import { describeRenaming, isNow } from "./wording.js";

type Attribute = AttributeField & Named;

export function compareAttributes(comparison: Comparison, site: Site, types: Pair<ComplexType>): Finding[] {
  const { namespaces, linkers, values } = comparison;
  const { pairs, removed, added } = matchUp(
    both((side) =>
      types[side].attributes.map((each): Attribute => {
        const id = expandedName(side === "old" ? namespaces.attribute(side, each.name) : each.name);
        return { ...each, id, isRequired: each.required };
      }),
    ),
  );
  const about = (
    side: Side,
    { name, key }: Attribute,
  ): Required<Pick<Finding, "path" | "origin" | "members">> => ({
    path: `${site.path}/@${name.local}`,
    origin: comparison
      .declarer(side, types[side], (base) => base.attributesByName.has(name))
      .attributesByName.get(name),
    members: [key],
  });
  const holderOf = (name: QName, { path, origin }: Pick<Finding, "path" | "origin">): Holder => ({
    site,
    path,
    origin,
    local: name.local,
    isElement: false,
    set: (text) => (draft, editor) => editor.setAttribute(draft, name, text),
  });
  const withIt =
    ({ name }: Attribute): Edit =>
    (draft, editor) =>
      editor.setAttribute(draft, name);
  const withoutIt =
    (name: QName): Edit =>
    (draft, editor) =>
      editor.removeAttribute(draft, name);

  /** The value that the other version's wildcard lets an attribute have, if it takes it at all. */
  function underWildcard(side: Side, { name }: Attribute): Value | undefined {
    const [type, linker, moved] = [
      types[other(side)],
      linkers[other(side)],
      namespaces.attribute(side, name),
    ];
    if (!type.admitsAttribute(moved)) return undefined;
    const def =
      type.anyAttribute?.process === "skip"
        ? undefined
        : linker.table.attributes?.[linker.names.keyOf(moved)];
    if (!def && type.anyAttribute?.process === "strict") return undefined;
    return { type: linker.simpleType(def?.type ?? "xs:string"), fixed: def?.fixed, preset: def?.fixed };
  }

  function ofRemoved(old: Attribute): Finding {
    const now = underWildcard("old", old);
    const [ofValue] = now
      ? values.compare(
          { old: { ...old, preset: old.fixed }, new: now },
          holderOf(old.name, about("old", old)),
        )
      : [];
    return {
      ...about("old", old),
      message: `@${old.name.local} is gone${now ? ", and the wildcard takes it" : ""}`,
      documents: now ? ofValue?.documents : suspect(site, withIt(old)),
      readers: old.required || (ofValue?.readers ?? false),
    };
  }

  function ofAdded(now: Attribute): Finding {
    const old = underWildcard("new", now);
    const name = namespaces.attribute("new", now.name);
    const [ofValue] = old
      ? values.compare({ old, new: { ...now, preset: now.fixed } }, holderOf(name, about("new", now)))
      : [];
    return {
      ...about("new", now),
      message: `@${name.local} is new and ${now.required ? "required" : "optional"}${old ? ", where the wildcard took it" : ""}`,
      documents: now.required ? suspect(site, withoutIt(name)) : ofValue?.documents,
      readers: !old || (ofValue?.readers ?? false),
    };
  }

  function ofKept(pair: Pair<Attribute>): Finding[] {
    const { old, new: now } = pair;
    const shared = { ...about("old", old), members: [old.key, now.key] };
    const names = { old: old.name, new: now.name };
    const findings: Finding[] = [];
    if (old.id === now.id)
      findings.push(...comparison.namespaceChange(shared.path, names, suspect(site, withIt(old))));
    else {
      const documents = underWildcard("old", old) && !now.required ? undefined : suspect(site, withIt(old));
      findings.push({
        ...shared,
        message: describeRenaming(names, (local) => `@${local}`),
        documents,
        readers: true,
      });
    }
    if (old.required !== now.required) {
      const message = `@${now.name.local} is now ${now.required ? "required" : "optional"}`;
      const documents = now.required ? suspect(site, withoutIt(old.name)) : undefined;
      findings.push({ ...shared, message, documents, readers: old.required });
    }
    return [
      ...findings,
      ...compareAssertions(
        comparison,
        site,
        shared.path,
        both((side) => pair[side].type),
      ),
      ...values.compare(pair, holderOf(old.name, shared)).map((each) =>
        ofMember(
          each,
          shared.members,
          findings.some(({ members }) => members),
        ),
      ),
    ];
  }

  return [
    ...pairs.flatMap(ofKept),
    ...removed.map(ofRemoved),
    ...added.map(ofAdded),
    ...compareWildcards(comparison, site, types),
  ];
}

function compareWildcards(comparison: Comparison, site: Site, types: Pair<ComplexType>): Finding[] {
  const { namespaces, linkers } = comparison;
  const [old, now] = [types.old.anyAttribute, types.new.anyAttribute];
  const moved = { old: old && moveWildcard(old, namespaces), new: now };
  const words = both(
    (side) => moved[side] && `${moved[side].process}, for those ${describeWildcard(moved[side])}`,
  );
  if (words.old === words.new) return [];

  const globals = Object.keys(linkers.old.table.attributes ?? {}).map((key) => linkers.old.names.of(key));
  const names = [
    ...madeUpNames({ old: old ? [old] : [], new: now ? [now] : [] }, namespaces),
    ...globals.map((name) => ({ old: name, new: namespaces.attribute("old", name) })),
  ];
  const lost = both((side) =>
    names.filter(
      (name) =>
        types[side].admitsAttribute(name[side]) && !types[other(side)].admitsAttribute(name[other(side)]),
    ),
  );
  const strictness = old && now ? addedStrictness({ old, new: now }) : 0;
  const checked = strictness > 0 ? names.filter((name) => types.old.admitsAttribute(name.old)) : [];
  const isDeclared = (name: Pair<QName>): boolean => globals.some((each) => each === name.old);
  // A lax wildcard checks only what the schema declares.
  const suspects = [
    ...lost.old,
    ...checked.filter((name) => now?.process === "strict" || isDeclared(name)),
  ].filter((name) => old?.process !== "strict" || isDeclared(name));
  const edits = suspects.flatMap((name) =>
    [undefined, "? ?"].map(
      (text): Edit =>
        (draft, editor) =>
          editor.setAttribute(draft, name.old, text),
    ),
  );
  return [
    {
      path: site.path,
      message: isNow("the wildcard for attributes", words),
      origin: comparison.declarer(
        old ? "old" : "new",
        types[old ? "old" : "new"],
        (base) => base.anyAttribute !== undefined,
      ),
      members: [types.old.anyAttributesKey, types.new.anyAttributesKey],
      documents: edits.length > 0 ? suspect(site, ...edits) : undefined,
      readers: lost.new.length > 0 || strictness < 0,
    },
  ];
}
