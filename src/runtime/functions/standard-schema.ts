/** An element as a validator by version 1 of the Standard Schema interface, which form and API libraries accept. */
import { type Fault, type Members, reasonFor, type XmlIssue } from "../base/error.js";
import { checkKinds, oneOf } from "../base/options.js";
import { type JsonSchema, type JsonSchemaOptions, toJsonSchema } from "../json-schema/index.js";
import type { ElementHandle } from "../linked/schema.js";
import { checkLimits } from "../read/options.js";
import { collectIssues } from "../write/collect.js";
import { checkOptions, type WriteOptions } from "../write/options.js";
import { checkJson, type FromJsonOptions } from "./json/index.js";

/** As the interface has it, `path` is the members, and `message` has no place. */
type StandardIssue = { readonly message: string; readonly path: Members } & Partial<
  Omit<XmlIssue, "path" | "message">
>;

export interface StandardSchema<T, Input = T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };
    readonly types?: { readonly input: Input; readonly output: T } | undefined;
  };
}

/** Version 1 of the Standard JSON Schema interface, from which API libraries make their OpenAPI documents. */
interface StandardJsonSchema {
  readonly "~standard": {
    readonly jsonSchema: Readonly<
      Record<"input" | "output", (options: { readonly target: string }) => JsonSchema>
    >;
  };
}

/** A Standard Schema that takes what `fromJson` takes, and puts out the typed value. It also has a JSON Schema. */
export function standardSchema<T>(
  element: ElementHandle<T>,
  options: WriteOptions & FromJsonOptions & { input: "json" },
): StandardSchema<T, unknown> & StandardJsonSchema;
/** A Standard Schema for the values of an element. */
export function standardSchema<T>(
  element: ElementHandle<T>,
  options?: WriteOptions & { input?: "value" | undefined },
): StandardSchema<T>;
export function standardSchema<T>(
  element: ElementHandle<T>,
  options: WriteOptions & FromJsonOptions & { input?: string | undefined } = {},
): StandardSchema<T, unknown> {
  checkKinds(options, { input: oneOf("value", "json") });
  checkOptions(options);
  checkLimits(options);
  const check = options.input === "json" ? checkJson : checkValue;
  // What comes out is described as it is in JSON, which is what goes in.
  const describe = (asked: JsonSchemaOptions): JsonSchema => toJsonSchema(element, asked);
  return {
    "~standard": {
      version: 1,
      vendor: "xsdgen",
      ...(options.input === "json" && { jsonSchema: { input: describe, output: describe } }),
      validate(input) {
        const { value, faults } = check(element, input, options);
        return faults.length > 0 ? { issues: faults.map(asStandard) } : { value: value as T };
      },
    },
  };
}

function checkValue(
  element: ElementHandle<unknown>,
  value: unknown,
  options: WriteOptions,
): { value: unknown; faults: Fault[] } {
  const faults: Fault[] = [];
  collectIssues(element, value, (fault) => faults.push(fault), options);
  return { value, faults };
}

function asStandard(fault: Fault): StandardIssue {
  return { ...fault, message: reasonFor(fault), path: fault.members ?? [] };
}
