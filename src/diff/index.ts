/** What a new version of a schema changes, and what each change breaks. */
import { groupBy } from "../runtime/base/index.js";
import { BREAKS, type Finding, type Pair, type Reported } from "./change.js";
import { Comparison, type Version } from "./comparison.js";
import { type Example, Examples } from "./examples/index.js";
import { compareRoots } from "./roots.js";
import { compareServices } from "./services.js";

export type { Version };

/** An example is looked for at so many of a change's places. */
const MOST_PLACES = 5;

/** The worst breaks come first, and then the shortest paths. */
export function compareVersions(versions: Pair<Version>): Reported[] {
  const comparison = new Comparison(versions);
  const findings = [
    ...compareServices(comparison),
    ...compareRoots(comparison),
    ...comparison.code.remainder(),
  ];
  const examples = new Examples(comparison);
  const rank = ({ change }: Reported): number => [...BREAKS, undefined].indexOf(change.breaks[0]);
  return sameChanges(findings)
    .map((places) => report(places, examples))
    .sort((a, b) => rank(a) - rank(b));
}

/** The findings of each change, in the order in which the changes were first met. */
function sameChanges(findings: readonly Finding[]): Finding[][] {
  const origins = new Map<unknown, number>();
  const keyOf = (finding: Finding): string => {
    const origin = finding.origin ?? finding;
    if (!origins.has(origin)) origins.set(origin, origins.size);
    return `${origins.get(origin)} ${finding.message}`;
  };
  return [...groupBy(findings, keyOf).values()];
}

function report(places: readonly Finding[], examples: Examples): Reported {
  const suspects = [
    ...new Map(places.flatMap((each) => (each.documents ? [[each.documents, each] as const] : []))),
  ];
  let shown = suspects[0]?.[1] ?? (places[0] as Finding);
  let example: Example | undefined;
  for (const [suspicion, finding] of suspects.slice(0, MOST_PLACES)) {
    example = examples.find(suspicion);
    if (!example) continue;
    shown = finding;
    break;
  }
  const { path, note, message, namesMember = false, isAboutNamespaces = false } = shown;
  return {
    change: {
      path,
      message: note ? `${note}, ${message}` : message,
      breaks: BREAKS.filter((kind) => places.some((each) => each[kind])),
      ...(example ? { example: example.document } : suspects.length > 0 && { unproven: true }),
    },
    excerpt: example?.excerpt,
    renamed: shown.renamed,
    namesMember,
    isAboutNamespaces,
  };
}
