/** For `writeChunks`: arrays that are async iterables. */
import { isObject, type Owner, prototypeOf } from "../../base/records.js";
import { ComplexType } from "../../linked/complex-type.js";
import { Field } from "../../linked/content/layout.js";
import type { Kept } from "../../linked/kept.js";
import { type Tag, writeElement } from "../elements/element.js";
import type { Frame, ItemSource } from "../elements/frame.js";
import { typeOfInstance } from "../elements/types.js";
import { isAsyncIterable, type Streaming, type Writing } from "../writing.js";

export function streamingFor(writing: Writing): Streaming {
  return { element: (...element) => awaitsLists(writing, ...element), items: pullsItems };
}

function pullsItems(frame: Frame, items: unknown): boolean {
  if (!isAsyncIterable(items)) return false;
  const iterator = items[Symbol.asyncIterator]();
  const source: ItemSource = {
    async fetch() {
      // A source that throws is finished, and must not be closed again.
      frame.source = undefined;
      const { done, value } = (await iterator.next()) as { done?: boolean; value: unknown };
      frame.items = done ? [] : [value];
      frame.next = 0;
      if (!done) frame.source = source;
    },
    close: () => iterator.return?.(),
  };
  frame.items = [];
  frame.source = source;
  return true;
}

/**
 * An `xs:list` is an array too, and so may be an async iterable, but it is written whole. If the element has one,
 * as its value or in its start tag, this arranges for it to be collected and the element written after that.
 */
function awaitsLists(
  writing: Writing,
  tag: Tag,
  value: unknown,
  kept: Kept | undefined,
  mark: number,
): boolean {
  if (!isObject(value)) return false;
  const declared = tag.element.type;
  let resolve: () => Promise<unknown>;
  if (!(declared instanceof ComplexType)) {
    if (!isAsyncIterable(value)) return false;
    resolve = () => collect(value);
  } else {
    let keys: string[] | undefined;
    for (const key in value) if (isAsyncIterable(value[key])) (keys ??= []).push(key);
    if (keys === undefined) return false;
    const type = typeOfInstance(writing, tag.element, declared, value);
    const lists = keys.filter((key) => type.has(key) && !(type.members.get(key) instanceof Field));
    if (lists.length === 0) return false;
    resolve = async () => {
      const copy = Object.assign(Object.create(prototypeOf(value)) as Owner, value);
      for (const key of lists) copy[key] = await collect(value[key] as AsyncIterable<unknown>);
      return copy;
    };
  }
  writing.pending = async () => writeElement(writing, tag, await resolve(), kept, mark);
  return true;
}

async function collect(items: AsyncIterable<unknown>): Promise<unknown[]> {
  const all: unknown[] = [];
  for await (const item of items) all.push(item);
  return all;
}
