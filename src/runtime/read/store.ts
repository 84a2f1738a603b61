/** Puts the value of a finished child into its parent's. */
import type { Step } from "../content/automaton.js";
import type { Field, Layout } from "../content/layout.js";
import { keep, type Kept, type KeptElement, keptOf, memberSlot } from "../kept.js";
import { isArray, type Owner, put } from "../records.js";
import { ComplexType } from "../table/complex-type.js";
import type { XmlNode } from "../xml/node.js";
import type { Frame } from "./frame.js";

/** `kept` is what the child said beyond a value that cannot carry it. */
export function store(parent: Frame, step: Step, value: unknown, kept: Kept | undefined): void {
  const { field } = step;
  const owner = step.groups.length === 0 ? (parent.value as Owner) : enterRounds(parent, step);
  const item = field.tagged ? { name: step.label, value } : value;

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

  if (kept === undefined) return;
  if (field.tagged) keepMember(item as Owner, "value", kept);
  else
    keepMember(owner, memberSlot(field.key, field.many ? (parent.list?.length ?? 1) - 1 : undefined), kept);
}

export function keepMember(owner: object, slot: string, kept: Kept): void {
  put((keep(owner).members ??= {}), slot, kept);
}

/** The round of the innermost repeating sequence around a step, after starting those that it starts. */
function enterRounds(parent: Frame, { groups, continuing, field }: Step): Owner {
  const { rounds } = parent;
  let owner = parent.value as Owner;
  let fresh = parent.previous === undefined;
  for (const [depth, group] of groups.entries()) {
    let round = rounds[depth];
    const taken = depth === groups.length - 1 && !field.many && round?.owner[field.key] !== undefined;
    fresh ||= depth >= continuing || round?.field !== group || taken;
    if (fresh || !round) {
      round = rounds[depth] = { field: group, owner: (group.group as Layout).create() };
      rounds.length = depth + 1;
      ((owner[group.key] ??= []) as Owner[]).push(round.owner);
    }
    owner = round.owner;
  }
  return owner;
}

/** Text of mixed content. Adjacent runs are joined, unless a kept element stands between them. */
export function storeText(frame: Frame, field: Field, text: string): void {
  const owner = frame.value as Owner;
  const content = (owner[field.key] ??= []) as unknown[];
  const last = content.at(-1);
  if (typeof last === "string" && keptOf(owner)?.elements?.at(-1)?.count !== content.length) {
    content[content.length - 1] = last + text;
  } else {
    content.push(text);
  }
}

export function storeEntry(map: Owner, key: unknown, value: unknown): void {
  if (map instanceof Map) map.set(key, value);
  else put(map, String(key), value);
}

/** Keeps an undeclared child, anchored to the member before it so that edits elsewhere do not move it. */
export function storeUnknown(parent: Frame, node: XmlNode): void {
  if (parent.mode !== "children") {
    ((parent.kept ??= {}).elements ??= []).push({ count: parent.text.length, node });
    return;
  }
  const { previous } = parent;
  const field = parent.complex?.mixed ?? previous?.field;
  const owner = parent.rounds[(previous?.groups.length ?? 0) - 1]?.owner ?? (parent.value as Owner);
  const element: KeptElement = field ? { after: field.key, node } : { node };
  const list = isArray(owner) ? owner : field?.many ? owner[field.key] : undefined;
  if (field?.many) element.count = isArray(list) ? list.length : 0;
  (keep(owner).elements ??= []).push(element);
}

/** What is left to do for an object once its last child is stored. */
export function finishObject(value: Owner, type: ComplexType): void {
  if (type.mixed) value[type.mixed.key] ??= [];
  for (const field of type.layout.neverAbsent)
    if (value[field.key] === undefined) value[field.key] = emptyValue(field);
  // What followed a member's last item is to follow it still when the array grows.
  for (const element of keptOf(value)?.elements ?? []) {
    const list = isArray(value) ? value : value[element.after ?? ""];
    if (!type.mixed && isArray(list) && list.length === element.count) delete element.count;
  }
}

function emptyValue({ many, element }: Field): unknown {
  const type = element?.type;
  return !many && type instanceof ComplexType ? createValue(type) : [];
}

/** What the children of an element of this type are stored in. */
export function createValue(type: ComplexType): Owner {
  if (type.shape === "object") {
    const value = type.layout.create();
    // The array that a user's initialiser put there may be shared.
    if (type.anyAttribute && value[type.anyAttributesKey] !== undefined) value[type.anyAttributesKey] = [];
    return value;
  }
  const container: object = type.shape === "array" ? [] : type.map?.as === "Map" ? new Map() : {};
  return container as Owner;
}
