/** The faults that `lenient` can accept, and the hint that names them. */
import { type Finding, quote } from "../../base/error.js";

/** The repairs after which a value still is what its TypeScript type says, and says all that the document did. */
const SAFE_REPAIRS = ["spelling", "empty", "order", "case", "namespace", "unknown", "nil"] as const;
const REPAIRS = [
  ...SAFE_REPAIRS,
  "missing",
  "facets",
  "values",
  "extra",
  "characters",
  "ampersands",
] as const;

export type Repair = (typeof REPAIRS)[number];
export type Leniency = boolean | "all" | readonly Repair[];

export function repairsOf(lenient: Leniency | undefined): readonly Repair[] {
  if (lenient === "all") return REPAIRS;
  const repairs = lenient === true ? SAFE_REPAIRS : [lenient || []].flat();
  const unknown = repairs.filter((repair) => !REPAIRS.includes(repair));
  if (unknown.length === 0) return repairs;
  throw new TypeError(
    `${quote(String(unknown[0]))} is not a repair: use true, "all", or a list of ${REPAIRS.map(quote).join(", ")}`,
  );
}

/** A fault with the option that would accept it. `needed` is every repair that it takes to read this far. */
export function withHint(finding: Finding, repair: Repair, needed: readonly Repair[]): Finding {
  const names = REPAIRS.filter((each) => needed.includes(each));
  const isSafe = names.every((name) => SAFE_REPAIRS.some((safe) => safe === name));
  const option = `{ lenient: [${names.map(quote).join(", ")}] }`;
  if (repair === "spelling" && finding.suggests)
    return { ...finding, joiner: ", or ", hint: `read with ${isSafe ? "{ lenient: true }" : option}` };
  const aim = repair === "characters" ? "replace it by U+FFFD" : "accept it";
  const hint = `to ${aim}, read with ${isSafe ? "{ lenient: true } or " : ""}${option}`;
  return { ...finding, joiner: undefined, hint };
}
