import { issueOf, type XmlIssue } from "../base/error.js";
import type { ElementHandle } from "../linked/schema.js";
import { collectIssues } from "../write/collect.js";
import type { WriteOptions } from "../write/options.js";

/** Everything that would stop a value from being written with these options, and the warnings of its rules. */
export function validate(
  element: ElementHandle<unknown>,
  value: unknown,
  options?: WriteOptions,
): XmlIssue[] {
  const issues: XmlIssue[] = [];
  collectIssues(element, value, (error) => issues.push(issueOf(error.code, error, error)), options, true);
  return issues;
}

/** Throws the first issue. */
export function assertValid(
  element: ElementHandle<unknown>,
  value: unknown,
  { validate, timeZone }: WriteOptions,
): void {
  collectIssues(
    element,
    value,
    (error) => {
      throw error;
    },
    { validate, timeZone },
  );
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
export function standardSchema<T>(element: ElementHandle<T>, options?: WriteOptions): StandardSchema<T> {
  return {
    "~standard": {
      version: 1,
      vendor: "xsdgen",
      validate(value) {
        const issues: { message: string; path: (string | number)[] }[] = [];
        collectIssues(
          element,
          value,
          ({ reason, members = [] }) => issues.push({ message: reason, path: [...members] }),
          options,
        );
        return issues.length > 0 ? { issues } : { value: value as T };
      },
    },
  };
}
