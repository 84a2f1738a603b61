import { quote, XmlError } from "../base/error.js";
import { isObject, memo } from "../base/records.js";
import { describeValue, listed } from "../base/wording.js";
import { keptOf, originOf } from "../linked/kept.js";
import type { Linker } from "../linked/linker.js";
import { type ElementHandle, elementOf, linkerOf, type Schema } from "../linked/schema.js";
import type { Output } from "./events/output.js";
import { Markup } from "./output/markup.js";
import { declarationOf } from "./output/prolog.js";
import { checkOptions, type WriteOptions } from "./options.js";
import { beginRoot, proceed, type RootExtras } from "./writer.js";
import { type ReferenceTo, Writing } from "./writing.js";

/** For generated code: `writeX`. */
export function writeElement<T>(
  element: ElementHandle<T>,
  value: NoInfer<T>,
  options?: WriteOptions,
): string {
  return writeText({ element, value }, options);
}

/** For generated code: `write`. */
export function writeDocument(schema: Schema, document: unknown, options?: WriteOptions): string {
  return writeText(documentRoot(schema, document), options);
}

export interface RootValue {
  readonly element: ElementHandle<unknown>;
  readonly value: unknown;
  readonly extras?: RootExtras;
}

/** The root that a `{ name, value }` stands for. */
export function documentRoot(schema: Schema, document: unknown): RootValue {
  if (!isObject(document) || typeof document["name"] !== "string") {
    throw new XmlError("type", `expected { name, value }, but found ${describeValue(document)}`);
  }
  const roots = rootsOf(linkerOf(schema));
  const key = roots.get(document["name"]);
  if (key === undefined) {
    const expected = listed([...roots.keys()].map(quote)) || "none";
    throw new XmlError("unexpected", `no root is named ${quote(document["name"])}: expected ${expected}`);
  }
  const extras = { kept: keptOf(document)?.members?.["value"], origin: originOf(document) };
  return { element: { schema, key }, value: document["value"], extras };
}

const rootKeys = new WeakMap<Linker, Map<string, string>>();

/** The keys of the global elements, by the `name` that `read` gives them. */
function rootsOf(linker: Linker): Map<string, string> {
  const { qualified } = linker.table;
  return memo(
    rootKeys,
    linker,
    () => new Map(linker.roots.map((key) => [linker.names.of(key).label(qualified), key])),
  );
}

function writeText(root: RootValue, options: WriteOptions = {}): string {
  checkOptions(options);
  const markup = new Markup(options);
  writeEvents(markup, root, options);
  return markup.take(declarationOf(options));
}

/** Validates a value, and gives its events to an output. The options have been checked. */
export function writeEvents(
  output: Output,
  { element, value, extras }: RootValue,
  options: WriteOptions,
  referenceTo?: ReferenceTo,
): void {
  const writing = new Writing(linkerOf(element.schema), options, output);
  writing.referenceTo = referenceTo;
  beginRoot(writing, elementOf(element), value, extras);
  proceed(writing);
}
