/** For `validate`: runs the writer for its faults alone. */
import type { Fault } from "../base/error.js";
import { type ElementHandle, elementOf, linkerOf } from "../linked/schema.js";
import { NO_OUTPUT } from "./events/output.js";
import { checkOptions, type WriteOptions } from "./options.js";
import { beginRoot, proceed } from "./writer.js";
import { Writing } from "./writing.js";

export function collectIssues(
  element: ElementHandle<unknown>,
  value: unknown,
  collect: (fault: Fault) => void,
  options: WriteOptions = {},
  withAdvice = false,
): void {
  checkOptions(options);
  const writing = new Writing(linkerOf(element.schema), options, NO_OUTPUT);
  writing.collector = collect;
  writing.collectsAdvice = withAdvice;
  beginRoot(writing, elementOf(element), value);
  proceed(writing);
}
