import type { Kept } from "../kept.js";
import { isObject, type Owner, prototypeOf } from "../records.js";
import { ComplexType } from "../table/complex-type.js";
import { type Tag, writeElement } from "./element.js";
import { typeOfInstance } from "./types.js";
import { isAsyncIterable, type Writing } from "./writing.js";

/**
 * An `xs:list` is an array too, and so may be an async iterable, but it is written whole. If the element has one,
 * as its value or in its start tag, this arranges for it to be collected and the element written after that.
 */
export function awaitsLists(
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
    const lists = keys.filter((key) => type.has(key) && !type.layout.byKey.has(key));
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
