/**
 * Open content in a member of its own. Each entry names the sibling that it stands before, as a step of a path
 * does: `line`, `line[2]`. So it stays in its place when other members change.
 */
import { lastOf } from "../../base/arrays.js";
import { groupBy, isArray, isObject, type Owner } from "../../base/records.js";
import type { Step } from "../../linked/content/automaton.js";
import { Field } from "../../linked/content/layout.js";
import { Particle } from "../../linked/content/particle.js";
import type { Filling, OpenContent } from "../../linked/xsd11-shapes.js";
import type { OpenContentDef } from "../../table/definitions.js";
import type { Frame } from "../../write/elements/frame.js";
import type { Writing } from "../../write/writing.js";
import { isNode, type QName } from "../../xml/node.js";

interface Entry {
  readonly node: unknown;
  before?: unknown;
}

/** Gives each child of one element its step in a path. */
class Steps {
  readonly #counts = new Map<string, number>();

  next({ local }: QName): string {
    const count = (this.#counts.get(local) ?? 0) + 1;
    this.#counts.set(local, count);
    return count === 1 ? local : `${local}[${count}]`;
  }
}

export function openContentOf(
  { mode, any }: OpenContentDef,
  root: Particle,
  member: Field | string = "openContent",
): OpenContent {
  const field = member instanceof Field ? member : new Field(member, { many: true });
  // Of the members that could take a child it comes last.
  if (field !== member) field.index = Infinity;
  const leaf = new Particle("leaf", 0, Infinity, mode === "suffix" ? root : undefined);
  leaf.wildcard = any;
  leaf.field = field;
  field.leaves.push(leaf);

  function store(parent: Filling, step: Step, value: unknown): boolean {
    const owner = parent.value as Owner;
    if (step.field === field) {
      ((owner[field.key] ??= []) as Entry[]).push({ node: value });
      return true;
    }
    const before = ((parent.openContent ??= new Steps()) as Steps).next(
      step.element?.name ?? (value as QName),
    );
    const entries = (owner[field.key] ?? []) as Entry[];
    for (let at = entries.length - 1; at >= 0 && entries[at]?.before === undefined; at--)
      (entries[at] as Entry).before = before;
    return false;
  }
  return { leaf, field, store };
}

/** The open content of an element that is being written. */
interface Queue {
  readonly entries: readonly Entry[];
  readonly steps: Steps;
  /** The indexes of the entries: by the sibling that they stand before, and those that are yet to be written. */
  readonly byPlace: ReadonlyMap<unknown, readonly number[]>;
  readonly unwritten: Set<number>;
}

/** Writes the entries that stand before the child `next` or, at the end of the element, all that are left. */
export function writeOpenContent(writing: Writing, host: Frame, next: QName | undefined): void {
  const { leaf, field } = host.type.openContent as OpenContent;
  const { entries, steps, byPlace, unwritten } = (host.openContent ??= queueOf(
    writing,
    host,
    field.key,
  )) as Queue;
  /** One that a particle would take here waits for the end, where that particle may have had its fill. */
  const isOpenHere = (at: number): boolean => {
    const node = entries[at]?.node;
    const isSuffix = leaf.parent !== undefined;
    return (
      !isSuffix &&
      isNode(node) &&
      host.state.step(writing.linker.names.find(node), node.namespace)?.leaf === leaf
    );
  };
  /** Entries keep their order, also where the sibling that an earlier one names is gone or comes later. */
  const upTo = (last = -1): number[] => {
    const found: number[] = [];
    for (const at of unwritten) {
      if (at > last) break;
      if (entries[at]?.before !== undefined && isOpenHere(at)) found.push(at);
    }
    return found;
  };
  const due = next ? upTo(lastOf(byPlace.get(steps.next(next)))) : [...unwritten];
  if (due.length === 0) return;

  // While they are written, the frame stands at their member, which is where a fault is then said to be.
  const { local, index } = writing;
  const { field: current, items, count } = host;
  for (const at of due) {
    unwritten.delete(at);
    Object.assign(host, { field, items: entries, count: at + 1 });
    writing.feature("wildcards").write(writing, host, field, entries[at]?.node);
  }
  Object.assign(host, { field: current, items, count });
  Object.assign(writing, { local, index });
}

function queueOf(writing: Writing, host: Frame, key: string): Queue {
  const entries = entriesOf(writing, host, key);
  const byPlace = groupBy(entries.keys(), (at) => entries[at]?.before);
  return { entries, steps: new Steps(), byPlace, unwritten: new Set(entries.keys()) };
}

function entriesOf(writing: Writing, host: Frame, key: string): readonly Entry[] {
  const list = host.owner[key];
  if (list === undefined || (list === null && writing.options.nulls === "omit")) return [];
  if (!writing.includes(host.owner, key, list)) return [];
  if (isArray(list) && list.every((entry): entry is Entry => isObject(entry) && "node" in entry)) return list;
  writing.reportType(`"${key}" to be an array of { node, before }`, list, { host, key });
  return [];
}
