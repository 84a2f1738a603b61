import { quote, type XmlIssue } from "../base/error.js";
import { listed } from "../base/wording.js";

/** The repairs after which a value still is what its TypeScript type says. */
const SAFE_REPAIRS = ["spelling", "empty", "order", "case", "namespace", "unknown"] as const;
const REPAIRS = [...SAFE_REPAIRS, "missing", "facets"] as const;

export type Repair = (typeof REPAIRS)[number];

export interface ReadOptions {
  /** The faults to accept. `true` is all but `missing` and `facets`, which leave the TypeScript types untrue. */
  lenient?: boolean | readonly Repair[] | undefined;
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

export function repairsOf({ lenient }: ReadOptions): readonly Repair[] {
  const repairs = lenient === true ? SAFE_REPAIRS : [lenient || []].flat();
  const unknown = repairs.find((repair) => !REPAIRS.includes(repair));
  if (unknown === undefined) return repairs;
  throw new TypeError(`${quote(unknown)} is not a repair: use ${listed(REPAIRS.map(quote))}`);
}

/** A message with the option that would accept its fault. */
export function withHint(reason: string, repair: Repair): string {
  if (repair === "spelling" && /use "[^"]*"$/.test(reason))
    return `${reason}, or read with { lenient: true }`;
  const isSafe = SAFE_REPAIRS.some((safe) => safe === repair);
  return `${reason}; to accept it, read with ${isSafe ? "{ lenient: true } or " : ""}{ lenient: ["${repair}"] }`;
}
