/** An option of the wrong kind is the caller's bug, and must not pass for another value. */
import { quote } from "./error.js";
import { isObject, own } from "./records.js";
import { describeValue, listed } from "./wording.js";

/** What an option may be: a test, and the same in words. */
export type Kind = readonly [fits: (value: unknown) => boolean, words: string];

/** Plain JavaScript often leaves an option unset with `null`, or with what `condition && value` gives. */
export function kind(fits: (value: unknown) => boolean, words: string): Kind {
  return [(value) => value === null || value === false || fits(value), words];
}

export function oneOf(...choices: string[]): Kind {
  return [(value) => choices.some((choice) => choice === value), listed(choices.map(quote))];
}

export function isText(value: unknown): value is string {
  return typeof value === "string";
}

export function isRecordOfText(record: unknown): boolean {
  return isObject(record) && Object.values(record).every(isText);
}

/** As they may come from a variable of the environment. */
const YES: readonly unknown[] = [true, 1, "true", "1"];

/** A switch that any truthy value turns on, so that `"false"` would. */
export const OFF_BY_DEFAULT = /* @__PURE__ */ kind((value) => !value || YES.includes(value), "true or false");
/** A switch that only `false` turns off, so that `0` would not. */
export const ON_BY_DEFAULT = /* @__PURE__ */ kind((value) => YES.includes(value), "true or false");
export const FUNCTION = /* @__PURE__ */ kind((value) => typeof value === "function", "a function");
export const TIME_ZONE = /* @__PURE__ */ kind(isText, 'a name such as "Europe/Berlin"');

/** Other keys are passed over, since one object may serve several functions. `prefix` is for a nested object. */
export function checkKinds(options: object, kinds: Readonly<Record<string, Kind>>, prefix = ""): void {
  for (const name in options) {
    const value: unknown = options[name as keyof object];
    const [fits, words] = own(kinds, name) ?? [];
    if (value !== undefined && fits?.(value) === false)
      throw new TypeError(
        `${prefix}${name} cannot be ${isText(value) ? quote(value) : describeValue(value)}: use ${words}`,
      );
  }
}
