/** What it means that a file was not found: an error, a warning or nothing. */
import { followedBy } from "../../../support/suggest.js";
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
  /** Whether any file refers to its namespace. */
  readonly isUsed: boolean;
}

const ALTERNATIVES = new Intl.ListFormat("en", { type: "disjunction" });

export function reportMiss(
  { kind, tag, namespace, location }: Reference,
  { namedBy, problem, remedies }: Miss,
  { vital, supplied, isUsed }: Circumstances,
  problems: Problems,
): void {
  if (kind === "wsdl" && location === undefined) return;
  if (problems.isTolerant) {
    const warning = `left the missing definitions in ${describeNamespace(namespace)} untyped: ${problem}`;
    problems.mayLeaveOpen(namespace, tag, warning);
  }
  const isCovered = supplied || needsNoFile(namespace);
  const explain = (ways: readonly string[]): string =>
    namedBy ? followedBy(problem, ALTERNATIVES.format(ways)) : `${problem}: ${ALTERNATIVES.format(ways)}`;
  if (kind === "import" && (namedBy ? namedBy === "location" && isUniversal(namespace) : isCovered)) {
    if (supplied || !isUsed || !mayDiffer(namespace, location)) return;
    const standIn = `took the built-in schema for ${describeNamespace(namespace)}, from which the file named here may differ`;
    return problems.warn(tag, `${standIn}: ${explain(remedies)}`);
  }

  const error = explain([...remedies, "leave what it defines untyped with --unresolved any"]);
  if (kind === "import" && (!vital || location === undefined || isCovered)) {
    const coverage = supplied ? "whose namespace other files supply" : "whose namespace is built in";
    const excuse = isCovered ? coverage : "that nothing refers to";
    const warning = `skipped an import ${excuse}: ${supplied && namedBy ? problem : explain(remedies)}`;
    problems.missImport(namespace, tag, error, warning);
  } else if (!problems.leavesOpen(namespace)) {
    problems.error(tag, error);
    problems.loseNamespace(kind === "wsdl" ? undefined : namespace);
  }
}

/** Whether a location is away from the site that owns a built-in namespace. METS has an xlink.xsd of its own. */
function mayDiffer(namespace: string, location: string | undefined): boolean {
  const siteOf = (url: string): string | undefined =>
    URL.canParse(url) ? new URL(url).hostname.replace(/^www\./, "") : undefined;
  return location !== undefined && !isUniversal(namespace) && siteOf(location) !== siteOf(namespace);
}
