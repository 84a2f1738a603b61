import { isObject } from "../runtime/base/index.js";

/** Every value that stands under a key in some plain data, at any depth. */
export function* gather(data: unknown, key: string): Generator<unknown> {
  if (!isObject(data)) return;
  if (key in data) yield data[key];
  for (const part of Object.values(data)) yield* gather(part, key);
}
