/** Values as JSON, under the same member names. Users store it: whatever changes here must keep reading it. */
import { isBytes } from "../../base/built-ins.js";
import { XmlError } from "../../base/error.js";
import { isObject } from "../../base/records.js";
import { ComplexType } from "../../linked/complex-type.js";
import { spellForJson } from "../../linked/json-spelling.js";
import { type ElementHandle, elementOf, linkerOf } from "../../linked/schema.js";
import { checkLimits } from "../../read/options.js";
import { assertValid } from "../validate.js";
import { FromJson } from "./from-json.js";
import { type RoundedNumbers, roundedNumbersIn } from "./numbers.js";
import { ToJson } from "./to-json.js";

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

interface JsonOptions {
  /** For members that are `Date`s, as in reading and writing. */
  timeZone?: string | undefined;
}

interface FromJsonOptions extends JsonOptions {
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
  const root = elementOf(element);
  const isText = isBytes(json) || (typeof json === "string" && root.type instanceof ComplexType);
  const { data, rounded } = isText ? parse(json) : { data: json, rounded: undefined };
  const { validate, limits, timeZone } = options;
  const settings = { passesText: validate === false, digits: limits?.digits, timeZone, rounded };
  const value = new FromJson(linkerOf(element.schema), settings).root(root, data);
  assertValid(element, value, options);
  if (isObject(value)) spellForJson(value);
  return value as T;
}

function parse(json: string | Uint8Array): { data: unknown; rounded: RoundedNumbers } {
  try {
    const text = isBytes(json) ? new TextDecoder("utf-8", { fatal: true }).decode(json) : json;
    return { data: JSON.parse(text), rounded: roundedNumbersIn(text) };
  } catch (error) {
    throw new XmlError("syntax", `this is not JSON: ${(error as SyntaxError).message}`);
  }
}
