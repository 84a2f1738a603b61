/** Tells a member that was probably renamed from one that was removed and another that was added. */
import { distance } from "fastest-levenshtein";
import type { QName } from "../runtime/core.js";
import { compiled, type Datatype } from "../runtime/datatypes/index.js";
import { ComplexType, type Name } from "../runtime/linked/index.js";
import { wordsOf } from "../sample/drafting.js";
import { both, other, type Pair } from "./change.js";

/** An element or an attribute, as far as its identity goes. */
export interface Named {
  /** The same in both versions if the name is. */
  readonly id: string;
  readonly name: QName;
  readonly type: Datatype | ComplexType;
  readonly isRequired: boolean;
}

export interface Matched<T> {
  /** Those that both versions have, in the old order. Their ids differ if they were renamed. */
  readonly pairs: Pair<T>[];
  readonly removed: T[];
  readonly added: T[];
}

/** Each list is in the order of its schema. */
export function matchUp<T extends Named>(lists: Pair<readonly T[]>): Matched<T> {
  const byId = both((side) => new Map(lists[side].map((each) => [each.id, each])));
  // The spot of a member is the nearest before it that both versions have.
  const lone = both((side) => {
    let spot = "";
    return lists[side].flatMap((member) => {
      if (!byId[other(side)].has(member.id)) return [{ member, spot }];
      spot = member.id;
      return [];
    });
  });
  const candidates = lone.old.flatMap((old) =>
    lone.new.flatMap((now) => {
      const score = likelihood({ old: old.member, new: now.member }, old.spot === now.spot);
      return score > 0 ? [{ old: old.member, now: now.member, score }] : [];
    }),
  );
  const renamed = new Map<T, T>();
  const taken = new Set<T>();
  for (const { old, now } of candidates.sort((a, b) => b.score - a.score)) {
    if (renamed.has(old) || taken.has(now)) continue;
    renamed.set(old, now);
    taken.add(now);
  }
  return {
    pairs: lists.old.flatMap((old) => {
      const now = byId.new.get(old.id) ?? renamed.get(old);
      return now ? [{ old, new: now }] : [];
    }),
    removed: lone.old.map(({ member }) => member).filter((member) => !renamed.has(member)),
    added: lone.new.map(({ member }) => member).filter((member) => !taken.has(member)),
  };
}

/** 0 if it is not likely. Two of name, spot and type must agree. */
function likelihood({ old, new: now }: Pair<Named>, isSameSpot: boolean): number {
  if (old.name.local === now.name.local) return 10;
  const isSameType = stemOf(old.type) === stemOf(now.type);
  const likeness = likenessOf(old.name.local, now.name.local);
  if (likeness > 0 && (isSameType || (isSameSpot && areAlike(old.type, now.type))))
    return 2 + likeness + Number(isSameSpot) + Number(isSameType);
  // Any two optional strings would agree in this much.
  const isTelling = !stemOf(old.type).startsWith("xs:") || (old.isRequired && now.isRequired);
  return isSameSpot && isSameType && isTelling ? 1 : 0;
}

/** The child of a new element to which some old content has probably moved. */
export function newHome(
  old: Pick<Named, "type"> & Partial<Named>,
  parent: Datatype | ComplexType,
): QName | undefined {
  const children =
    parent instanceof ComplexType
      ? parent.model.leaves.flatMap(({ elements }) => [...elements.values()])
      : [];
  const likeness = ({ local }: QName): number => (old.name ? likenessOf(old.name.local, local) : 1);
  // A value can move only to a child that needs no others beside it.
  const isEnough = (name: Name): boolean =>
    parent instanceof ComplexType && (parent.model.start.step(name, name.namespace)?.next.accepting ?? false);
  const [home, rival] = children
    .filter(({ name }) => old.name || isEnough(name))
    .filter(({ name, type }) => stemOf(type) === stemOf(old.type) && likeness(name) > 0);
  return rival ? undefined : home?.name;
}

/** Simple types of one primitive, or complex ones that share most members of the old one. */
function areAlike(old: Datatype | ComplexType, now: Datatype | ComplexType): boolean {
  if (!(old instanceof ComplexType) && !(now instanceof ComplexType))
    return compiled(old).primitive.name === compiled(now).primitive.name;
  const [oldKeys, newKeys] = [membersOf(old), membersOf(now)];
  return 2 * oldKeys.filter((key) => newKeys.includes(key)).length > oldKeys.length;
}

function membersOf(type: Datatype | ComplexType): string[] {
  if (!(type instanceof ComplexType)) return [];
  return [
    ...(type.text ? [type.textKey] : []),
    ...[...type.layout.fields, ...type.attributes].map(({ key }) => key),
  ];
}

/** A type's name without the number of its version. Anonymous types are told by their members. */
function stemOf(type: Datatype | ComplexType): string {
  if (!(type instanceof ComplexType)) return type.name ?? `xs:${type.builtin}`;
  return type.anonymous ? membersOf(type).join() : type.label.replace(/\d+/g, "");
}

/** From 0 to 1. Above 0 if one name abbreviates the other, is a slip away from it, or shares half its words. */
function likenessOf(a: string, b: string): number {
  const [short = "", long = ""] = [a, b]
    .map((name) => name.toLowerCase())
    .sort((x, y) => x.length - y.length);
  const nearness = 1 - distance(short, long) / long.length;
  const isAbbreviation = short[0] === long[0] && distance(short, long) === long.length - short.length;
  const [wordsA = [], wordsB = []] = [a, b].map((name) => wordsOf(name).split(" "));
  const shared = wordsA.filter((word) => word.length > 2 && wordsB.includes(word)).length;
  const sharesWords = 2 * shared >= Math.min(wordsA.length, wordsB.length);
  return isAbbreviation || sharesWords || nearness >= 2 / 3 ? Math.max(nearness, 0.01) : 0;
}
