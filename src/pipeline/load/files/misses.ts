/** What it means that a file was not found: an error, a warning or nothing. */
import { isUniversal, needsNoFile } from "../known-schemas.js";
import type { Problems } from "../problems.js";
import { describeNamespace } from "../tree.js";
import type { Miss } from "./locator.js";
import type { Reference } from "./references.js";

export interface Circumstances {
  /** Whether the file that names it is of no use without it, even if no definition is seen to need it. */
  readonly vital: boolean;
  /** Whether other files supply its namespace. */
  readonly supplied: boolean;
  /** Whether the user lets what it would define stay open. */
  readonly mayStayOpen: boolean;
}

const ALTERNATIVES = new Intl.ListFormat("en", { type: "disjunction" });

export function reportMiss(
  { kind, tag, namespace, location }: Reference,
  { namedBy, problem, remedies }: Miss,
  { vital, supplied, mayStayOpen }: Circumstances,
  problems: Problems,
): void {
  if (kind === "wsdl" && location === undefined) return;
  if (mayStayOpen) {
    const warning = `left the missing definitions in ${describeNamespace(namespace)} untyped: ${problem}`;
    problems.mayLeaveOpen(namespace, tag, warning);
  }
  const isCovered = supplied || needsNoFile(namespace);
  const isHarmless = namedBy ? namedBy === "location" && isUniversal(namespace) : isCovered;
  if (kind === "import" && isHarmless) return;

  const explain = (ways: readonly string[]): string =>
    remedies.length > 0 ? `${problem}: ${ALTERNATIVES.format(ways)}` : problem;
  const error = explain([...remedies, "leave what it defines untyped with --unresolved any"]);
  if (kind === "import" && (!vital || location === undefined || isCovered)) {
    const coverage = supplied ? "whose namespace other files supply" : "whose namespace is built in";
    const excuse = isCovered ? coverage : "that nothing refers to";
    problems.missImport(namespace, tag, error, `skipped an import ${excuse}: ${explain(remedies)}`);
  } else if (!problems.leavesOpen(namespace)) {
    problems.error(tag, error);
    problems.loseNamespace(kind === "wsdl" ? undefined : namespace);
  }
}
