import { XmlError, type XmlIssue } from "../base/error.js";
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
  collectIssues(element, value, (issue) => issues.push(issue), options, true);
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
    (fault) => {
      throw new XmlError(fault.code, fault, fault);
    },
    { validate, timeZone },
  );
}
