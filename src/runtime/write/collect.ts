/** For `validate`: runs the writer for its faults alone. */
import { lastOf } from "../base/arrays.js";
import type { XmlError } from "../base/error.js";
import { type ElementHandle, elementOf, linkerOf } from "../linked/schema.js";
import { keyCheck } from "../read/keys/written.js";
import type { Frame } from "./elements/frame.js";
import { checkOptions, type WriteOptions } from "./options.js";
import { beginRoot, CHUNK_LENGTH, proceed } from "./writer.js";
import { Writing } from "./writing.js";

/** `collect` gets each issue, and the members and indexes that lead to it in the value. */
export function collectIssues(
  element: ElementHandle<unknown>,
  value: unknown,
  collect: (error: XmlError, keys: (string | number)[]) => void,
  options: WriteOptions = {},
): void {
  checkOptions(options);
  const writing = new Writing(linkerOf(element.schema), options);
  writing.collector = (error, { key, host }) => {
    const frames = writing.frames.slice(0, host ? writing.frames.indexOf(host) : writing.depth);
    const keys = frames.flatMap(keysOf);
    const top = lastOf(frames);
    if (top && !host && writing.local === "") {
      // An item so malformed that it has no element is not missing as well, and has no `value` to point to.
      top.host.excuse();
      if (top.field?.tagged) keys.pop();
    }
    collect(error, key === undefined ? keys : [...keys, key]);
  };
  const checkKeys = options.keys ? keyCheck(writing.linker, elementOf(element), collect) : undefined;
  beginRoot(writing, elementOf(element), value);
  do {
    proceed(writing, CHUNK_LENGTH);
    const text = writing.markup.take();
    checkKeys?.(text, writing.depth === 0);
  } while (writing.depth > 0);
}

function keysOf(
  { field, type, count, host, items, next }: Frame,
  at: number,
  frames: Frame[],
): (string | number)[] {
  const slot = field && type.mapping?.slots.get(field.key);
  if (!field || slot?.step) return [];
  const isBare = type.shape !== "object" && host === frames[at];
  const index = slot?.map ? ((items as [string | number][] | undefined)?.[next - 1]?.[0] ?? "") : count - 1;
  return [...(isBare ? [] : [field.key]), ...(items ? [index] : []), ...(field.tagged ? ["value"] : [])];
}
