/** Compares the attribute wildcards of two types, and the global attributes that those check. */
import { own } from "../../runtime/base/index.js";
import type { QName } from "../../runtime/core.js";
import { type ComplexType, describeWildcard, type Linker, type Name } from "../../runtime/linked/index.js";
import { both, type Edit, type Finding, other, type Pair, type Site, suspect } from "../change.js";
import type { Comparison } from "../comparison.js";
import type { Holder, Value } from "../values/index.js";
import { addedStrictness, madeUpNames, moveWildcard } from "../wildcards.js";
import { isNow } from "../wording.js";

/** A text that few types take. */
const ODD_TEXT = "? ?";

export function compareAttributeWildcards(
  comparison: Comparison,
  site: Site,
  types: Pair<ComplexType>,
): Finding[] {
  if (!types.old.anyAttribute && !types.new.anyAttribute) return [];
  const { table, names } = comparison.linkers.old;
  const globals = Object.keys(table.attributes ?? {})
    .map((key) => names.of(key))
    .filter((name) => !types.old.attributesByName.has(name));
  return [
    ...compareWildcards(comparison, site, types, globals),
    ...globals.flatMap((name) => compareGlobal(comparison, site, types, name)),
    ...compareNewGlobals(comparison, site, types),
  ];
}

/** A lax wildcard took these with any value, and a strict one did not take them. */
function compareNewGlobals(
  { linkers, namespaces, values, isWhole }: Comparison,
  site: Site,
  types: Pair<ComplexType>,
): Finding[] {
  if (!isWhole || types.new.anyAttribute?.process === "skip") return [];
  return Object.keys(linkers.new.table.attributes ?? {}).flatMap((key): Finding[] => {
    const origin = linkers.new.names.of(key);
    const names = { old: namespaces.attribute("new", origin), new: origin };
    const { table, names: oldNames } = linkers.old;
    const oldName = oldNames.find(names.old);
    const isKnown =
      own(table.attributes, oldNames.keyOf(names.old)) ||
      types.new.attributesByName.has(origin) ||
      (oldName && types.old.attributesByName.has(oldName));
    const { old, new: now } = both((side) => underWildcard(linkers[side], types[side], names[side]));
    if (isKnown || !now || !types.old.admitsAttribute(names.old)) return [];
    const holder = holderOf(site, names.old, origin);
    const [ofValue] = old ? values.compare({ old, new: now }, holder) : [];
    const message = `the global attribute @${origin.local} is new${old ? ", where the wildcard took it with any value" : ""}`;
    return [
      { path: holder.path, origin, message, namesMember: true, documents: ofValue?.documents, readers: !old },
    ];
  });
}

function compareWildcards(
  comparison: Comparison,
  site: Site,
  types: Pair<ComplexType>,
  globals: readonly Name[],
): Finding[] {
  const { namespaces } = comparison;
  const [old, now] = [types.old.anyAttribute, types.new.anyAttribute];
  const moved = { old: old && moveWildcard(old, namespaces), new: now };
  const words = both(
    (side) => moved[side] && `${moved[side].process}, for those ${describeWildcard(moved[side])}`,
  );
  if (words.old === words.new) return [];

  const undeclared = madeUpNames({ old: old ? [old] : [], new: now ? [now] : [] }, namespaces);
  const declared = globals.map((name) => ({ old: name, new: namespaces.attribute("old", name) }));
  const lost = both((side) =>
    [...undeclared, ...declared].filter(
      (name) =>
        types[side].admitsAttribute(name[side]) && !types[other(side)].admitsAttribute(name[other(side)]),
    ),
  );
  const strictness = old && now ? addedStrictness({ old, new: now }) : 0;
  // A lax wildcard checks only what the schema declares, and a strict one takes nothing else.
  const checked = strictness > 0 ? [...(now?.process === "strict" ? undeclared : []), ...declared] : [];
  const suspects = [...lost.old, ...checked].filter((name) =>
    underWildcard(comparison.linkers.old, types.old, name.old),
  );
  const edits = suspects.flatMap((name) =>
    [undefined, ODD_TEXT].map(
      (text): Edit =>
        (draft, editor) =>
          editor.setAttribute(draft, name.old, text),
    ),
  );
  const side = old ? "old" : "new";
  return [
    {
      path: site.path,
      message: isNow("the wildcard for attributes", words),
      isAboutNamespaces: true,
      origin: comparison.declarer(side, types[side], (base) => base.anyAttribute !== undefined),
      members: [types.old.anyAttributesKey, types.new.anyAttributesKey],
      documents: edits.length > 0 ? suspect(site, ...edits) : undefined,
      readers: lost.new.length > 0 || strictness < 0,
    },
  ];
}

/** For a global attribute of the old version that both wildcards admit and check. */
function compareGlobal(
  { linkers, namespaces, values }: Comparison,
  site: Site,
  types: Pair<ComplexType>,
  name: Name,
): Finding[] {
  const names = { old: name, new: namespaces.attribute("old", name) };
  const checks = (type: ComplexType, each: QName): boolean =>
    type.admitsAttribute(each) && type.anyAttribute?.process !== "skip";
  const isDeclared = types.new.attributes.some((each) => each.name === linkers.new.names.find(names.new));
  if (isDeclared || !checks(types.old, names.old) || !checks(types.new, names.new)) return [];
  const { old, new: now } = both((side) => underWildcard(linkers[side], types[side], names[side]));
  const holder = holderOf(site, name, name);
  if (old && now) return values.compare({ old, new: now }, holder);
  const documents = suspect(site, (draft, editor) => editor.setAttribute(draft, name));
  return [
    {
      path: holder.path,
      origin: name,
      message: `the global attribute @${name.local} is gone`,
      namesMember: true,
      documents,
    },
  ];
}

/** The value that a type's wildcard lets an attribute have, if it takes it at all. */
export function underWildcard(linker: Linker, type: ComplexType, name: QName): Value | undefined {
  const process = type.admitsAttribute(name) ? type.anyAttribute?.process : undefined;
  const def = process === "skip" ? undefined : own(linker.table.attributes, linker.names.keyOf(name));
  if (!process || (!def && process === "strict")) return undefined;
  return { type: linker.simpleType(def?.type ?? "xs:string"), fixed: def?.fixed, preset: def?.fixed };
}

export function holderOf(site: Site, name: QName, origin: unknown): Holder {
  const set =
    (text: string): Edit =>
    (draft, editor) =>
      editor.setAttribute(draft, name, text);
  return { site, path: `${site.path}/@${name.local}`, origin, local: name.local, isElement: false, set };
}
