/** Walks the items of a member, and the undeclared children that were kept between them. */
import { lastOf } from "../../base/arrays.js";
import { isArray } from "../../base/records.js";
import type { Layout } from "../../linked/content/layout.js";
import type { KeptElement } from "../../linked/kept.js";
import type { Frame } from "./frame.js";
import { writeNode } from "../nodes.js";
import { isAsyncIterable, type Writing } from "../writing.js";

/** Makes `value` the items of the frame's current member. */
export function beginItems(writing: Writing, frame: Frame, value: unknown): void {
  frame.next = frame.count = 0;
  if (isArray(value)) {
    frame.items = value;
  } else if (!writing.streaming?.items(frame, value)) {
    const hint = isAsyncIterable(value) ? " (only writeChunks takes an async iterable)" : "";
    writing.reportType(`"${frame.field?.key}" to be an array${hint}`, value);
  }
}

function anchorOf({ after }: KeptElement, layout: Layout): number {
  return after === undefined ? -1 : (layout.byKey.get(after)?.index ?? Infinity);
}

export function queueUnknown(frame: Frame, layout: Layout): void {
  frame.unknown = frame.kept?.elements
    ?.slice()
    .sort((a, b) => anchorOf(a, layout) - anchorOf(b, layout))
    .reverse();
}

/** Writes the undeclared children that belong before the current member's next item, or at the end all the rest. */
export function writeUnknown(writing: Writing, frame: Frame, unknown: KeptElement[]): void {
  const { field, host, type } = frame;
  const layout =
    (host === frame ? type.layout : writing.frames[writing.depth - 2]?.field?.group) ?? type.layout;
  for (let next = lastOf(unknown); next; next = lastOf(unknown)) {
    const anchor = anchorOf(next, layout);
    const written = field?.many ? frame.count : 0;
    if (field && (anchor > field.index || (anchor === field.index && (next.count ?? Infinity) > written)))
      return;
    if (typeof next.node !== "string") writing.beginTopLevel(next.node);
    writeNode(writing, next.node);
    unknown.pop();
  }
}
