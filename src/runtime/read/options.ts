import { quote, type XmlIssue } from "../base/error.js";
import { BOOLEAN, checkKinds, FUNCTION, isRecordOfText, kind, TIME_ZONE } from "../base/options.js";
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

const LIMIT = /* @__PURE__ */ kind(
  (value) => typeof value === "number" && value >= 0,
  "a number from 0 to Infinity",
);
const LIMITS = { depth: LIMIT, entityExpansion: LIMIT, digits: LIMIT };

/** `lenient` and `rules` are checked where they are taken apart. */
const KINDS = {
  onRepair: FUNCTION,
  aliases: /* @__PURE__ */ kind(
    (value) => isRecordOfText(value) && !isArray(value),
    "present names by their former ones",
  ),
  keys: BOOLEAN,
  assertions: BOOLEAN,
  within: BOOLEAN,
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

/** A limit that is misspelled would guard nothing. */
export function checkLimits({ limits }: Pick<ReadOptions, "limits">): void {
  if (limits === undefined || limits === null) return;
  const names = listed(Object.keys(LIMITS));
  if (!isObject(limits) || isArray(limits))
    throw new TypeError(`limits cannot be ${describeValue(limits)}: use an object with ${names}`);
  const unknown = Object.keys(limits).find((name) => !hasOwn(LIMITS, name));
  if (unknown !== undefined) throw new TypeError(`there is no limit ${quote(unknown)}: use ${names}`);
  checkKinds(limits, LIMITS, "limits.");
}
