import { quote, type XmlIssue } from "../base/error.js";
import { checkKinds, FUNCTION, isText, type Kind, kind, OFF_BY_DEFAULT, TIME_ZONE } from "../base/options.js";
import { hasOwn, isArray, isObject } from "../base/records.js";
import { describeValue, listed } from "../base/wording.js";
import type { ObserverOptions } from "../observe/observers.js";
import type { Leniency, Repair } from "./lenient/repairs.js";

export type { Repair };

export interface ReadOptions extends ObserverOptions {
  /**
   * The faults to accept. `true` is those that leave the TypeScript types true. `"all"` reads any well-formed
   * document whose root is known.
   */
  lenient?: Leniency | undefined;
  /** Hears of each fault that `lenient` accepts. */
  onRepair?: ((issue: XmlIssue & { readonly repair: Repair }) => void) | undefined;
  /** Present names of elements and attributes, by their former names. */
  aliases?: Readonly<Record<string, string>> | undefined;
  /** Looks for the element inside an envelope, such as SOAP's. */
  within?: boolean | undefined;
  /** `apply` reads an absent element that has a default as that value. It undoes writing with `omit`. */
  defaults?: "as-written" | "apply" | undefined;
  /** For members that are `Date`s: the IANA zone of the times that have none. */
  timeZone?: string | undefined;
  limits?:
    | {
        /** How deep elements may nest. Default: 1,000. */
        depth?: number | undefined;
        /** How many characters entities may expand to in all. Default: 1,000,000. */
        entityExpansion?: number | undefined;
        /** How many digits a number may have. Default: 10,000. */
        digits?: number | undefined;
      }
    | undefined;
}

/** Digits in a string, as from a variable of the environment, compare as their number does. */
const LIMIT: Kind = [
  (value) =>
    value === null || (typeof value === "number" ? value >= 0 : isText(value) && /^\d+$/.test(value)),
  "a number from 0 to Infinity",
];
const LIMITS = { depth: LIMIT, entityExpansion: LIMIT, digits: LIMIT };

/** `lenient` and `rules` are checked where they are taken apart. */
const KINDS = {
  onRepair: FUNCTION,
  aliases: /* @__PURE__ */ kind(
    (value) =>
      isObject(value) && !isArray(value) && Object.values(value).every((name) => !name || isText(name)),
    "present names by their former ones",
  ),
  keys: OFF_BY_DEFAULT,
  assertions: OFF_BY_DEFAULT,
  within: OFF_BY_DEFAULT,
  timeZone: TIME_ZONE,
};

export function checkOptions(options: ReadOptions): void {
  checkKinds(options, KINDS);
  checkLimits(options);
  const { defaults = "as-written" } = options;
  const choices: readonly string[] = ["as-written", "apply"];
  if (!choices.includes(defaults))
    throw new TypeError(
      `defaults cannot be ${quote(String(defaults))} on reading: use "as-written" or "apply"`,
    );
}

/** A misspelled limit would guard nothing. As in TypeScript, an object with one of ours may have others beside it. */
export function checkLimits({ limits }: Pick<ReadOptions, "limits">): void {
  if (!limits) return;
  const names = listed(Object.keys(LIMITS));
  if (!isObject(limits) || isArray(limits))
    throw new TypeError(`limits cannot be ${describeValue(limits)}: use an object with ${names}`);
  const given = Object.keys(limits);
  if (given[0] !== undefined && !given.some((name) => hasOwn(LIMITS, name)))
    throw new TypeError(`there is no limit ${quote(given[0])}: use ${names}`);
  checkKinds(limits, LIMITS, "limits.");
}
