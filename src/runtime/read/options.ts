import { quote, type XmlIssue } from "../base/error.js";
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

/** A misspelled option is the caller's bug. */
export function checkOptions({ defaults = "as-written" }: ReadOptions): void {
  const choices: readonly string[] = ["as-written", "apply"];
  if (!choices.includes(defaults))
    throw new TypeError(`defaults cannot be ${quote(defaults)} on reading: use "as-written" or "apply"`);
}
