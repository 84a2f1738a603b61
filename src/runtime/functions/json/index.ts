/** Values as JSON, under the same member names. Users store it: whatever changes here must keep reading it. */
import { isBytes } from "../../base/built-ins.js";
import { type Fault, issueOf, type Members, XmlError } from "../../base/error.js";
import { isObject } from "../../base/records.js";
import { ComplexType } from "../../linked/complex-type.js";
import { spellForJson } from "../../linked/json-spelling.js";
import { type ElementHandle, elementOf, linkerOf } from "../../linked/schema.js";
import { checkLimits } from "../../read/options.js";
import { collectIssues } from "../../write/collect.js";
import type { WriteOptions } from "../../write/options.js";
import { assertValid } from "../validate.js";
import { FromJson } from "./from-json.js";
import { type RoundedNumbers, roundedNumbersIn } from "./numbers.js";
import { ToJson } from "./to-json.js";

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

interface JsonOptions {
  /** For members that are `Date`s, as in reading and writing. */
  timeZone?: string | undefined;
}

export interface FromJsonOptions extends JsonOptions {
  /** `false` skips the checks of facets and occurrence. */
  validate?: boolean | undefined;
  /** The most digits that a number may have. Default: 10,000. */
  limits?: { digits?: number | undefined } | undefined;
}

/** What `JSON.stringify` can hold without loss, for a value that could be written with `validate: false`. */
export function toJson<T>(
  element: ElementHandle<T>,
  value: NoInfer<T>,
  { timeZone }: JsonOptions = {},
): Json {
  assertValid(element, value, { validate: false, timeZone });
  return new ToJson(linkerOf(element.schema), timeZone).root(elementOf(element), value) as Json;
}

/** The value that `toJson` was given, validated. `json` is its result, or for a complex root that result's text. */
export function fromJson<T>(element: ElementHandle<T>, json: unknown, options: FromJsonOptions = {}): T {
  checkLimits(options);
  const value = convert(element, json, options);
  assertValid(element, value, options);
  if (isObject(value)) spellForJson(value);
  return value as T;
}

/** As `fromJson`, but with every fault, in the order of the document. The value is of use only if there is none. */
export function checkJson(
  element: ElementHandle<unknown>,
  json: unknown,
  options: FromJsonOptions & WriteOptions,
): { value: unknown; faults: Fault[] } {
  const refused = new Map<string, Fault>();
  const keyOf = (members: Members = []): string => JSON.stringify(members);
  let value: unknown;
  try {
    value = convert(element, json, options, (fault) => refused.set(keyOf(fault.members), fault));
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return {
      value,
      faults: [issueOf(error.code, error, { path: error.path, members: error.members ?? [] })],
    };
  }
  // What could not be converted stands in the value as it was given, and gets no second fault for that.
  const faults = new Set<Fault>();
  const add = (fault: Fault): void => {
    const { members = [] } = fault;
    let cause: Fault | undefined;
    for (let length = 0; length <= members.length && refused.size > 0; length++)
      cause ??= refused.get(keyOf(members.slice(0, length)));
    faults.add(cause ?? fault);
  };
  collectIssues(element, value, add, options);
  for (const fault of refused.values()) faults.add(fault);
  if (faults.size === 0 && isObject(value)) spellForJson(value);
  return { value, faults: [...faults] };
}

function convert(
  element: ElementHandle<unknown>,
  json: unknown,
  { validate, limits, timeZone }: FromJsonOptions,
  collector?: (fault: Fault) => void,
): unknown {
  const root = elementOf(element);
  const isText = isBytes(json) || (typeof json === "string" && root.type instanceof ComplexType);
  const { data, rounded } = isText ? parse(json) : { data: json, rounded: undefined };
  const settings = { passesText: validate === false, digits: limits?.digits, timeZone, rounded };
  const converter = new FromJson(linkerOf(element.schema), settings);
  converter.trail.collector = collector;
  return converter.root(root, data);
}

function parse(json: string | Uint8Array): { data: unknown; rounded: RoundedNumbers } {
  try {
    const text = isBytes(json) ? new TextDecoder("utf-8", { fatal: true }).decode(json) : json;
    return { data: JSON.parse(text), rounded: roundedNumbersIn(text) };
  } catch (error) {
    throw new XmlError("syntax", `this is not JSON: ${(error as SyntaxError).message}`);
  }
}
