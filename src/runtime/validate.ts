import type { XmlIssue } from "./error.js";
import { type ElementHandle, elementOf, linkerOf } from "./table/schema.js";
import type { WriteOptions } from "./write/options.js";
import { beginRoot, CHUNK_LENGTH, proceed } from "./write/writer.js";
import { type Collector, Writing } from "./write/writing.js";

/** Everything that would stop a value from being written; none if it is valid. */
export function validate(element: ElementHandle<unknown>, value: unknown): XmlIssue[] {
  const issues: XmlIssue[] = [];
  collectIssues(element, value, ({ code, path, message }) => issues.push({ code, path, message }));
  return issues;
}

/** Throws the first issue. */
export function assertValid(
  element: ElementHandle<unknown>,
  value: unknown,
  { validate }: WriteOptions,
): void {
  collectIssues(
    element,
    value,
    (error) => {
      throw error;
    },
    { validate },
  );
}

function collectIssues(
  element: ElementHandle<unknown>,
  value: unknown,
  collector: Collector,
  options: WriteOptions = {},
): void {
  const writing = new Writing(linkerOf(element.schema), options);
  writing.collector = collector;
  beginRoot(writing, elementOf(element), value);
  while (writing.depth > 0) {
    proceed(writing, CHUNK_LENGTH);
    writing.markup.take();
  }
}

/** A validator by version 1 of the Standard Schema interface, which form and API libraries accept. */
export interface StandardSchema<T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) =>
      | { readonly value: T; readonly issues?: undefined }
      | {
          readonly issues: readonly {
            readonly message: string;
            readonly path: readonly (string | number)[];
          }[];
        };
    readonly types?: { readonly input: T; readonly output: T } | undefined;
  };
}

/** A Standard Schema for the values of an element. The paths of its issues are members and indexes. */
export function standardSchema<T>(element: ElementHandle<T>): StandardSchema<T> {
  return {
    "~standard": {
      version: 1,
      vendor: "xsdgen",
      validate(value) {
        const issues: { message: string; path: (string | number)[] }[] = [];
        collectIssues(element, value, ({ reason }, path) => issues.push({ message: reason, path }));
        return issues.length > 0 ? { issues } : { value: value as T };
      },
    },
  };
}
