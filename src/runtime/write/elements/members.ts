/** Walks the items of a member, and the undeclared children that were kept between them. */
import { lastOf } from "../../base/arrays.js";
import { isArray } from "../../base/records.js";
import type { Run } from "../../linked/content/flat.js";
import type { Field, Layout } from "../../linked/content/layout.js";
import type { KeptElement } from "../../linked/kept.js";
import type { Anchored, Frame } from "./frame.js";
import { writeNode } from "../nodes.js";
import { isAsyncIterable, type Writing } from "../writing.js";

/** Makes `value` the items of the frame's current member. */
export function beginItems(writing: Writing, frame: Frame, value: unknown): void {
  const run = frame.runs?.[frame.begun - 1];
  frame.next = 0;
  frame.count = run?.from ?? 0;
  if (isArray(value)) {
    frame.items = run ? value.slice(run.from, run.to) : value;
  } else if (!writing.streaming?.items(frame, value)) {
    const hint = isAsyncIterable(value) ? " (only writeChunks takes an async iterable)" : "";
    writing.reportType(`"${frame.field?.key}" to be an array${hint}`, value);
  }
}

/** Makes some of a layout's members the ones that a frame is to write. */
export function beginMembers(frame: Frame, layout: Layout, fields: readonly Field[]): void {
  frame.runs = layout.flat?.runsOf(frame.owner, fields, frame.kept?.order);
  frame.fields = frame.runs?.map(({ field }) => field) ?? fields;
  if (frame.kept?.elements !== undefined) queueUnknown(frame, layout, frame.kept.elements);
}

function queueUnknown(frame: Frame, layout: Layout, elements: readonly KeptElement[]): void {
  frame.unknown = elements
    .map((element) => ({ ...element, turn: turnOf(element, layout, frame.runs) }))
    .sort((a, b) => a.turn - b.turn)
    .reverse();
}

/** A member's turn is its index or, if it is written in runs, that of the run with the item in question. */
function turnOf(
  { after, count = Infinity }: KeptElement,
  layout: Layout,
  runs: readonly Run[] | undefined,
): number {
  if (after === undefined) return -1;
  const field = layout.byKey.get(after);
  if (!field || !runs) return field?.index ?? Infinity;
  const fields = runs.map((run) => run.field);
  const exact = runs.findIndex((run) => run.field === field && count <= run.to);
  return exact >= 0 ? exact : fields.includes(field) ? fields.lastIndexOf(field) : Infinity;
}

/** Writes the undeclared children that belong before the current member's next item, or at the end all the rest. */
export function writeUnknown(writing: Writing, frame: Frame, unknown: Anchored[]): void {
  const { field } = frame;
  const turn = frame.runs ? frame.begun - 1 : (field?.index ?? 0);
  const written = field?.many ? frame.count : 0;
  for (let next = lastOf(unknown); next; next = lastOf(unknown)) {
    if (field && (next.turn > turn || (next.turn === turn && (next.count ?? Infinity) > written))) return;
    if (typeof next.node !== "string") writing.beginTopLevel(next.node);
    writeNode(writing, next.node);
    unknown.pop();
  }
}
