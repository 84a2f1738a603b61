/** Puts the value of a finished child into its parent's. */
import { lastOf } from "../../base/arrays.js";
import { isArray, type Owner } from "../../base/records.js";
import type { ComplexType } from "../../linked/complex-type.js";
import type { Step } from "../../linked/content/automaton.js";
import type { Field, Layout } from "../../linked/content/layout.js";
import type { Particle } from "../../linked/content/particle.js";
import {
  keep,
  keepMember,
  type Kept,
  type KeptElement,
  keptOf,
  memberSlot,
  setKept,
} from "../../linked/kept.js";
import { carriedBy, withItems } from "../../linked/kept-items.js";
import type { XmlNode } from "../../xml/node.js";
import type { Frame } from "./frame.js";

/** `kept` is what the child said beyond a value that cannot carry it. */
export function store(parent: Frame, step: Step, value: unknown, kept: Kept | undefined): void {
  if (parent.complex?.openContent?.store(parent, step, value)) return;
  const { field } = step;
  const owner = step.groups.length === 0 ? (parent.value as Owner) : enterRounds(parent, step);
  const item = field.tagged ? { name: step.label, value } : value;
  field.flat?.note(owner, field, memberAt(parent.previous, step.groups.length), step);

  if (field.many) {
    const continues =
      parent.list !== undefined && parent.previous?.field === field && step.groups.length === 0;
    const list = continues
      ? parent.list
      : isArray(owner)
        ? owner
        : (owner[field.key] as unknown[] | undefined);
    if (list === undefined) owner[field.key] = parent.list = [item];
    else (parent.list = list).push(item);
  } else {
    owner[field.key] = item;
    if (step.groups.length === 0) parent.fill(field);
  }
  parent.previous = step;

  if (field.many && !field.tagged && carriedBy(value) !== undefined) {
    // A wrapper's array may be replaced by a copy, which must find what the array carried.
    keepMember(owner, field.key, { items: [] });
    parent.hasTies = true;
  }
  if (kept === undefined) return;
  parent.hasTies ||= field.many && !field.tagged;
  if (field.tagged) keepMember(item as Owner, "value", kept);
  else
    keepMember(owner, memberSlot(field.key, field.many ? (parent.list?.length ?? 1) - 1 : undefined), kept);
}

/** The member that a child went to, in the object that is so many rounds deep. */
function memberAt(step: Step | undefined, depth: number): Field | undefined {
  return step?.groups[depth] ?? step?.field;
}

/** The round of the innermost repeating sequence around a step, after starting those that it starts. */
function enterRounds(parent: Frame, step: Step): Owner {
  const { rounds } = parent;
  let owner = parent.value as Owner;
  for (const [depth, group] of step.groups.entries()) {
    if (startsRound(parent, step, depth)) {
      group.flat?.note(owner, group, memberAt(parent.previous, depth), step);
      const round = (group.group as Layout).create();
      rounds[depth] = { field: group, owner: round };
      rounds.length = depth + 1;
      ((owner[group.key] ??= []) as Owner[]).push(round);
    }
    owner = rounds[depth]?.owner as Owner;
  }
  return owner;
}

/** Whether a child starts a round of the repeating sequence that is so many deep around it. */
export function startsRound(
  { rounds, previous, disorder }: Frame,
  { groups, continuing, field, leaf }: Step,
  depth: number,
): boolean {
  const round = rounds[depth];
  const member = groups[depth + 1] ?? field;
  // In an ambiguous model the child before may have gone to a later member than this step supposes or, in a
  // flattened class, to one outside the round.
  const before = memberAt(previous, depth + 1) ?? member;
  return (
    round === undefined ||
    round.field !== groups[depth] ||
    depth >= continuing ||
    (round.field.flat !== undefined && !disorder && memberAt(previous, depth) !== round.field) ||
    (!member.many && round.owner[member.key] !== undefined) ||
    (!member.flat &&
      (disorder ? isPast(round.owner, round.field, member, leaf) : before.index > member.index))
  );
}

/** Among children in any order: whether a round lacks nothing and has gone beyond a member, which so starts the next. */
function isPast(round: Owner, group: Field, member: Field, leaf: Particle): boolean {
  const has = ({ key }: Field): boolean => round[key] !== undefined;
  const isComplete = ({ kind, children }: Particle): boolean =>
    children[kind === "choice" ? "some" : "every"](
      (child) => child.emptiable || (child.field ? has(child.field) : isComplete(child)),
    );
  return (
    (group.group as Layout).fields.slice(member.index + 1).some(has) &&
    leaf.path.some((particle) => particle.field === group && isComplete(particle))
  );
}

/** Text of mixed content. Adjacent runs are joined, unless a kept element stands between them. */
export function storeText(frame: Frame, field: Field, text: string): void {
  const owner = frame.value as Owner;
  const content = (owner[field.key] ??= []) as unknown[];
  const last = lastOf(content);
  if (typeof last === "string" && lastOf(keptOf(owner)?.elements)?.count !== content.length) {
    content[content.length - 1] = last + text;
  } else {
    content.push(text);
  }
}

/** Keeps a child or text that no member takes, anchored to the member before it so that edits elsewhere do not move it. */
export function storeUnknown(parent: Frame, node: XmlNode | string): void {
  if (parent.mode !== "children") {
    ((parent.kept ??= {}).elements ??= []).push({ count: parent.text.length, node });
    return;
  }
  const { previous } = parent;
  const level = Math.min(previous?.groups.length ?? 0, parent.rounds.length);
  const field = parent.complex?.mixed ?? previous?.groups[level] ?? previous?.field;
  const owner = parent.rounds[level - 1]?.owner ?? (parent.value as Owner);
  const element: KeptElement = field ? { after: field.key, node } : { node };
  const list = isArray(owner) ? owner : field?.many ? owner[field.key] : undefined;
  // The entries of a map are in no array, and what follows one of them follows them all.
  if (isArray(list) && field?.many) element.count = list.length;
  else if (parent.complex?.mixed) element.count = 0;
  parent.hasTies ||= element.count !== undefined;
  (keep(owner).elements ??= []).push(element);
}

/** Notes the items that kept data goes with, in a finished value and in its rounds. */
export function tieItems(owner: Owner, { fields }: Layout, isMixed = false): void {
  const kept = keptOf(owner);
  if (kept && !isMixed) freeTrailing(owner, kept.elements ?? []);
  if (kept) setKept(owner, withItems(kept, owner));
  for (const { key, group } of fields)
    if (group && isArray(owner[key])) for (const round of owner[key]) tieItems(round as Owner, group);
}

/** What followed a member's last item follows whichever is last, unless its like follows other items too. */
function freeTrailing(owner: Owner, elements: readonly KeptElement[]): void {
  const isLast = ({ after = "", count }: KeptElement): boolean => {
    const list = isArray(owner) ? owner : owner[after];
    return isArray(list) && list.length === count;
  };
  const kindOf = ({ after, node }: KeptElement): string =>
    `${after} ${typeof node === "string" ? "" : node.local}`;
  const between = new Set(elements.filter((element) => element.count && !isLast(element)).map(kindOf));
  const last = elements.filter(isLast);
  const staying = new Set(last.filter((element) => between.has(kindOf(element))).map(({ after }) => after));
  for (const element of last) if (!staying.has(element.after)) delete element.count;
}

/** What the children of an element of this type are stored in. */
export function createValue(type: ComplexType): Owner {
  return type.shape === "object" ? type.layout.create() : ([] as object as Owner);
}
