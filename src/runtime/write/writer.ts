/** The writer's loop. It keeps its own stack, so that it can pause for a stream and no depth overflows it. */
import { isObject } from "../base/records.js";
import type { Field } from "../linked/content/layout.js";
import { isRequired, mayAdd } from "../linked/content/presence.js";
import type { Element } from "../linked/element.js";
import { type Kept, type Origin, originOf } from "../linked/kept.js";
import { rawAttributes } from "./elements/attributes.js";
import { supplyMember, writeItem } from "./elements/child.js";
import { finishContent } from "./elements/content.js";
import { isDroppable } from "./elements/defaults.js";
import { tagOf, writeElement } from "./elements/element.js";
import type { Frame } from "./elements/frame.js";
import { locationAttributes } from "./locations.js";
import { beginItems, writeUnknown } from "./elements/members.js";
import type { Writing } from "./writing.js";

/** What the owner of a root holds for a value that cannot carry it. */
export interface RootExtras {
  readonly kept?: Kept | undefined;
  readonly origin?: Origin | undefined;
}

/** Writes the root's start tag. `proceed` writes the rest. */
export function beginRoot(writing: Writing, element: Element, value: unknown, extras: RootExtras = {}): void {
  const origin = (isObject(value) ? originOf(value) : undefined) ?? extras.origin;
  writing.beginTopLevel(element.name, origin);
  writing.local = element.name.local;
  writing.emitter.rootAttributes = rawAttributes(writing, locationAttributes(writing, element.name, origin));
  if (value === undefined) return writing.reportType("a value", value);
  writeElement(writing, tagOf(element), value, extras.kept);
}

/** Writes until all is written, something must be awaited, or the output of a stream is full. */
export function proceed(writing: Writing, output?: { readonly isFull: boolean }): void {
  while (writing.depth > 0 && writing.pending === undefined && output?.isFull !== true) {
    const frame = writing.frames[writing.depth - 1] as Frame;
    const { items, source } = frame;
    writing.local = "";
    if (items === undefined) {
      frame.field = frame.fields[frame.begun++];
      if (frame.field === undefined) close(writing, frame);
      else beginMember(writing, frame, frame.field);
    } else if (frame.next < items.length) {
      if (frame.unknown !== undefined) writeUnknown(writing, frame, frame.unknown);
      frame.count++;
      writeItem(writing, frame, frame.field as Field, items[frame.next++]);
    } else if (source === undefined) {
      frame.items = undefined;
    } else {
      writing.pending = source.fetch;
    }
  }
}

function beginMember(writing: Writing, frame: Frame, field: Field): void {
  const { owner } = frame;
  const { defaults, filter, nulls } = writing.options;
  const value = owner[field.key];
  frame.count = 0;
  if (frame.unknown !== undefined) writeUnknown(writing, frame, frame.unknown);

  if (value === undefined) {
    // Supplied any later, a round's first member would be taken for part of the round before.
    const isDue = defaults === "always" ? mayAdd(field, owner) : frame.host !== frame && isRequired(field);
    if (isDue && writing.includes(owner, field.key, value)) supplyMember(writing, frame, field);
  } else if (filter !== undefined && !writing.includes(owner, field.key, value)) {
    return;
  } else if (field.many) {
    if (value !== null || nulls !== "omit") beginItems(writing, frame, value);
  } else if (defaults !== "omit" || !isDroppable(field, value, frame.kept)) {
    writeItem(writing, frame, field, value);
  }
}

function close(writing: Writing, frame: Frame): void {
  if (frame.unknown !== undefined) writeUnknown(writing, frame, frame.unknown);
  if (frame.host === frame) finishContent(writing, frame);
  // A round and a fragment have no tags of their own.
  if (frame.local !== "") {
    writing.emitter.end();
    writing.emitter.prefixes.restore(frame.mark);
  }
  writing.pop();
  if (writing.depth === 0) writing.atEnd?.();
}
